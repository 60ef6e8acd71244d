#pragma once

#include <cstddef>
#include <utility>

#include "base/report.hpp"

namespace qam::detail::mana {

/// Bounds the work of one import, since repeats, references and fallbacks multiply what a small file says.
class Budget {
 public:
  explicit Budget(Report& report) : report_(report) {}

  /// False once too much has been spent, with an error the first time.
  bool spend(std::size_t amount, const Location& where) {
    spent_ += amount;
    if (spent_ > kLimit && !std::exchange(reported_, true)) {
      report_.error(where, concat("the sprite expands to more than ", kLimit,
                                  " elements, frames and transitions, which is the limit"));
    }
    return !reported_;
  }

 private:
  static constexpr std::size_t kLimit = 250'000;
  Report& report_;
  std::size_t spent_ = 0;
  bool reported_ = false;
};

}  // namespace qam::detail::mana
