#pragma once

#include <qam/puppet.hpp>

#include "machine/runner.hpp"
#include "puppet/inertia.hpp"
#include "puppet/pose_memory.hpp"
#include "puppet/root_motion.hpp"
#include "puppet/subscribers.hpp"

namespace qam::detail {

class TaskRecorder;

/// What a `Puppet` owns. It has the parts for a feature only if its asset uses that.
struct Instance {
  Instance(const PuppetAsset& shared, std::uint64_t seed);

  [[nodiscard]] const AssetData& data() const { return *AssetData::of(asset); }
  Subscription subscribe(TextId name, Puppet::Callback callback);

  /// Whether `pose` may be given these.
  [[nodiscard]] bool accepts(const PoseOutput& output, const PoseInput& input) const {
    return ModelData::of(data().model).fits(output) &&
           (input.targets.empty() || data().ik.accepts(input.targets));
  }
  /// `lender` is this puppet, or another of its asset whose workspace is free.
  void pose(const PoseOutput& output, const PoseInput& input, const Instance& lender) const;

  /// Adds all the tasks of a pose to a list.
  void record(TaskRecorder& recorder, const PoseInput& input) const;

  void withWorkspace(const auto& use) const {
    data().workspace.with(workspace.empty() ? nullptr : workspace.data(), use);
  }

  static Instance& of(const Puppet& puppet) { return *puppet.instance_; }

  Runner runner;
  PuppetAsset asset;
  mutable std::vector<Row> workspace;  ///< What of it does not fit on the stack.
  InertiaState inertia;
  bool muted = false;
  std::shared_ptr<Subscribers> subscribers;
  std::unique_ptr<InertiaObserver> cuts;
  std::unique_ptr<TravelObserver> travel;
  std::unique_ptr<PoseMemory> memory;
};

}  // namespace qam::detail
