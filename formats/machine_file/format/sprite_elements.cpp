// The elements of a sprite.

#include "machine_file/format/format.hpp"

namespace qam::detail::format {
namespace {

using enum ValueType;

AttributeRule frameSheet() {
  return reference("sheet", "sheet", "Where the frames are");
}

AttributeRule frameDuration() {
  return saying(" lasting {} s", {"duration", Number, "Of each frame, in seconds"});
}

/// A property as it is written, before its value is read as its type.
struct WrittenProperty {
  enum class Type { Boolean, Integer, Number, Text };  // As in a `FrameProperty`.
  std::string name{};
  std::string value{};
  Type type = Type::Text;
  Location where{};
};

const Element<WrittenProperty>& property() {
  using T = WrittenProperty;
  static const auto kElement =
      Element<T>({.name = "property", .about = "Something that a frame tells the game", .key = "name"})
          .attribute(required({"name", Name, "What the host looks for"}), &T::name)
          .attribute(saying(" = {}", {"value", Text, "Its value"}), &T::value)
          .attribute(saying(" as {}", oneOf("type", {"boolean", "integer", "number", "text"},
                                            "The type of the value (default text)")),
                     &T::type);
  return kElement;
}

void addProperty(spec::Frames& frames, const WrittenProperty& written, const Context& context) {
  using Type = WrittenProperty::Type;
  const std::string& text = written.value;
  auto& value = frames.properties.emplace_back(written.name, text).value;
  if (const auto whole = parseWhole<std::int64_t>(text); whole && written.type == Type::Integer)
    value = *whole;
  if (const auto real = parseNumber(text); real && written.type == Type::Number) value = *real;
  if ((text == "true" || text == "false") && written.type == Type::Boolean) value = text == "true";
  if (value.index() == static_cast<std::size_t>(written.type)) return;
  context.report->error(written.where,
                        concat("value=", quote(text), " in <property> is not of the type ",
                               printValue(*property().rule.find("type"), context, written.type)));
}

std::vector<WrittenProperty> propertiesOf(const spec::Frames& frames) {
  std::vector<WrittenProperty> written;
  written.reserve(frames.properties.size());
  for (const auto& [name, value] : frames.properties) {
    written.push_back({name, std::visit([](const auto& own) { return printValue({}, {}, own); }, value),
                       static_cast<WrittenProperty::Type>(value.index())});
  }
  return written;
}

const Element<spec::Frames>& frame() {
  using T = spec::Frames;
  static const auto kElement =
      Element<T>({.name = "frame", .about = "A frame, or a run of them that wraps to the next row"})
          .attribute(frameSheet(), &T::sheet)
          .attribute({"index", Count, "The first, counted in cells from x and y"}, &T::index)
          .attribute({"count", Count, "How many (default 1)"}, &T::count)
          .attribute({"x", Integer, "The left edge of cell 0"}, component(&T::origin, 0))
          .attribute({"y", Integer, "The top edge of cell 0"}, component(&T::origin, 1))
          .attribute({"width", Integer, "Of a frame, in pixels"}, component(&T::size, 0))
          .attribute({"height", Integer, "Of a frame, in pixels"}, component(&T::size, 1))
          .attribute(frameDuration(), &T::duration)
          .attribute({"offsetX", Integer, "Draws a frame further right, in pixels"}, component(&T::offset, 0))
          .attribute({"offsetY", Integer, "Draws a frame further down, in pixels"}, component(&T::offset, 1))
          .converted(property, addProperty, propertiesOf);
  return kElement;
}

const Element<spec::Strip>& strip() {
  using T = spec::Strip;
  static const auto kElement =
      Element<T>({.name = "strip", .about = "The frames of an animation", .key = "animation"})
          .attribute(required(reference("animation", "animation", "What playAnimation calls it")),
                     &T::animation)
          .attribute(reference("direction", "direction", "The direction that it is for (default: any)"),
                     &T::direction)
          .attribute(frameSheet(), &T::sheet)
          .attribute(frameDuration(), &T::duration)
          .children(&T::frames, frame);
  return kElement;
}

}  // namespace

const Element<Sheet>& sheet() {
  using T = Sheet;
  static const auto kElement =
      Element<T>({.name = "sheet", .about = "An image that is cut into frames", .key = "name"})
          .attribute(nameOf("sheet", "Unique in its puppet"), &T::name)
          .attribute(path("image", "An image file, relative to this file"), &T::file)
          .attribute({"dye", Text, "Palettes that recolour the image, as in W:#402000,ffc080"}, &T::dye)
          .attribute({"width", Integer, "Of a frame, in pixels"}, component(&T::cell, 0))
          .attribute({"height", Integer, "Of a frame, in pixels"}, component(&T::cell, 1))
          .attribute({"offsetX", Integer, "Draws a frame further right, in pixels"}, component(&T::offset, 0))
          .attribute({"offsetY", Integer, "Draws a frame further down, in pixels"}, component(&T::offset, 1))
          .attribute({"variants", Count, "How many versions of each frame it has (default 1)"}, &T::variants)
          .attribute({"variantStride", Count, "The cells from one variant to the next"}, &T::variantStride);
  return kElement;
}

const Element<spec::Direction>& direction() {
  using T = spec::Direction;
  static const auto kElement =
      Element<T>({.name = "direction",
                  .about = "A way that a sprite can face; the first is the initial one",
                  .key = "name"})
          .attribute(nameOf("direction", "What the host asks for"), &T::name)
          .attribute(reference("fallback", "direction", "An earlier one, for animations that lack this"),
                     &T::fallback);
  return kElement;
}

const Element<spec::Layer>& layer() {
  using T = spec::Layer;
  static const auto kElement =
      Element<T>({.name = "layer",
                  .about = "One picture of a sprite; layers are drawn in order",
                  .key = "name",
                  .outlines = true})
          .attribute(nameOf("markup", "Bindings name it as they name a joint"), &T::name)
          .attribute(reference("offsets", "markup", "A layer whose offsets are added to this one's"),
                     &T::offsets)
          .children(&T::strips, strip);
  return kElement;
}

}  // namespace qam::detail::format
