#include "build/model/transforms.hpp"

#include <cmath>

namespace qam::detail {

// glm::decompose refuses a small or zero scale, and both are common in models.
void addTransformChannels(JointId joint, const std::vector<float>& times, const std::vector<Transform>& keys,
                          spec::Clip& clip) {
  const auto add = [&](spec::Channel::Property property, const auto& valueOf) {
    spec::Channel channel{.property = property, .joint = joint, .times = times};
    for (const Transform& key : keys) channel.values.push_back(valueOf(key));
    clip.channels.push_back(std::move(channel));
  };
  add(spec::Channel::Property::Translation,
      [](const Transform& key) { return glm::vec4(key.translation, 0); });
  add(spec::Channel::Property::Rotation, [](const Transform& key) { return toKey(key.rotation); });
  add(spec::Channel::Property::Scale, [](const Transform& key) { return glm::vec4(key.scale, 0); });
}

void transformMesh(Mesh& mesh, const glm::mat4& matrix) {
  const glm::mat3 linear(matrix);
  const float volume = glm::determinant(linear);
  const glm::mat3 forNormals =
      volume != 0 ? glm::transpose(glm::inverse(linear)) * std::cbrt(std::abs(volume)) : glm::mat3(1);
  for (Vertex& vertex : mesh.vertices) {
    vertex.position = matrix * glm::vec4(vertex.position, 1);
    vertex.normal = forNormals * vertex.normal;
  }
  for (MorphTarget& target : mesh.morphTargets) {
    for (glm::vec3& offset : target.positions) offset = linear * offset;
    for (glm::vec3& offset : target.normals) offset = forNormals * offset;
  }
  for (std::size_t i = 0; volume < 0 && i < mesh.indices.size(); i += 3)
    std::swap(mesh.indices[i], mesh.indices[i + 1]);
}

void rescale(spec::Model& model, float factor) {
  for (Joint& joint : model.joints) joint.rest.translation *= factor;
  for (PaletteEntry& entry : model.palette) entry.inverseBind[3] *= glm::vec4(factor, factor, factor, 1);
  for (Mesh& mesh : model.meshes) transformMesh(mesh, glm::mat3(factor));
  for (spec::Clip& clip : model.clips) {
    for (spec::Channel& channel : clip.channels) {
      if (channel.property != spec::Channel::Property::Translation) continue;
      for (glm::vec4& value : channel.values) value *= factor;
    }
  }
}

}  // namespace qam::detail
