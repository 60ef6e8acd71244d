#include "scaffold/convert.hpp"

#include <algorithm>

#include "machine_file/assembler.hpp"
#include "machine_file/writer.hpp"
#include "puppet_file.hpp"

namespace qam::cli {

std::optional<std::string> convertToQam(const std::filesystem::path& file, const LoadOptions& options,
                                        const std::filesystem::path& output, detail::Report& report) {
  const std::optional<detail::Document> document = detail::openDocument(file, report, options);
  if (!document) return std::nullopt;
  if (std::ranges::any_of(document->puppets,
                          [](const detail::PuppetEntry& entry) { return entry.baked.has_value(); })) {
    report.error(document->where, "a baked puppet has no model file that a .qam could name");
  } else {
    detail::Assembler(*document, report).checkAll();
  }
  return report.failed() ? std::nullopt : std::optional(detail::writeDocument(*document, output));
}

}  // namespace qam::cli
