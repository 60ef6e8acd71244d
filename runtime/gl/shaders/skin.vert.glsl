// Morphs and skins one vertex of one instance, as qam::skinMesh does on the CPU.

layout(location = 0) in vec3 aPosition;
layout(location = 1) in vec3 aNormal;
layout(location = 2) in vec2 aUv;
layout(location = 3) in vec4 aColor;
layout(location = 4) in uvec4 aEntries;
layout(location = 5) in uvec4 aMoreEntries;
layout(location = 6) in vec4 aWeights;
layout(location = 7) in vec4 aMoreWeights;

uniform mat4 uViewProjection;

uniform samplerBuffer uWorlds;
uniform samplerBuffer uPalettes;
uniform samplerBuffer uMorphs;
uniform int uPaletteStride;  // Matrices from one instance to the next.
uniform int uMorphStride;    // Weights from one instance to the next; 0 if all share theirs.

// First each target's index into the morphs. Then, by vertex and by target, a position and a normal offset.
uniform samplerBuffer uMorphTargets;
uniform int uMorphTargetCount;

out vec3 vPosition;  // In world space, as the normal is.
out vec3 vNormal;
out vec2 vUv;
out vec4 vColor;
out float vHandedness;  // -1 where the mesh is mirrored, else 1.

mat4 fetchMatrix(samplerBuffer matrices, int index) {
  return mat4(texelFetch(matrices, 4 * index), texelFetch(matrices, 4 * index + 1),
              texelFetch(matrices, 4 * index + 2), texelFetch(matrices, 4 * index + 3));
}

// Weights are sorted, so the first 0 ends them.
mat4 blendPalette(uvec4 entries, vec4 weights) {
  mat4 sum = mat4(0);
  for (int i = 0; i < 4 && weights[i] > 0; ++i) {
    sum += weights[i] * fetchMatrix(uPalettes, gl_InstanceID * uPaletteStride + int(entries[i]));
  }
  return sum;
}

void morph(inout vec3 position, inout vec3 normal) {
  int offsets = uMorphTargetCount * (1 + 2 * gl_VertexID);
  for (int target = 0; target < uMorphTargetCount; ++target) {
    int index = int(texelFetch(uMorphTargets, target).x);
    float weight = texelFetch(uMorphs, gl_InstanceID * uMorphStride + index).x;
    if (weight == 0) continue;
    position += weight * texelFetch(uMorphTargets, offsets + 2 * target).xyz;
    normal += weight * texelFetch(uMorphTargets, offsets + 2 * target + 1).xyz;
  }
}

// The inverse transpose times the determinant. Unlike the inverse, it exists for a scale of 0.
mat3 cofactors(mat3 m) {
  return mat3(cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1]));
}

void main() {
  vec3 position = aPosition;
  vec3 normal = aNormal;
  morph(position, normal);

  mat4 skin = blendPalette(aEntries, aWeights) + blendPalette(aMoreEntries, aMoreWeights);
  mat4 toWorld = fetchMatrix(uWorlds, gl_InstanceID) * skin;
  vPosition = (toWorld * vec4(position, 1)).xyz;
  vHandedness = determinant(mat3(toWorld)) < 0 ? -1.0 : 1.0;
  normal = vHandedness * (cofactors(mat3(toWorld)) * normal);
  vNormal = dot(normal, normal) > 0 ? normalize(normal) : vec3(0, 1, 0);

  vUv = aUv;
  vColor = aColor;
  gl_Position = uViewProjection * vec4(vPosition, 1);
}
