#pragma once

#include <cstdint>
#include <memory>

namespace qam {
namespace detail {
class Subscribers;
}

/// Keeps a callback subscribed. It may outlive its puppet, and may end inside any callback, its own too.
class [[nodiscard]] Subscription {
 public:
  Subscription() = default;
  Subscription(Subscription&& other) noexcept = default;
  Subscription& operator=(Subscription&& other) noexcept;
  ~Subscription();

  /// Unsubscribes now.
  void reset();
  /// False once it has ended, and from the start if the asset has no event of the name that was asked for.
  explicit operator bool() const { return !subscribers_.expired(); }

 private:
  friend class detail::Subscribers;
  Subscription(std::weak_ptr<detail::Subscribers> subscribers, std::uint64_t key);
  std::weak_ptr<detail::Subscribers> subscribers_;
  std::uint64_t key_ = 0;
};

}  // namespace qam
