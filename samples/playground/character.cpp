#include "character.hpp"

#include <algorithm>
#include <cmath>

#include <glm/ext/matrix_transform.hpp>

#include "ground.hpp"

namespace playground {
namespace {

constexpr std::size_t kMaxFootprints = 200;
constexpr float kJumpSpeed = 4.6f;

/// Moves a value towards a target, by 63% of the way in each 1 / `rate` seconds.
template <class Value>
void follow(Value& value, const Value& target, float rate, float seconds) {
  value = glm::mix(target, value, std::exp(-rate * seconds));
}

}  // namespace

Character::Character(const qam::PuppetAsset& asset)
    : puppet_(asset),
      feet_{{{asset.findIk("leftFoot"), asset.model().findJoint("foot.l"), asset.model().findJoint("toes.l")},
             {asset.findIk("rightFoot"), asset.model().findJoint("foot.r"),
              asset.model().findJoint("toes.r")}}},
      events_(puppet_.subscribe([this](const qam::Event& event) { hear(event); })),
      pose_(asset.model()),
      position_(groundAt(glm::vec3(0))) {
  for (Foot& foot : feet_) foot.ground = position_.y;
  advance({}, 0);
}

void Character::advance(const Steering& steering, float seconds) {
  steer(steering, seconds);
  puppet_.advance(seconds);
  travel(steering, seconds);
  puppet_.setPlace(position_, rotation());

  // The first pose says where the feet are over the ground, and the second stands them on it.
  puppet_.pose({.joints = pose_.joints});
  const std::array targets{groundUnder(feet_[0], seconds), groundUnder(feet_[1], seconds), gaze()};
  puppet_.pose(pose_, {targets});
}

glm::mat4 Character::world() const {
  return glm::translate(glm::mat4(1), position_) * glm::mat4_cast(rotation());
}

void Character::hear(const qam::Event& event) {
  if (event.name == "footstep") feet_[event.data == "left" ? 0 : 1].landed = true;
  if (event.name == "hit" && event.kind == qam::EventKind::Open) force_ = event.data == "heavy" ? 1.7f : 1;
  if (event.name == "hit" && event.kind == qam::EventKind::Close) force_ = 0;
  if (event.name != "takeOff") return;
  airborne_ = true;
  climb_ = kJumpSpeed;
}

void Character::steer(const Steering& steering, float seconds) {
  const qam::PuppetAsset& asset = puppet_.asset();
  pitch_ = steering.aim ? std::clamp(pitch_ + steering.tilt * seconds, -50.0f, 50.0f) : 0;
  puppet_.setParameters(std::array{
      qam::ParameterValue{asset.findParameter("forward"), steering.forward},
      qam::ParameterValue{asset.findParameter("side"), steering.side},
      qam::ParameterValue{asset.findParameter("pitch"), pitch_},
      qam::ParameterValue{asset.findParameter("grounded"), airborne_ || isIn("Leap") ? 0.0 : 1.0}});
  if (steering.aim != puppet_.status(asset.findMachine("arms")).active)
    puppet_.setMode(steering.aim ? "aim" : "lower");
  if (steering.jump && !last_.jump && puppet_.setMode("jump").outcome == qam::Outcome::Accepted)
    puppet_.setParameter("grounded", 0);
  if (steering.roll && !last_.roll) puppet_.setMode("roll");
  if (steering.attack && !last_.attack) puppet_.setMode("attack");
  last_ = steering;
}

void Character::travel(const Steering& steering, float seconds) {
  const qam::RootMotion motion = puppet_.rootMotion();
  position_ += rotation() * motion.translation;
  follow(turning_, steering.turn, 14, seconds);
  heading_ += motion.yaw + turning_ * seconds;
  if (airborne_ || isIn("Leap")) {
    fly(steering, seconds);
  } else {
    follow(position_.y, groundAt(position_).y, 14, seconds);
  }
  follow(standing_, airborne_ || isIn("Roll") ? 0.0f : 1.0f, 25, seconds);
  follow(gazing_, isIn("Move") && !steering.aim ? 1.0f : 0.0f, 12, seconds);
}

// The jump's clips stay in place, so the game carries the body.
void Character::fly(const Steering& steering, float seconds) {
  const float ofStrides = 1 - puppet_.segments()[puppet_.segments().size() - 1].weight;
  position_ += rotation() * glm::vec3(steering.side, 0, steering.forward) * (1 - ofStrides) * seconds;
  if (airborne_) climb_ -= kGravity * seconds;
  position_.y = std::max(
      position_.y + climb_ * seconds,
      airborne_ && climb_ < 0 ? groundAt(position_).y : position_.y + std::min(climb_, 0.0f) * seconds);
  if (climb_ > 0 || position_.y > groundAt(position_).y) return;
  airborne_ = false;
  climb_ = 0;
}

qam::IkTarget Character::groundUnder(Foot& foot, float seconds) {
  const glm::vec3 ankle = world() * pose_.joints[foot.ankle.index()][3];
  const glm::vec3 ball = world() * pose_.joints[foot.ball.index()][3];
  const glm::vec3 normal = groundNormal(ball);
  // At a stair's edge the foot stands on the higher tread.
  const float slopeToAnkle =
      -glm::dot(glm::vec2(normal.x, normal.z), glm::vec2(ankle.x - ball.x, ankle.z - ball.z)) / normal.y;
  follow(foot.ground, std::max(groundAt(ankle).y, groundAt(ball).y + slopeToAnkle), 40, seconds);
  follow(foot.normal, normal, 30, seconds);
  if (std::exchange(foot.landed, false)) {
    if (footprints_.size() == kMaxFootprints) footprints_.erase(footprints_.begin());
    footprints_.push_back(layOnGround(ankle, heading_));
  }
  return {.ik = foot.ik,
          .position = {0, std::clamp(foot.ground - position_.y, -0.35f, 0.35f), 0},
          .weight = standing_,
          .normal = glm::inverse(rotation()) * foot.normal};
}

// The head leads into a turn, and looks up a hill or down into a hollow.
qam::IkTarget Character::gaze() const {
  constexpr float kDistance = 4;
  constexpr float kEyeHeight = 1.55f;
  glm::vec3 ahead = kDistance * glm::vec3(std::sin(0.3f * turning_), 0, std::cos(0.3f * turning_));
  ahead.y = hillsAt(position_ + rotation() * ahead) - hillsAt(position_) + kEyeHeight;
  return {.ik = puppet_.asset().findIk("gaze"), .position = ahead, .weight = gazing_};
}

bool Character::isIn(std::string_view state) const {
  return puppet_.asset().name(puppet_.status().state) == state;
}

glm::quat Character::rotation() const {
  return glm::angleAxis(heading_, kUp);
}

}  // namespace playground
