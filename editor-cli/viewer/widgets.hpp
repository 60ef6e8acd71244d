#pragma once

#include <imgui.h>

#include <string>
#include <string_view>

#include "area.hpp"
#include "landmarks.hpp"
#include "theme.hpp"

/// These take names that users wrote, so they give `##` and `%` none of the meaning that ImGui does.
namespace qam::viewer {

inline ImVec2 toImGui(const glm::vec2& point) {
  return {point.x, point.y};
}

inline glm::vec2 fromImGui(const ImVec2& point) {
  return {point.x, point.y};
}

/// A card that holds the widgets made during its life. It is as wide as its room and as high as they are;
/// past the height of its room it scrolls.
class Panel {
 public:
  /// `alignment` places it in the room, from 0 at the top to 1 at the bottom.
  Panel(const char* id, const Area& room, float alignment = 0);
  struct Filling {};
  /// This one fills its room, and stays behind the others.
  Panel(const char* id, const Area& room, Filling /*filling*/);
  Panel(const Panel&) = delete;
  Panel& operator=(const Panel&) = delete;
  ~Panel();

  [[nodiscard]] const Area& area() const { return area_; }

 private:
  Area area_;
};

struct TextStyle {
  ImU32 color = kTextColor;
  Font font = Font::Body;
};

/// The height of a line of details, in points.
inline constexpr float kTightRow = 16;

/// One line of a panel, which is filled from both ends. Text that does not fit is cut short.
class Row {
 public:
  explicit Row(float height = 20);
  explicit Row(const Area& area) : free_(area) {}

  /// A `column` is the least width that the text takes up.
  Row& left(std::string_view text, const TextStyle& style = {}, float column = 0);
  Row& right(std::string_view text, const TextStyle& style = {});
  Row& dot(ImU32 color);
  Row& indent(float width);
  /// The same at its right end.
  Row& leave(float width);

 private:
  [[nodiscard]] float write(std::string_view text, const TextStyle& style, float alignment) const;

  Area free_;
};

struct ButtonStyle {
  float width = 0;
  std::string_view note{};  ///< Small text at the right, such as its key.
  ImU32 highlight = 0;      ///< Lights it up in this colour, unless 0.
  bool dimmed = false;
  Font font = Font::Strong;
};

/// True when clicked. `id` tells it from the other buttons of its panel.
bool button(int id, std::string_view label, const ButtonStyle& style);
/// The same, just as wide as its label.
bool button(std::string_view label, ButtonStyle style = {});
/// The width of a button with no note that just holds `label`.
float buttonWidth(std::string_view label);
/// The width of each of so many buttons that fill a line.
float columnWidth(float columns);
/// A button that is lit while `value` is true, and flips it.
void toggle(int id, std::string_view label, bool& value, float width);
/// True when it has moved. `format` is for printf, and its text shows through the handle.
bool slider(float& value, float least, float most, const char* format, float width,
            ImGuiSliderFlags flags = 0);
/// Takes up the panel's width for drawing on. ImGui's `IsItem` queries then tell what the mouse does there.
Area surface(float height);
/// Of the last widget.
Area lastItem();
/// The release of a press on the last widget, with no drag between.
bool clickedInPlace();
/// Takes up `width`, and leaves the rest of the line for a control.
void label(std::string_view text, float width, const TextStyle& style = {});
/// A field whose text narrows a list down. True when Enter is pressed in it.
bool filterField(const char* hint, std::string& text, float width);
/// Whether a name has the filter's text in it, in either case.
bool passesFilter(std::string_view name, std::string_view filter);
void fill(const Area& area, ImU32 color, float rounding = 0);
void heading(std::string_view text);
void paragraph(std::string_view text, const TextStyle& style = {});
void bar(float fraction, ImU32 color, float indent);
void divider();
void tooltip(std::string_view text);
/// A tooltip for the last widget.
void hint(std::string_view text);

}  // namespace qam::viewer
