#include "inspect/subjects.hpp"

#include "machine_file/assembler.hpp"
#include "puppet_file.hpp"

namespace qam::cli {
namespace {

detail::CompiledGraph compileAlone(const spec::Machine& machine) {
  detail::Report ignored;
  return detail::compileGraph(machine, detail::oneSecond, ignored);
}

}  // namespace

Subject::Subject(const spec::Machine& machine, PuppetAsset built, bool withPuppet)
    : asset(std::move(built)), origins(compileAlone(machine).origins), hasPuppet(withPuppet) {}

std::vector<Subject> findSubjects(const detail::Document& document, detail::Report& report,
                                  std::shared_ptr<detail::ModelCache> models,
                                  const std::function<void(double)>& onProgress) {
  std::vector<Subject> subjects;
  for (const auto& [machine, asset] :
       detail::Assembler(document, report, {}, std::move(models)).checkAll(onProgress)) {
    if (asset) {
      subjects.emplace_back(*machine, *asset, true);
    } else if (const Result<PuppetAsset> outline = buildOutline(*machine)) {
      subjects.emplace_back(*machine, *outline, false);
    }
  }
  return subjects;
}

Result<PuppetAsset> buildOutline(const spec::Machine& machine) {
  const detail::CompiledGraph compiled = compileAlone(machine);
  spec::Puppet puppet;
  std::set<std::string> windows;
  for (const spec::Transition* const transition : compiled.origins.transitions)
    windows.insert(transition->during);
  std::set<std::string> names(compiled.graph.animationNames.begin(), compiled.graph.animationNames.end());
  for (const spec::Machine* const own : compiled.origins.machines) {
    if (!own->reference.empty()) names.insert(own->reference);
  }
  windows.erase("");
  for (const std::string& name : names) {
    spec::Animation& animation = puppet.animations.emplace_back(spec::Animation{.name = name, .duration = 1});
    for (const std::string& window : windows)
      animation.markers.push_back({.name = window, .time = 0, .until = 1});
  }
  return buildPuppet(machine, puppet);
}

Result<PuppetAsset> loadOutline(const std::filesystem::path& file, const LoadOptions& options) {
  detail::Report report;
  const std::optional<detail::Document> document = detail::openDocument(file, report, options);
  if (!document) return report.take();
  const bool alone = document->puppets.empty() && !document->machines.empty() && options.puppet.empty() &&
                     options.model.empty();
  return report.finish(alone ? report.unwrap(buildOutline(document->machines.front()))
                             : detail::Assembler(*document, report).assemble(options));
}

}  // namespace qam::cli
