#include "sprite_panel.hpp"

#include <fmt/core.h>

#include "sprite_measures.hpp"
#include "widgets.hpp"

namespace qam::viewer {
namespace {

void showDirections(Playback& playback) {
  const Sprite& sprite = playback.asset().sprite();
  const std::size_t columns = sprite.directionCount() > 4 ? 3 : sprite.directionCount();
  const float width = columnWidth(static_cast<float>(columns));
  heading("DIRECTION");
  for (std::size_t index = 0; index < sprite.directionCount(); ++index) {
    const DirectionId direction(index);
    const ImU32 highlight = playback.puppet().direction() == direction ? kTextColor : 0;
    if (index % columns > 0) ImGui::SameLine();
    if (button(static_cast<int>(index), sprite.name(direction), {.width = width, .highlight = highlight}))
      playback.turn(direction);
  }
  divider();
}

void showVariants(std::size_t& variant, std::size_t count) {
  const float width = buttonWidth("Previous");
  heading("VARIANT");
  if (button(-1, "Previous", {.width = width})) variant = (variant + count - 1) % count;
  ImGui::SameLine();
  if (button(-2, "Next", {.width = buttonWidth("Next")})) variant = (variant + 1) % count;
  ImGui::SameLine();
  Row(ImGui::GetFrameHeight())
      .right(fmt::format("of 0 to {}", count - 1), {kMutedColor})
      .right(std::to_string(variant), {kTextColor, Font::Strong});
  divider();
}

void showProperty(const FrameProperty& property) {
  const std::string value =
      std::visit([](const auto& held) { return fmt::format("{}", held); }, property.value);
  Row(kTightRow).left(property.name, {kMutedColor}, 90).left(value, {kAccentColor, Font::Strong});
}

void showFrame(const PuppetAsset& asset, LayerId layer, const SpriteFrame& frame) {
  Row()
      .right(fmt::format("{} \u00B7 {}", asset.name(frame.animation), frame.index))
      .left(asset.sprite().name(layer), {kTextColor, Font::Strong});
  if (frame.sheet) {
    Row(kTightRow)
        .right(fmt::format("offset {}, {}", frame.offset.x, frame.offset.y), {kMutedColor})
        .left(fmt::format("{}\u00D7{} at {}, {}", frame.size.x, frame.size.y, frame.origin.x, frame.origin.y),
              {kMutedColor});
  }
  for (const FrameProperty& property : frame.properties) showProperty(property);
}

}  // namespace

void showSprite(Playback& playback, std::size_t& variant) {
  const Sprite& sprite = playback.asset().sprite();
  if (sprite.directionCount() > 1) showDirections(playback);
  if (const std::size_t variants = sprite.variantCount(); variants > 1) showVariants(variant, variants);
  heading("FRAMES");
  for (std::size_t index = 0; index < sprite.layerCount(); ++index) {
    const LayerId layer(index);
    if (const std::optional<SpriteFrame> frame = playback.puppet().frame(layer, variant)) {
      showFrame(playback.asset(), layer, *frame);
    } else {
      Row().right("no frame", {kFaintColor}).left(sprite.name(layer), {kMutedColor, Font::Strong});
    }
  }
}

}  // namespace qam::viewer
