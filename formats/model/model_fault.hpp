#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

#include "base/text.hpp"
#include "io/limits.hpp"

namespace qam::detail {

/// Why a model file cannot be read. A reader throws it, and `importModel` makes it an error.
class ModelFault : public std::runtime_error {
 public:
  explicit ModelFault(const std::string& cause, std::string advice = {}, int at = 0)
      : std::runtime_error(cause), remedy(std::move(advice)), line(at) {}

  std::string remedy;
  int line;  ///< 0 if it is not known.
};

/// `sign` is how it shows, such as "it ends inside its header".
inline ModelFault cutShort(std::string_view sign, int line = 0) {
  return ModelFault(concat("it is cut short: ", sign), "download or copy it again", line);
}

/// Counts what a reader unpacks. Data is compressed and may be used many times, so a file's size is no bound.
class ModelBudget {
 public:
  void spendNumbers(std::size_t count) {
    spend(numbers_, count, limits::kModelNumbers, " numbers in its meshes and clips");
  }
  void spendVertices(std::size_t count) { spend(vertices_, count, limits::kVertices, " vertices"); }

 private:
  static void spend(std::size_t& spent, std::size_t count, std::size_t most, std::string_view what) {
    if (count > most - spent)
      throw ModelFault(concat("it has more than ", most, what, ", which is the limit"));
    spent += count;
  }

  std::size_t numbers_ = 0;
  std::size_t vertices_ = 0;
};

}  // namespace qam::detail
