#include "model/diagnosis.hpp"

#include <algorithm>
#include <sstream>

#include "io/files.hpp"

namespace qam::detail {
namespace {

bool isWebPage(std::string_view bytes) {
  const std::string start =
      lowerCase(bytes.substr(std::min(bytes.find_first_not_of(" \t\r\n"), bytes.size()), 16));
  return start.starts_with("<!doctype html") || start.starts_with("<html");
}

/// A BVH file has a number for each of its channels in each of its frames.
bool lacksFrames(std::string_view bytes) {
  std::istringstream words{std::string(bytes)};
  words.imbue(std::locale::classic());
  double channels = 0;
  double frames = 0;
  std::string word;
  while (words >> word && word != "Time:") {
    if (double count = 0; word == "CHANNELS" && words >> count) channels += count;
    if (word == "Frames:") words >> frames;
  }
  if (!words) return words.eof();
  double numbers = -1;  // The first is the time of a frame.
  while (words >> word) ++numbers;
  return numbers < channels * frames;
}

}  // namespace

std::optional<ModelFault> diagnoseDownload(std::string_view bytes, const std::filesystem::path& file) {
  if (bytes.empty()) return cutShort("it is empty");
  if (isWebPage(bytes))
    return ModelFault("it is a web page", "download the file itself, and not the page that shows it");
  if (bytes.starts_with("PK\3\4") && !hasExtension(file, ".zae") && !hasExtension(file, ".3mf"))
    return ModelFault("it is a ZIP archive", "unpack it first");
  if (bytes.find("<COLLADA") != std::string_view::npos && bytes.rfind("</COLLADA") == std::string_view::npos)
    return cutShort("its XML has no end");
  if (bytes.substr(0, 32).find("HIERARCHY") != std::string_view::npos && lacksFrames(bytes))
    return cutShort("it ends before its last frame");
  return std::nullopt;
}

}  // namespace qam::detail
