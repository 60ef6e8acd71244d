#pragma once

#include <filesystem>
#include <map>

#include "gltf/json.hpp"
#include "io/files.hpp"
#include "model/model_fault.hpp"

namespace qam::detail::gltf {

/// A glTF or GLB file's JSON and its binary data. It checks every index and offset, and reads a buffer only
/// when it is needed.
class File {
 public:
  /// It points into `bytes`.
  File(std::string_view bytes, std::filesystem::path path, FileSystem files);

  [[nodiscard]] Json root() const { return Json(json_); }
  /// The index that `reference` holds, which must be within the root's `list`, such as "nodes".
  [[nodiscard]] std::size_t indexInto(std::string_view list, Json reference) const;
  [[nodiscard]] Json follow(std::string_view list, Json reference) const {
    return root()[list].at(indexInto(list, reference));
  }

  /// The bytes of a buffer view, decompressed. They last as long as the file.
  std::string_view view(Json reference);

  ModelBudget budget;

 private:
  std::string_view buffer(Json reference);
  std::string readBuffer(std::string_view uri) const;
  std::string_view rangeOf(Json range, std::size_t view);

  std::filesystem::path path_;
  FileSystem files_;
  nlohmann::json json_;
  std::string_view binaryChunk_;
  std::map<std::size_t, std::string> buffers_;
  std::map<std::size_t, std::string> unpackedViews_;
};

/// The bytes of a `data:` URI. Nothing for another kind.
std::optional<std::string> decodeDataUri(std::string_view uri);

/// The path that a relative URI stands for.
std::string decodePathUri(std::string_view uri);

}  // namespace qam::detail::gltf
