#pragma once

#include <cstdint>
#include <filesystem>
#include <iostream>

#include <qam/load.hpp>

#include "script.hpp"

namespace qam::viewer {

/// A `.qam` file as it loaded, well or badly, and how to play it.
struct Document {
  std::filesystem::path file;
  Result<PuppetAsset> asset;
  cli::Script script{};
  std::uint64_t seed = 0;
  Ticks start{};
};

inline void report(const Diagnostics& diagnostics) {
  for (const Diagnostic& diagnostic : diagnostics) std::cerr << toString(diagnostic) << '\n';
}

/// Also reports the file's problems.
inline Document loadDocument(const std::filesystem::path& file, const LoadOptions& options = {}) {
  Document document{.file = file, .asset = loadPuppet(file, options)};
  report(document.asset.diagnostics());
  return document;
}

}  // namespace qam::viewer
