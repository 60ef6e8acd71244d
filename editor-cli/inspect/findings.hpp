#pragma once

#include "inspect/latency.hpp"

namespace qam::cli {

/// All that `qam check` has to say of a document.
struct Findings {
  struct OfPuppet {
    PuppetAsset asset;
    std::vector<Latency> latencies;
  };

  Diagnostics diagnostics{};
  std::vector<OfPuppet> latencies{};
};

/// `report` holds what reading the document found, and is left empty.
Findings examine(const detail::Document& document, detail::Report& report, bool withLatencies,
                 std::shared_ptr<detail::ModelCache> models = std::make_shared<detail::ModelCache>(),
                 const std::function<void(double)>& onProgress = {});

}  // namespace qam::cli
