// One rectangle for each instance, as a strip of two triangles.

uniform vec4 uViewport;
uniform int uZoom;

layout(location = 0) in ivec4 aTexels;  // Its corner in the page, and its size.
layout(location = 1) in ivec2 aCorner;  // In pixels from the top left of the viewport.

flat out ivec2 vFirstTexel;
flat out vec2 vWindowCorner;

void main() {
  ivec2 pixel = aCorner + ivec2(gl_VertexID & 1, gl_VertexID >> 1) * aTexels.zw * uZoom;
  vec2 across = clamp(vec2(pixel) / uViewport.zw, 0, 1);
  gl_Position = vec4(2 * across.x - 1, 1 - 2 * across.y, 0, 1);
  vFirstTexel = aTexels.xy;
  vWindowCorner = uViewport.xy + vec2(aCorner.x, uViewport.w - aCorner.y);
}
