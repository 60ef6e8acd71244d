#include <qam/load.hpp>

#include "io/files.hpp"
#include "machine_file/assembler.hpp"
#include "model/import.hpp"

namespace qam {
namespace {

Result<PuppetAsset> assemble(const std::optional<detail::Document>& document, const LoadOptions& options,
                             detail::Report& report) {
  return report.finish(document ? detail::Assembler(*document, report).assemble(options) : std::nullopt);
}

}  // namespace

Result<PuppetAsset> loadPuppet(const std::filesystem::path& file, const LoadOptions& options) {
  detail::Report report;
  return assemble(detail::readDocument(file, report), options, report);
}

Result<PuppetAsset> loadPuppetFromMemory(std::string_view text, const std::filesystem::path& file,
                                         const LoadOptions& options) {
  detail::Report report;
  return assemble(detail::readDocument(text, file, report), options, report);
}

Diagnostics checkFile(const std::filesystem::path& file) {
  detail::Report report;
  if (const auto document = detail::readDocument(file, report))
    detail::Assembler(*document, report).checkAll();
  return report.take();
}

Result<spec::Model> importModel(const std::filesystem::path& file) {
  detail::Report report;
  return report.finish(detail::importModel(file, detail::locationOf(file), report));
}

Result<Model> loadModel(const std::filesystem::path& file) {
  detail::Report report;
  std::optional<spec::Model> description = report.unwrap(importModel(file));
  return report.finish(description ? report.unwrap(buildModel(*std::move(description))) : std::nullopt);
}

}  // namespace qam
