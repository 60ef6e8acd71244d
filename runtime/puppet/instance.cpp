#include "puppet/instance.hpp"

namespace qam::detail {

Instance::Instance(const PuppetAsset& shared, std::uint64_t seed)
    : runner(AssetData::of(shared)->graph, seed),
      asset(shared),
      workspace(data().workspace.bytesOffStack() / sizeof(Row)),
      inertia(data()) {
  if (!data().inertia.empty()) cuts = std::make_unique<InertiaObserver>(*this);
  if (PoseMemory::isNeededBy(data())) memory = std::make_unique<PoseMemory>(data());
  if (data().travels)
    travel =
        std::make_unique<TravelObserver>(data(), runner.tree(), memory ? &memory->header.place : nullptr);
  runner.setCutObserver(cuts.get());
  runner.setStepObserver(travel.get());
}

Subscription Instance::subscribe(TextId name, Puppet::Callback callback) {
  if (!callback) return {};
  if (!subscribers) {
    subscribers = std::make_shared<Subscribers>();
    subscribers->setMuted(muted);
    runner.setListener(subscribers.get());
  }
  return subscribers->add(name, std::move(callback));
}

}  // namespace qam::detail
