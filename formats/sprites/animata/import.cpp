#include "io/files.hpp"
#include "sprites/importers.hpp"

namespace qam::detail {

std::optional<Document> importAnimata(std::string_view /*bytes*/, const std::filesystem::path& file,
                                      Report& report) {
  report.error(locationOf(file), "this build cannot read Animata files");
  return std::nullopt;
}

}  // namespace qam::detail
