// A pool of light on an endless ground, with a grid and the shadow. It follows shadow.glsl.
// Lengths are in radii of the model, and colours are sRGB.

const vec3 kDark = vec3(0.098, 0.112, 0.148);
const vec3 kPool = vec3(0.300, 0.335, 0.405);
const vec3 kShade = vec3(0.085, 0.098, 0.138);

uniform vec3 uEye;
uniform vec2 uGridOrigin;
uniform float uGridCell;
uniform float uShadowBlur;

in vec3 vRay;

out vec4 fragment;

// The coverage of lines one pixel wide, which fade before they come close enough to shimmer.
float gridLines(vec2 cells) {
  vec2 perPixel = fwidth(cells);
  vec2 lines = 1 - min(abs(fract(cells - 0.5) - 0.5) / perPixel, 1);
  lines *= 1 - smoothstep(0.08, 0.3, perPixel);
  return max(lines.x, lines.y);
}

// Noise of one 8-bit step, which hides the bands in a dark gradient.
float dither() {
  return (fract(52.9829189 * fract(dot(gl_FragCoord.xy, vec2(0.06711056, 0.00583715)))) - 0.5) / 255;
}

void main() {
  vec3 ground = uEye - vRay * (uEye.y / vRay.y);
  vec2 cells = (ground.xz - uGridOrigin) / uGridCell;
  float lines = 0.045 * gridLines(cells) + 0.06 * gridLines(cells / 4);

  vec3 color = kDark;
  if (uEye.y * vRay.y < 0) {
    float squaredDistance = dot(ground.xz, ground.xz);
    color = mix(kDark, kPool, 1 / (1 + squaredDistance / 5));
    color += lines * exp(-squaredDistance / 14);
    color = mix(color, kShade, 0.62 * (1 - sunVisibility(ground, vec3(0), uShadowBlur, 32)));
  }
  fragment = vec4(color + dither(), 1);
}
