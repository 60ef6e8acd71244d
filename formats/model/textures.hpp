#pragma once

#include <filesystem>
#include <map>
#include <span>
#include <string>

#include <qam/model_spec.hpp>

#include "base/report.hpp"
#include "io/files.hpp"

namespace qam::detail {

/// Decodes a model's images, each once. One that is missing or unreadable is a warning, and gives no texture.
class TextureLoader {
 public:
  TextureLoader(spec::Model& model, std::filesystem::path modelFile, const FileSystem& files, Report& report)
      : model_(model), modelFile_(std::move(modelFile)), files_(files), report_(report) {}

  /// An image file's bytes, which the model embeds under a name of its own.
  TextureId embedded(const std::string& name, std::span<const unsigned char> bytes);
  /// A file that the model names, perhaps by where it was on its author's machine.
  TextureId external(const std::string& written);
  /// What either gave for that name, if it has been asked for.
  [[nodiscard]] std::optional<TextureId> find(const std::string& name) const;

 private:
  TextureId decode(const std::string& name, std::span<const unsigned char> bytes);

  spec::Model& model_;
  std::filesystem::path modelFile_;
  const FileSystem& files_;
  Report& report_;
  std::map<std::string, TextureId> known_;
};

/// What a material of the formats before glTF says.
struct ClassicPaint {
  glm::vec3 diffuse{1};
  float opacity = 1;
  bool hasOpacityMap = false;
};

/// Sets the colour and the alpha mode of a material that has its texture, if any.
void paintClassically(Material& material, const ClassicPaint& paint, const spec::Model& model);

}  // namespace qam::detail
