#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace tinyxml2 {
class XMLDocument;
}

namespace qam::detail {

/// A Collada file, mended where Assimp misreads it.
class ColladaFile {
 public:
  /// An `animation_clip`: a span of some of the file's animations.
  struct Clip {
    std::string name;
    double start = 0;
    std::optional<double> end{};
    std::vector<std::string> animations{};  ///< Their ids. None stands for all.
  };

  /// Null if the bytes are not XML that we can read.
  static std::unique_ptr<ColladaFile> parse(std::string_view bytes);
  explicit ColladaFile(std::unique_ptr<tinyxml2::XMLDocument> document);
  ColladaFile(const ColladaFile&) = delete;
  ColladaFile& operator=(const ColladaFile&) = delete;
  ~ColladaFile();

  [[nodiscard]] const std::vector<Clip>& clips() const { return clips_; }
  /// The whole file, less its clips.
  [[nodiscard]] std::string text() const;
  /// A file of only the nodes, and of those animations as one.
  [[nodiscard]] std::string textOf(const std::vector<std::string>& animations) const;

 private:
  std::unique_ptr<tinyxml2::XMLDocument> document_;
  std::vector<Clip> clips_;
};

}  // namespace qam::detail
