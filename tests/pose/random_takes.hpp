#pragma once

#include <glm/gtc/quaternion.hpp>

#include "support/random_assets.hpp"

namespace qam::test {

/// A wave of some joint's property, with keys at a steady rate. It may be slow or violent, and may step.
inline spec::Channel randomWave(Dice& dice, spec::Channel::Property property, const Transform& rest,
                                int rate) {
  using enum spec::Interpolation;
  spec::Channel channel{.property = property,
                        .interpolation = dice.among({Linear, Linear, Linear, Linear, Step})};
  const glm::vec3 axis =
      glm::normalize(glm::vec3{dice.between(-1, 1), dice.between(-1, 1), dice.between(0.1f, 1)});
  const float size = dice.among({0.002f, 0.05f, 0.3f, 1.5f});
  const float pace = dice.among({1.0f, 6.0f, 15.0f});
  const float phase = dice.between(0, 6);
  for (int key = 0; key <= rate / 2; ++key) {
    const float time = channel.times.emplace_back(static_cast<float>(key) / static_cast<float>(rate));
    const float swing = size * std::sin(phase + pace * time);
    const glm::quat turned = rest.rotation * glm::angleAxis(swing, axis);
    using enum spec::Channel::Property;
    if (property == Rotation) channel.values.emplace_back(turned.x, turned.y, turned.z, turned.w);
    if (property == Translation) channel.values.emplace_back(rest.translation + axis * swing / 5.0f, 0);
    if (property == Scale) channel.values.emplace_back(1.0f + axis * swing / 5.0f, 0);
  }
  return channel;
}

/// Half a second on a tree or on one long chain, which is over a metre long. Unlike the clips of
/// `randomModel`, it is as smooth as an animator's or a capture, so frames can be dropped.
inline spec::Model randomTake(Dice& dice) {
  using enum spec::Channel::Property;
  const bool isChain = dice.oneIn(3);
  const std::size_t count = 3 + dice.below(isChain ? 70 : 40);
  const int rate = dice.among({10, 30, 30, 120});
  spec::Model model{.joints = {{"root"}, {"mast", JointId(0), {.translation = {0, 1, 0}}}},
                    .clips = {{"take", 0.5}}};
  for (std::size_t i = 2; i < count; ++i) {
    const glm::vec3 angles{dice.between(-0.6f, 0.6f), dice.between(-2, 2), dice.between(-0.6f, 0.6f)};
    const Transform rest{{0, dice.between(0.02f, 0.2f), 0}, glm::quat(angles)};
    model.joints.push_back(
        {numbered("j", i), JointId(isChain ? i - 1 : i / 2 + dice.below(i - i / 2)), rest});
  }
  for (std::size_t i = 0; i < count; ++i) {
    for (const auto property : {Rotation, Translation, Scale}) {
      if (dice.oneIn(6) == (property == Rotation)) continue;
      model.clips[0].channels.push_back(randomWave(dice, property, model.joints[i].rest, rate));
      model.clips[0].channels.back().joint = JointId(i);
    }
  }
  return model;
}

}  // namespace qam::test
