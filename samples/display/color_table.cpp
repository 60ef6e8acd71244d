#include "color_table.hpp"

#include <algorithm>
#include <numeric>

#include <glm/common.hpp>
#include <glm/vec3.hpp>

namespace display {
namespace {

struct Cell {
  std::span<std::uint32_t> members;  // Indices of pixels.
  glm::dvec3 mean{0};
  int widestChannel = 0;
  double error = 0;  // The sum of squares along that channel.
};

Cell measureCell(std::span<std::uint32_t> members, std::span<const Color> pixels) {
  glm::dvec3 sum(0);
  glm::dvec3 squares(0);
  for (const std::uint32_t member : members) {
    const glm::dvec3 color(pixels[member]);
    sum += color;
    squares += color * color;
  }
  Cell cell{members, sum / static_cast<double>(members.size())};
  const glm::dvec3 errors = squares - sum * cell.mean;
  for (int channel = 0; channel < 3; ++channel) {
    if (errors[channel] <= cell.error) continue;
    cell.widestChannel = channel;
    cell.error = errors[channel];
  }
  return cell;
}

}  // namespace

ColorTable reduceColors(std::span<const Color> pixels, std::size_t most) {
  if (pixels.empty()) return {};
  std::vector<std::uint32_t> order(pixels.size());
  std::iota(order.begin(), order.end(), 0U);
  std::vector<Cell> cells{measureCell(order, pixels)};
  while (cells.size() < most) {
    Cell& worst = *std::ranges::max_element(cells, {}, &Cell::error);
    if (worst.error < 0.25) break;  // Two different colours have at least 0.5.
    const std::span<std::uint32_t> upper = std::ranges::partition(worst.members, [&](std::uint32_t member) {
      return pixels[member][worst.widestChannel] <= worst.mean[worst.widestChannel];
    });
    worst = measureCell(worst.members.first(worst.members.size() - upper.size()), pixels);
    cells.push_back(measureCell(upper, pixels));
  }

  ColorTable table{{}, std::vector<std::uint8_t>(pixels.size())};
  for (const Cell& cell : cells) {
    for (const std::uint32_t member : cell.members)
      table.indices[member] = static_cast<std::uint8_t>(table.colors.size());
    table.colors.emplace_back(glm::round(cell.mean));
  }
  return table;
}

}  // namespace display
