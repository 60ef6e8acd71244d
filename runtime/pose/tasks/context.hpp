#pragma once

#include "pose/model_data.hpp"

namespace qam::detail {

/// What every task works on. A task is a struct of plain inputs with an overload of `run`, which changes
/// `memory.pose`.
struct TaskContext {
  const ModelData& model;
  Workspace memory;
  /// The first so many blocks of the pose are in use. They hold the ancestors of all their joints.
  std::uint16_t blockCount;

  [[nodiscard]] BlockRange blocks() const { return {0, blockCount}; }
};

}  // namespace qam::detail
