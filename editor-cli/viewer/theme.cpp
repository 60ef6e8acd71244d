#include "theme.hpp"

#include <array>
#include <filesystem>
#include <fstream>

namespace qam::viewer {
namespace {

struct Face {
  const char* file;
  float points;
};

/// In the order of `Font`.
constexpr auto kFaces = std::to_array<Face>({{"Roboto-Regular.ttf", 16},
                                             {"Roboto-Medium.ttf", 16},
                                             {"Roboto-Medium.ttf", 13},
                                             {"Roboto-Medium.ttf", 25}});

/// First and last of: Latin, Greek and Cyrillic; Vietnamese; punctuation.
constexpr auto kGlyphRanges = std::to_array<ImWchar>({0x0020, 0x052F, 0x1EA0, 0x1EF9, 0x2010, 0x2027, 0});

void addFont(const Face& face, float scale) {
  ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
  const std::filesystem::path file = std::filesystem::path(QAM_FONT_FOLDER) / face.file;
  ImFontConfig config;
  if (std::ifstream(file)) {
    config.RasterizerMultiply = 1.15f;  // Light text on a dark ground looks thin.
    atlas.AddFontFromFileTTF(file.c_str(), face.points * scale, &config, kGlyphRanges.data());
  } else {
    config.SizePixels = 13 * scale;  // The only size that the built-in font is drawn for.
    atlas.AddFontDefault(&config);
  }
}

void setColors(std::initializer_list<ImGuiCol> parts, ImU32 color) {
  for (const ImGuiCol part : parts) ImGui::GetStyle().Colors[part] = ImGui::ColorConvertU32ToFloat4(color);
}

}  // namespace

ImU32 machineColor(MachineId machine) {
  constexpr std::array kColors{kAccentColor,  rgb(0xFFAE57), rgb(0x6FDDA0), rgb(0xCE9BFF),
                               rgb(0xFF8FBE), rgb(0x5FDDE0), rgb(0xD9DE6B)};
  return machine ? kColors[machine.index() % kColors.size()] : kMutedColor;
}

ImFont* font(Font which) {
  return ImGui::GetIO().Fonts->Fonts[static_cast<int>(which)];
}

void applyTheme() {
  ImGuiStyle& style = ImGui::GetStyle();
  style.WindowPadding = {16, 14};
  style.WindowRounding = 10;
  style.WindowMinSize = {1, 1};
  style.FramePadding = {10, 7};
  style.PopupRounding = 8;
  style.PopupBorderSize = 2;
  style.FrameRounding = 6;
  style.ItemSpacing = {6, 6};
  style.GrabRounding = 4;
  style.ScrollbarSize = 10;

  setColors({ImGuiCol_Text}, kTextColor);
  setColors({ImGuiCol_WindowBg}, withAlpha(kPanelColor, 0.94f));
  setColors({ImGuiCol_PopupBg}, rgb(0x0A0C11));
  setColors({ImGuiCol_Border, ImGuiCol_Separator}, withAlpha(kTextColor, 0.08f));
  setColors({ImGuiCol_FrameBg, ImGuiCol_FrameBgHovered, ImGuiCol_FrameBgActive, ImGuiCol_ScrollbarGrab},
            kControlColor);
  setColors({ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive}, kAccentColor);
  setColors({ImGuiCol_ScrollbarGrabHovered, ImGuiCol_ScrollbarGrabActive}, kFaintColor);
  setColors({ImGuiCol_ScrollbarBg, ImGuiCol_DragDropTarget}, 0);
  setColors({ImGuiCol_TextDisabled}, kFaintColor);
  setColors({ImGuiCol_CheckMark}, kAccentColor);
}

void loadFonts(float scale) {
  ImGui::GetIO().Fonts->Clear();
  ImGui::GetIO().FontGlobalScale = 1 / scale;
  for (const Face& face : kFaces) addFont(face, scale);
}

}  // namespace qam::viewer
