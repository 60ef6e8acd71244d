#include <qam/load.hpp>

#include "io/files.hpp"
#include "machine_file/assembler.hpp"
#include "model/import.hpp"
#include "puppet_file.hpp"

namespace qam {

Result<PuppetAsset> loadPuppet(const std::filesystem::path& file, const LoadOptions& options) {
  detail::Report report;
  const std::optional<std::string> bytes = detail::readPuppetFile(file, report);
  return bytes ? loadPuppetFromMemory(*bytes, file, options) : report.take();
}

Result<PuppetAsset> loadPuppetFromMemory(std::string_view text, const std::filesystem::path& file,
                                         const LoadOptions& options) {
  detail::Report report;
  const std::optional<detail::Document> document = detail::openDocument(text, file, report, options);
  return report.finish(document ? detail::Assembler(*document, report).assemble(options) : std::nullopt);
}

Diagnostics checkFile(const std::filesystem::path& file) {
  detail::Report report;
  if (const auto document = detail::openDocument(file, report))
    detail::Assembler(*document, report).checkAll();
  return report.take();
}

Result<spec::Model> importModel(const std::filesystem::path& file) {
  detail::Report report;
  return report.finish(detail::importModel(file, detail::locationOf(file), report));
}

Result<Model> loadModel(const std::filesystem::path& file, const ModelOptions& options) {
  detail::Report report;
  std::optional<spec::Model> description = report.unwrap(importModel(file));
  return report.finish(description ? report.unwrap(buildModel(*std::move(description), options))
                                   : std::nullopt);
}

}  // namespace qam
