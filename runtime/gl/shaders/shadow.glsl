// Soft shadows from an orthographic shadow map.

uniform sampler2DShadow uShadowMap;
uniform mat4 uShadowViewProjection;

// How much of the sun reaches a point in world space, from 0 to 1. `blur` is a radius in texels.
float sunVisibility(vec3 position, vec3 normal, float blur, int taps) {
  const float kGoldenAngle = 2.39996323;
  float radius = blur / float(textureSize(uShadowMap, 0).x);

  // Lifting the point by the blur's radius keeps a sloped surface from shadowing itself.
  float worldWidth = 2 / length(transpose(uShadowViewProjection)[0].xyz);
  vec3 lifted = position + 1.5 * radius * worldWidth * normal;
  vec3 point = 0.5 + 0.5 * (uShadowViewProjection * vec4(lifted, 1)).xyz;
  bool inMap = all(lessThan(abs(point.xy - 0.5), vec2(0.5)));

  // A software rasteriser runs both sides of a branch, but does leave a loop that no pixel needs.
  float shadow = 0;
  for (int i = 0; i < (inMap ? taps : 0); ++i) {
    float angle = kGoldenAngle * i;
    vec2 offset = radius * sqrt((i + 0.5) / taps) * vec2(cos(angle), sin(angle));
    shadow += 1 - textureLod(uShadowMap, vec3(point.xy + offset, min(point.z, 1)), 0);
  }
  return 1 - shadow / taps;
}
