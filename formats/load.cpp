#include <qam/load.hpp>

#include "io/files.hpp"
#include "machine_file/assembler.hpp"
#include "model/import.hpp"
#include "puppet_file.hpp"

namespace qam {
namespace {

Result<PuppetAsset> assemblePuppet(const std::optional<detail::Document>& document,
                                   const LoadOptions& options, const detail::FileSystem& files,
                                   detail::Report& report) {
  return report.finish(document ? detail::Assembler(*document, report, files).assemble(options)
                                : std::nullopt);
}

}  // namespace

Result<PuppetAsset> loadPuppet(const std::filesystem::path& file, const LoadOptions& options) {
  detail::Report report;
  const detail::FileSystem files(options.files);
  return assemblePuppet(detail::openDocument(file, report, options, files), options, files, report);
}

Result<PuppetAsset> loadPuppetFromMemory(std::string_view content, const std::filesystem::path& file,
                                         const LoadOptions& options) {
  detail::Report report;
  const detail::FileSystem files(options.files);
  return assemblePuppet(detail::openDocument(content, file, report, options, files), options, files, report);
}

Diagnostics checkFile(const std::filesystem::path& file, const LoadOptions& options) {
  detail::Report report;
  const detail::FileSystem files(options.files);
  if (const auto document = detail::openDocument(file, report, options, files))
    detail::Assembler(*document, report, files).checkAll(options.onProgress);
  return report.take();
}

Result<spec::Model> importModel(const std::filesystem::path& file, const FileReader& files) {
  detail::Report report;
  std::optional<detail::ImportedModel> imported =
      detail::importModel(file, detail::locationOf(file), detail::FileSystem(files), report);
  return report.finish(imported ? std::optional(std::move(imported->model)) : std::nullopt);
}

Result<Model> loadModel(const std::filesystem::path& file, const ModelOptions& options,
                        const FileReader& files) {
  detail::Report report;
  std::optional<spec::Model> description = report.unwrap(importModel(file, files));
  return report.finish(description ? report.unwrap(buildModel(*std::move(description), options))
                                   : std::nullopt);
}

}  // namespace qam
