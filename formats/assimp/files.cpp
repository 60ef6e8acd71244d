#include "assimp/files.hpp"

#include <algorithm>

#include <assimp/MemoryIOWrapper.h>

#include "io/limits.hpp"

namespace qam::detail {
namespace {

/// Assimp's stream deletes the array that it is told to own.
Assimp::IOStream* streamOf(std::string_view bytes) {
  auto* const copy = new std::uint8_t[bytes.size()];
  std::ranges::copy(bytes, copy);
  return new Assimp::MemoryIOStream(copy, bytes.size(), true);
}

class AssimpFiles : public Assimp::IOSystem {
 public:
  AssimpFiles(FileSystem files, const std::filesystem::path& model, std::string_view bytes)
      : files_(std::move(files)), model_(resolvePath({}, model.string())), modelBytes_(bytes) {}

  bool Exists(const char* file) const override {
    return isModel(file) || files_.isFile(resolvePath({}, file));
  }
  [[nodiscard]] char getOsSeparator() const override { return '/'; }
  void Close(Assimp::IOStream* stream) override { delete stream; }

  Assimp::IOStream* Open(const char* file, const char* /*mode*/) override {
    if (isModel(file)) return streamOf(modelBytes_);
    Report ignored;
    const std::optional<std::string> bytes =
        files_.read({resolvePath({}, file), "file", {}, limits::kModelBytes}, ignored);
    return bytes ? streamOf(*bytes) : nullptr;
  }

 private:
  [[nodiscard]] bool isModel(const char* file) const { return resolvePath({}, file) == model_; }

  FileSystem files_;
  std::filesystem::path model_;
  std::string_view modelBytes_;
};

}  // namespace

void readThrough(const FileSystem& files, const std::filesystem::path& file, std::string_view bytes,
                 Assimp::Importer& importer) {
  importer.SetIOHandler(new AssimpFiles(files, file, bytes));  // The importer deletes it.
}

}  // namespace qam::detail
