#include "io/files.hpp"
#include "sprites/importers.hpp"

namespace qam::detail {

std::optional<Document> importManaWorld(std::string_view /*bytes*/, const std::filesystem::path& file,
                                        const LoadOptions& /*options*/, Report& report) {
  report.error(locationOf(file), "this build cannot read Mana World files");
  return std::nullopt;
}

}  // namespace qam::detail
