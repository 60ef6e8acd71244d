#include "editor/attribute_rows.hpp"

#include <cmath>

#include "edit/address.hpp"
#include "edit/choices.hpp"
#include "edit/element_edits.hpp"
#include "io/numbers.hpp"

namespace qam::viewer {
namespace {

using detail::AttributeRule;
using detail::ValueType;

constexpr float kLabelWidth = 104;

bool isNumeric(const AttributeRule& rule) {
  return rule.type == ValueType::Number || rule.type == ValueType::Count || rule.type == ValueType::Integer ||
         rule.type == ValueType::ParameterValue;
}

/// Dragging the label of a number changes it by a hundredth, or by 1, for every few points.
void scrub(const cli::Node& element, const AttributeRule& rule, const Work& work) {
  if (ImGui::IsItemHovered() || ImGui::IsItemActive()) ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeEW);
  const bool isWhole = rule.type == ValueType::Count || rule.type == ValueType::Integer;
  const float stride = isWhole ? 8 : 3;
  const float steps =
      ImGui::IsItemActive() ? std::trunc(ImGui::GetMouseDragDelta(ImGuiMouseButton_Left, 3).x / stride) : 0;
  if (steps == 0) return;
  ImGui::ResetMouseDragDelta();
  const double old = element.number(rule.name, detail::parseNumber(rule.byDefault).value_or(0));
  double value = old + steps * (isWhole ? 1 : 0.01);
  // Most numbers cannot be negative, so one stops at 0. A sign can be typed.
  if (old >= 0 && rule.type != ValueType::Integer) value = std::max(value, 0.0);
  cli::setValues(work.session, &element, {{std::string(rule.name), cli::numberText(value, 1e6)}});
}

void showLabel(const cli::Node& element, const AttributeRule& rule, const Work& work) {
  ImGui::InvisibleButton("label", {kLabelWidth, ImGui::GetFrameHeight()});
  addLandmark(std::string(rule.name) + " label", lastItem());
  Row(lastItem()).left(rule.name, {element.find(rule.name) ? kTextColor : kMutedColor});
  hint(rule.about);
  if (isNumeric(rule)) scrub(element, rule, work);
  ImGui::SameLine();
}

void showAttribute(const cli::Node& element, const AttributeRule& rule, const Work& work) {
  const bool focus = &element == work.selection && work.focus == rule.name;
  if (focus) work.focus.clear();
  showLabel(element, rule, work);
  const Form::Field field{rule.name, element.value(rule.name), columnWidth(1), rule.byDefault, focus};
  const auto enter = [&session = work.session, &element, &rule](const std::string& value) {
    cli::enterValue(session, &element, {std::string(rule.name), value});
    session.commit();
  };
  if (!cli::hasChoices(rule)) {
    work.form.text(field, enter);
    return;
  }
  const auto choices = [&] {
    const cli::Node* const current = work.session.current(&element);
    return current ? cli::choicesFor(*work.session.workspace(), *current, rule, work.preview.model)
                   : std::vector<std::string>();
  };
  const bool isOpenSet = rule.choices.empty() && rule.type != ValueType::Boolean;
  if (const auto picked = work.form.picker(field, {choices, isOpenSet, rule.required ? "" : "Leave it out"}))
    enter(*picked);
}

}  // namespace

void showAttributes(const cli::Node& element, const Work& work) {
  // A field that is being typed in must not pass to another element.
  ImGui::PushID(cli::addressOf(element).c_str());
  for (const AttributeRule& rule :
       element.rule ? std::span(element.rule->attributes) : std::span<const AttributeRule>()) {
    if (rule.isForEditor) continue;
    ImGui::PushID(&rule);
    showAttribute(element, rule, work);
    ImGui::PopID();
  }
  for (const cli::SourceAttribute& attribute : element.attributes) {
    if ((element.rule && element.rule->find(attribute.name)) || attribute.name.find(':') != std::string::npos)
      continue;
    ImGui::PushID(attribute.name.c_str());
    label(attribute.name, kLabelWidth, {kErrorColor});
    label(attribute.value, columnWidth(1) - ImGui::GetFrameHeightWithSpacing(), {kMutedColor});
    if (iconButton(Icon::Cross, "Remove this unknown attribute")) {
      if (const cli::Node* const current = work.session.current(&element);
          current && current->find(attribute.name))
        work.session.apply({cli::removeAttribute(*current, *current->find(attribute.name))});
    }
    ImGui::PopID();
  }
  ImGui::PopID();
}

}  // namespace qam::viewer
