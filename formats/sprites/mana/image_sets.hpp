#pragma once

#include <optional>
#include <vector>

#include <qam/sprite_spec.hpp>

#include "sprites/mana/budget.hpp"
#include "sprites/mana/sprite_files.hpp"

namespace qam::detail::mana {

/// The game shifts frames by the variants of the file that holds their action.
struct Variants {
  std::optional<std::uint32_t> count{};
  std::optional<std::uint32_t> stride{};
};

/// The image sets of one layer, which become its sheets. Each is known by its place among those.
class ImageSets {
 public:
  ImageSets(SpriteFiles& files, Budget& budget, Report& report)
      : files_(files), budget_(budget), report_(report) {}

  /// The first of a name wins, unless it has no image. `palettes` go to its dye channels.
  void declare(const XmlElement& imageSet, std::string_view palettes);
  /// Whether any has taken a palette.
  [[nodiscard]] bool dyed() const { return dyed_; }

  /// Once all are declared: the sheet that shows an image set with these variants. An empty name means the
  /// first. An unknown one gets a warning that ends in `otherwise`.
  std::optional<std::size_t> use(const std::string& name, const Variants& variants, const XmlElement& user,
                                 std::string_view otherwise);

  [[nodiscard]] const std::string& nameOf(std::size_t sheet) const { return sheets_[sheet].name; }
  /// Nothing if its image cannot be measured.
  [[nodiscard]] std::optional<std::uint64_t> countCells(std::size_t sheet) const;

  /// Those that no action uses get `variants`.
  std::vector<Sheet> take(const Variants& variants) &&;

 private:
  bool add(Sheet sheet, std::optional<std::size_t> original);

  SpriteFiles& files_;
  Budget& budget_;
  Report& report_;
  std::vector<Sheet> sheets_;
  std::vector<std::optional<std::size_t>> originals_;  // For each sheet that is in use, its image set.
  bool dyed_ = false;
};

}  // namespace qam::detail::mana
