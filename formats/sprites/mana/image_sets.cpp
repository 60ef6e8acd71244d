#include "sprites/mana/image_sets.hpp"

#include "sprites/mana/attributes.hpp"
#include "sprites/mana/palettes.hpp"

namespace qam::detail::mana {
namespace {

std::pair<std::uint32_t, std::uint32_t> countAndStride(const Variants& variants) {
  return {std::max(variants.count.value_or(1), 1U), variants.stride.value_or(0)};
}

void setVariants(Sheet& sheet, const Variants& variants) {
  std::tie(sheet.variants, sheet.variantStride) = countAndStride(variants);
}

}  // namespace

void ImageSets::declare(const XmlElement& imageSet, std::string_view palettes) {
  const Attributes attributes(imageSet, {"name", "src", "width", "height", "offsetX", "offsetY"}, report_);
  Sheet sheet;
  sheet.name = attributes.text("name");
  sheet.cell = {attributes.integer("width").value_or(0), attributes.integer("height").value_or(0)};
  sheet.offset = attributes.offset();
  sheet.where = imageSet.where;
  if (sheet.name.empty()) sheet.name = "base";
  const auto known = std::ranges::find(sheets_, sheet.name, &Sheet::name);
  if (known != sheets_.end() && !known->file.empty()) return;

  const DyedName source = splitAtBar(attributes.text("src"));
  if (!source.file.empty()) sheet.file = files_.folder().image(source.file, fileOf(imageSet)).string();
  sheet.dye = completeDye(source.dye, palettes, files_.colours(), imageSet.where, budget_);
  dyed_ = dyed_ || (!palettes.empty() && takesPalettes(source.dye));
  if (known != sheets_.end()) {
    *known = std::move(sheet);
  } else {
    add(std::move(sheet), std::nullopt);
  }
}

std::optional<std::size_t> ImageSets::use(const std::string& name, const Variants& variants,
                                          const XmlElement& user, std::string_view otherwise) {
  const auto found = name.empty() ? sheets_.begin() : std::ranges::find(sheets_, name, &Sheet::name);
  if (found == sheets_.end()) {
    if (!name.empty()) {
      report_.warning(user.where,
                      concat("<", user.name, "> uses the image set ", quote(name),
                             ", which is not defined, so ", otherwise),
                      report_.nearest(name, sheets_, &Sheet::name));
    }
    return std::nullopt;
  }
  const auto original = static_cast<std::size_t>(found - sheets_.begin());
  if (!originals_[original]) {
    originals_[original] = original;
    setVariants(*found, variants);
  }
  for (std::size_t i = original; i < sheets_.size(); ++i) {
    if (originals_[i] == original &&
        std::pair(sheets_[i].variants, sheets_[i].variantStride) == countAndStride(variants))
      return i;
  }
  // A sheet has one set of variants, so a file with others needs a copy.
  Sheet copy = *found;
  for (int n = 2; std::ranges::count(sheets_, copy.name, &Sheet::name) > 0; ++n)
    copy.name = concat(found->name, "-", n);
  setVariants(copy, variants);
  return add(std::move(copy), original) ? sheets_.size() - 1 : original;
}

std::optional<std::uint64_t> ImageSets::countCells(std::size_t sheet) const {
  const std::optional<glm::ivec2> image = files_.measure(sheets_[sheet].file);
  if (!image) return std::nullopt;
  const glm::ivec2 cell = sheets_[sheet].cell;
  const auto along = [&](int axis) {
    return static_cast<std::uint64_t>(cell[axis] == 0 ? 1 : (*image)[axis] / cell[axis]);
  };
  return along(0) * along(1);
}

std::vector<Sheet> ImageSets::take(const Variants& variants) && {
  for (std::size_t i = 0; i < sheets_.size(); ++i) {
    if (!originals_[i]) setVariants(sheets_[i], variants);
    if (!sheets_[i].file.empty()) continue;
    report_.warning(sheets_[i].where,
                    concat("image set ", quote(sheets_[i].name), " is a parameter that nothing passes"),
                    "give it a src, or pass it with <with-imageset>");
  }
  return std::move(sheets_);
}

bool ImageSets::add(Sheet sheet, std::optional<std::size_t> original) {
  if (!budget_.hasRoom(sheets_.size(), "image sets", sheet.where)) return false;
  sheets_.push_back(std::move(sheet));
  originals_.push_back(original);
  return true;
}

}  // namespace qam::detail::mana
