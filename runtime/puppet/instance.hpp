#pragma once

#include <qam/puppet.hpp>

#include "machine/runner.hpp"
#include "puppet/asset_data.hpp"
#include "puppet/subscribers.hpp"

namespace qam::detail {

/// What a `Puppet` owns.
struct Instance {
  Instance(const PuppetAsset& shared, std::uint64_t seed)
      : runner(AssetData::of(shared)->graph, seed), asset(shared) {}

  [[nodiscard]] const AssetData& data() const { return *AssetData::of(asset); }

  Subscription subscribe(TextId name, Puppet::Callback callback) {
    if (!callback) return {};
    if (!subscribers) {
      subscribers = std::make_shared<Subscribers>();
      runner.setListener(subscribers.get());
    }
    return subscribers->add(name, std::move(callback));
  }

  static Instance& of(const Puppet& puppet) { return *puppet.instance_; }

  Runner runner;
  PuppetAsset asset;
  std::shared_ptr<Subscribers> subscribers;
};

}  // namespace qam::detail
