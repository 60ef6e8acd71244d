#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "widgets.hpp"

namespace qam::viewer {

/// Fields that are typed in or picked from a list. It keeps what has been typed until the user leaves the
/// field, even if the field is then no longer shown.
class Form {
 public:
  struct Field {
    std::string_view name;
    std::string_view value;
    float width = 0;
    std::string_view hint{};  ///< Shows while the value is empty.
    bool focus = false;       ///< It takes the keys, or opens its list.
    bool selectsAll = true;   ///< A click selects its text, so that typing replaces it.
  };

  struct List {
    std::function<std::vector<std::string>()> choices;
    bool takesNew = false;    ///< What is typed can be picked too.
    std::string_view none{};  ///< The label of a first choice that gives "", if there is one.
    std::function<std::string_view(const std::string&)> explain{};
  };

  using Enter = std::function<void(const std::string&)>;

  /// `enter` is called when the user leaves the field after typing, which may be some frames later.
  void text(const Field& field, Enter enter);
  std::optional<std::string> picker(const Field& field, const List& list);
  /// A list with a filter, as the contents of a popup. It closes that when something is picked.
  std::optional<std::string> pickFrom(const List& list);

  /// Enters what has been typed so far.
  void flush();
  void endFrame();
  [[nodiscard]] bool isTyping() const { return typed_.has_value(); }

 private:
  struct Typed {
    ImGuiID field;
    std::string text;
    Enter enter;
    bool isShown = true;
  };

  std::optional<std::string> showChoices(const List& list, const std::vector<const std::string*>& shown);

  std::optional<Typed> typed_;
  std::string filter_;
  std::vector<std::string> choices_;
};

enum class Icon { Up, Down, Cross };

/// A square button with a sign on it. `name` is its tooltip.
bool iconButton(Icon icon, std::string_view name, bool dimmed = false);

/// A widget with no looks of its own, at any place. Where two overlap, the first takes the mouse.
void handle(int id, std::string_view name, const Area& area);

/// A round distance for the lines of a ruler, of which 4 to 10 make up `span`.
float gridStep(float span);

/// Whether the last widget is held, and the mouse has moved since it was pressed.
bool isDragged();

}  // namespace qam::viewer
