#include "support/files.hpp"

#include <array>
#include <cstdio>
#include <span>

#include "support/give_up.hpp"

namespace qam::test {

namespace fs = std::filesystem;

fs::path sourcePath(const fs::path& relative) {
  return QAM_SOURCE_DIR / relative;
}

fs::path buildPath(const fs::path& relative) {
  return QAM_BUILD_DIR / relative;
}

fs::path sharedPath(const fs::path& relative) {
  return fs::path(QAM_SOURCE_DIR).parent_path() / "shared" / relative;
}

// The C++ library for WebAssembly has no file streams.
std::string readText(const fs::path& file) {
  std::FILE* const in = std::fopen(file.string().c_str(), "rb");
  if (in == nullptr) giveUp("cannot read " + file.string());
  std::string text;
  std::array<char, 4096> piece{};
  while (std::feof(in) == 0 && std::ferror(in) == 0)
    text.append(piece.data(), std::fread(piece.data(), 1, piece.size(), in));
  std::fclose(in);
  return text;
}

std::vector<std::byte> readBytes(const fs::path& file) {
  const std::string text = readText(file);
  const auto bytes = std::as_bytes(std::span(text));
  return {bytes.begin(), bytes.end()};
}

}  // namespace qam::test
