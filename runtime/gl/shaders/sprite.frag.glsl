// The texel comes from whole numbers, not from interpolation, so no rounding can reach the next frame.

uniform sampler2D uPage;
uniform int uZoom;

flat in ivec2 vFirstTexel;
flat in vec2 vWindowCorner;

out vec4 fragment;

void main() {
  ivec2 pixel = ivec2(abs(gl_FragCoord.xy - vWindowCorner));
  fragment = texelFetch(uPage, vFirstTexel + pixel / uZoom, 0);
}
