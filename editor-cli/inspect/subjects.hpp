#pragma once

#include <vector>

#include <qam/load.hpp>

#include "inspection/inspection.hpp"
#include "machine_file/model_cache.hpp"

namespace qam::cli {

/// A machine to inspect, compiled, with the places where its parts were written.
struct Subject {
  /// The description must have built `built`, and must outlive this.
  Subject(const spec::Machine& machine, PuppetAsset built, bool withPuppet);

  [[nodiscard]] const detail::Graph& graph() const { return inspection::graphOf(asset); }

  PuppetAsset asset;
  detail::Origins origins;
  bool hasPuppet;  ///< With none, every animation is taken to last a second.
};

/// Each puppet of a document that builds, and then each sound machine that has no puppet.
std::vector<Subject> findSubjects(
    const detail::Document& document, detail::Report& report,
    std::shared_ptr<detail::ModelCache> models = std::make_shared<detail::ModelCache>(),
    const std::function<void(double)>& onProgress = {});

/// A machine alone, with every animation lasting a second.
Result<PuppetAsset> buildOutline(const spec::Machine& machine);

/// The puppet that the options choose, or the first machine of a file that has no puppet.
Result<PuppetAsset> loadOutline(const std::filesystem::path& file, const LoadOptions& options);

}  // namespace qam::cli
