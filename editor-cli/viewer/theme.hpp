#pragma once

#include <imgui.h>

#include <qam/id.hpp>

namespace qam::viewer {

constexpr ImU32 rgb(ImU32 hex) {
  return IM_COL32(hex >> 16U, (hex >> 8U) & 255U, hex & 255U, 255U);
}

constexpr ImU32 withAlpha(ImU32 color, float alpha) {
  return (color & ~IM_COL32_A_MASK) | IM_COL32(0U, 0U, 0U, static_cast<ImU32>(alpha * 255));
}

inline constexpr ImU32 kTextColor = rgb(0xE8EBF2);
inline constexpr ImU32 kMutedColor = rgb(0x939CB0);
inline constexpr ImU32 kFaintColor = rgb(0x626B7F);
inline constexpr ImU32 kPanelColor = rgb(0x12151C);
inline constexpr ImU32 kControlColor = rgb(0x252A37);
inline constexpr ImU32 kAccentColor = rgb(0x62B4FF);
inline constexpr ImU32 kWarningColor = rgb(0xF2CC60);
inline constexpr ImU32 kFoundColor = rgb(0x6FDDA0);
inline constexpr ImU32 kErrorColor = rgb(0xFF7B7B);

/// The one colour of a machine in every panel and on the skeleton. Grey for none.
ImU32 machineColor(MachineId machine);

enum class Font { Body, Strong, Small, Title };

ImFont* font(Font which);

void applyTheme();
/// Replaces the fonts with ones that are sharp at `scale` pixels to the point.
void loadFonts(float scale);

}  // namespace qam::viewer
