#version 330 core

layout(location = 0) in vec3 aPosition;
layout(location = 1) in vec3 aNormal;
layout(location = 2) in vec3 aColor;
layout(location = 3) in uvec4 aEntries;
layout(location = 4) in vec4 aWeights;

// All that qam gives this engine in a frame.
layout(std140) uniform Palette {
  mat4 uPalette[256];
};
uniform mat4 uViewProjection;

out vec3 vNormal;
out vec3 vColor;

void main() {
  mat4 skin = aWeights.x * uPalette[aEntries.x] + aWeights.y * uPalette[aEntries.y] +
              aWeights.z * uPalette[aEntries.z] + aWeights.w * uPalette[aEntries.w];
  vNormal = mat3(skin) * aNormal;
  vColor = aColor;
  gl_Position = uViewProjection * skin * vec4(aPosition, 1);
}
