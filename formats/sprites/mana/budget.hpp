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

  /// Whether a layer that has `count` actions or image sets may have another. If not, that is an error.
  bool hasRoom(std::size_t count, std::string_view kind, const Location& where) {
    if (count < kMostOfAKind) return true;
    report_.error(where,
                  concat("the sprite has more than ", kMostOfAKind, " ", kind, ", which is the limit"));
    return false;
  }

 private:
  static constexpr std::size_t kLimit = 550'000;
  static constexpr std::size_t kMostOfAKind = 256;
  Report& report_;
  std::size_t spent_ = 0;
  bool reported_ = false;
};

}  // namespace qam::detail::mana
