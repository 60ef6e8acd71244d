#include "model/diagnosis.hpp"

#include <algorithm>

#include "assimp/bvh.hpp"
#include "io/files.hpp"

namespace qam::detail {
namespace {

bool isWebPage(std::string_view bytes) {
  const std::string start =
      lowerCase(bytes.substr(std::min(bytes.find_first_not_of(" \t\r\n"), bytes.size()), 16));
  return start.starts_with("<!doctype html") || start.starts_with("<html");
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
  if (BvhFile::recognises(bytes) && BvhFile(bytes).isCutShort())
    return cutShort("it ends before its last frame");
  return std::nullopt;
}

}  // namespace qam::detail
