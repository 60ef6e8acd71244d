#include <qam/puppet_asset.hpp>

#include "puppet/bindings.hpp"
#include "puppet/check_machine.hpp"
#include "puppet/recipe.hpp"
#include "puppet/segments.hpp"

namespace qam {

void detail::checkMachine(const spec::Machine& machine, Report& report) {
  const auto anyLength = [](std::string_view /*name*/, const Location& /*use*/) {
    return std::chrono::seconds{1};
  };
  checkBindingSteps(compileGraph(machine, anyLength, report).origins, report);
}

Result<PuppetAsset> buildPuppet(const spec::Machine& machine, const spec::Puppet& puppet,
                                const Model& model) {
  detail::Report report;
  detail::AssetData data{puppet.name, {}, model, {}, {}, {}};

  detail::SegmentFinder segments(puppet, model, report);
  const auto lengthOf = [&](std::string_view animation, const Location& use) {
    const detail::TimedSegment found = segments.find(animation, use);
    data.segments.add(found.segment);
    return found.duration;
  };
  detail::CompiledGraph compiled = detail::compileGraph(machine, lengthOf, report);
  data.bindings = detail::resolveBindings(compiled, puppet, model, report);
  data.visibleMeshes = detail::findVisibleMeshes(puppet, model, report);
  data.graph = std::move(compiled.graph);
  if (report.failed()) return report.take();
  data.recipe = detail::encodeRecipe(machine, puppet);
  return report.finish<PuppetAsset>(detail::AssetData::share(std::move(data)));
}

}  // namespace qam
