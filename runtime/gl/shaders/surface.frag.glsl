// Lights a surface. It follows shadow.glsl.

// The values of qam::gl::Output.
const int kSrgb = 0;
const int kDepth = 2;
uniform int uOutput;

uniform vec3 uToCamera;
uniform vec3 uToSun;
uniform vec3 uSun;
uniform vec3 uSky;
uniform vec3 uGround;
uniform bool uHasShadowMap;

uniform vec4 uBaseColor;
uniform sampler2D uBaseColorMap;
uniform bool uHasBaseColorMap;
uniform bool uDoubleSided;
uniform bool uTranslucent;
uniform vec2 uAlphaRange;

in vec3 vPosition;
in vec3 vNormal;
in vec2 vUv;
in vec4 vColor;
in float vHandedness;

out vec4 fragment;

vec3 shade(vec3 albedo, vec3 normal) {
  // Dimming the ambient light towards the silhouette gives shape to the side that the sun misses.
  float facing = max(dot(normal, uToCamera), 0);
  vec3 ambient = mix(uGround, uSky, 0.5 + 0.5 * normal.y) * mix(0.65, 1.0, facing);

  float sunlit = max(dot(normal, uToSun), 0);
  if (uHasShadowMap && sunlit > 0) sunlit *= sunVisibility(vPosition, normal, 2.5, 12);
  vec3 halfway = uToSun + uToCamera;
  float highlight = 0.12 * pow(max(dot(normal, halfway), 0) / max(length(halfway), 1e-4), 32);
  float rim = 0.1 * pow(max(1 - facing, 0), 4) * (0.5 + 0.5 * normal.y);

  return albedo * ambient + uSun * (sunlit * (albedo + highlight) + rim);
}

vec3 encodeSrgb(vec3 color) {
  return mix(12.92 * color, 1.055 * pow(color, vec3(1 / 2.4)) - 0.055, step(0.0031308, color));
}

void main() {
  vec4 albedo = uBaseColor * vColor;
  if (uHasBaseColorMap) albedo *= texture(uBaseColorMap, vUv);
  if (albedo.a < uAlphaRange.x || albedo.a >= uAlphaRange.y) discard;

  bool front = gl_FrontFacing == (vHandedness > 0);
  if (!front && !uDoubleSided) discard;

  fragment = vec4(0, 0, 0, uTranslucent ? albedo.a : 1.0);
  if (uOutput == kDepth) return;
  vec3 color = max(shade(albedo.rgb, normalize(front ? vNormal : -vNormal)), 0);
  fragment.rgb = uOutput == kSrgb ? encodeSrgb(color) : color;
}
