#pragma once

#include <qam/puppet.hpp>

#include "support/give_up.hpp"

namespace qam::test {

/// The value, or a failure with the first error.
template <class T>
T unwrap(Result<T> result) {
  if (!result) giveUp(toString(result.error()));
  return *std::move(result);
}

inline Snapshot snapshotOf(const Puppet& puppet) {
  Snapshot snapshot;
  if (!puppet.save(snapshot)) giveUp("the puppet cannot be saved now");
  return snapshot;
}

}  // namespace qam::test
