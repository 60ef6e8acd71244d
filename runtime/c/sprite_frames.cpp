#include "c/handles.hpp"

namespace qam::c {
namespace {

/// Nothing for an unknown layer, and a blank frame for one that shows nothing.
std::optional<SpriteFrame> frameOf(const qam_puppet* puppet, qam_id layer, std::size_t variant) {
  if (puppet == nullptr || layer >= puppet->puppet.asset().sprite().layerCount()) return std::nullopt;
  return puppet->puppet.frame(LayerId(layer), variant).value_or(SpriteFrame());
}

qam_property propertyOf(const FrameProperty& own) {
  qam_property property{own.name.c_str(), static_cast<qam_property_type>(own.value.index()), 0, 0, ""};
  if (const auto* const flag = std::get_if<bool>(&own.value)) property.integer = *flag ? 1 : 0;
  if (const auto* const integer = std::get_if<std::int64_t>(&own.value)) property.integer = *integer;
  if (const auto* const text = std::get_if<std::string>(&own.value)) property.text = text->c_str();
  const auto* const number = std::get_if<double>(&own.value);
  property.number = number ? *number : static_cast<double>(property.integer);
  return property;
}

}  // namespace
}  // namespace qam::c

qam_status qam_puppet_set_direction(qam_puppet* puppet, qam_id direction) {
  return qam::c::steer(puppet,
                       [&](qam::Puppet& own) { return own.setDirection(qam::DirectionId(direction)); });
}

qam_status qam_puppet_direction(const qam_puppet* puppet, qam_id* direction) {
  if (puppet == nullptr || direction == nullptr) return QAM_ERROR_ARGUMENT;
  *direction = puppet->puppet.direction().index();
  return QAM_OK;
}

qam_status qam_puppet_set_frame(qam_puppet* puppet, qam_id layer, size_t index) {
  return qam::c::steer(puppet, [&](qam::Puppet& own) { return own.setFrame(index, qam::LayerId(layer)); });
}

qam_status qam_puppet_frame(const qam_puppet* puppet, qam_id layer, size_t variant, qam_sprite_frame* frame) {
  const std::optional<qam::SpriteFrame> own = qam::c::frameOf(puppet, layer, variant);
  if (!own || frame == nullptr) return QAM_ERROR_ARGUMENT;
  *frame = {own->sheet.index(),
            own->index,
            {own->origin.x, own->origin.y},
            {own->size.x, own->size.y},
            {own->offset.x, own->offset.y}};
  return QAM_OK;
}

qam_status qam_puppet_frame_property(const qam_puppet* puppet, qam_id layer, size_t index,
                                     qam_property* property) {
  const std::optional<qam::SpriteFrame> own = qam::c::frameOf(puppet, layer, 0);
  if (!own || property == nullptr) return QAM_ERROR_ARGUMENT;
  *property = index < own->properties.size() ? qam::c::propertyOf(own->properties[index])
                                             : qam_property{nullptr, QAM_PROPERTY_BOOL, 0, 0, ""};
  return QAM_OK;
}

qam_status qam_puppet_next_frame_time(const qam_puppet* puppet, int64_t* ticks) {
  if (puppet == nullptr || ticks == nullptr) return QAM_ERROR_ARGUMENT;
  *ticks = puppet->puppet.nextFrameTime().value_or(qam::Ticks{-1}).count();
  return QAM_OK;
}
