// One triangle that covers the picture, with the camera's ray through each corner.

uniform mat4 uClipToRay;

out vec3 vRay;

void main() {
  gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, gl_VertexID == 2 ? 3 : -1, 0, 1);
  vRay = (uClipToRay * gl_Position).xyz;
}
