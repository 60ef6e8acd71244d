#pragma once

#include <memory>
#include <span>

#include <qam/model.hpp>

namespace qam {
namespace detail {
struct HostSkeletonData;
}

/// An engine's own skeleton, matched to a model's. A pose that is given it comes in the engine's order. It is
/// immutable; copies share it, on any thread.
class HostSkeleton {
 public:
  /// For each of the host's joints, the model's. One with none follows its parent, in its rest pose.
  [[nodiscard]] std::span<const JointId> matches() const;

 private:
  friend struct detail::HostSkeletonData;
  explicit HostSkeleton(std::shared_ptr<const detail::HostSkeletonData> data) : data_(std::move(data)) {}
  std::shared_ptr<const detail::HostSkeletonData> data_;
};

/// Matches joints by name, or else by name without prefix, case and punctuation. Where names repeat or are
/// empty, the parent decides. The ids in `joints` and `palette` count the host's joints, which may be in any
/// order. A named joint with no match is a warning, and no match at all is an error. This is load-time work.
Result<HostSkeleton> matchSkeleton(const Model& model, std::span<const Joint> joints,
                                   std::span<const PaletteEntry> palette = {});

}  // namespace qam
