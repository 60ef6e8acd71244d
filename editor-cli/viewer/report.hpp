#pragma once

#include <iostream>

#include <qam/result.hpp>

namespace qam::viewer {

inline void report(const Diagnostics& diagnostics) {
  for (const Diagnostic& diagnostic : diagnostics) std::cerr << toString(diagnostic) << '\n';
}

/// True, after a report, if the result has no value.
template <class T>
bool failed(const Result<T>& result) {
  if (!result) report(result.diagnostics());
  return !result;
}

}  // namespace qam::viewer
