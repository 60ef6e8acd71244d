#include "base/spelling.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "base/text.hpp"

namespace qam::detail {
namespace {

constexpr std::size_t kComparedLength = 48;

/// Insertions, deletions, replacements and swaps of neighbours each count 1.
std::size_t editDistance(std::string_view a, std::string_view b) {
  std::array<std::array<std::size_t, kComparedLength + 1>, 3> rows{};
  std::iota(rows[0].begin(), rows[0].end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    auto& row = rows[i % 3];
    const auto& above = rows[(i + 2) % 3];
    const auto& twoAbove = rows[(i + 1) % 3];
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      const bool swapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
      if (swapped) row[j] = std::min(row[j], twoAbove[j - 2] + 1);
    }
  }
  return rows[a.size() % 3][b.size()];
}

}  // namespace

NearestName::NearestName(std::string_view wrong) : wrong_(lowerCase(wrong.substr(0, kComparedLength))) {}

void NearestName::consider(std::string_view candidate) {
  if (candidate.empty()) return;
  const std::string lower = lowerCase(candidate.substr(0, kComparedLength));
  std::size_t distance = editDistance(wrong_, lower);
  // "walk" is nearer to "Walking_A" than to "Idle", though it takes more edits.
  if (wrong_.size() >= 3 && lower.find(wrong_) != std::string::npos)
    distance = std::min<std::size_t>(distance, 2);
  if (distance < distance_) {
    distance_ = distance;
    nearest_ = candidate;
  }
}

std::string NearestName::remedy() const {
  if (nearest_.empty()) return {};
  if (distance_ == 0) return concat("did you mean ", quote(nearest_), "? Letter case matters");
  if (distance_ <= std::max<std::size_t>(2, wrong_.size() / 3))
    return concat("did you mean ", quote(nearest_), "?");
  return concat("the nearest valid name is ", quote(nearest_));
}

}  // namespace qam::detail
