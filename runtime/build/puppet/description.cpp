#include "build/puppet/description.hpp"

#include "build/model/plain_types.hpp"

namespace qam::detail {

// These lists are the stored format. Mirrors and sockets have become clips and joints by the time it is
// written.
template <>
inline constexpr auto kLastValue<spec::Blend> = spec::Blend::ModelSpace;
template <>
inline constexpr auto kLastValue<spec::Keep> = spec::Keep::Phase;
template <>
inline constexpr auto kLastValue<spec::Parameter::Type> = spec::Parameter::Type::Boolean;
template <>
inline constexpr auto kLastValue<spec::BindingStep::Operation> = spec::BindingStep::Operation::Subtract;
template <>
inline constexpr auto kLastValue<spec::Ik::Kind> = spec::Ik::Kind::Foot;

template <>
inline constexpr auto kFields<spec::Parameter> = std::tuple(
    &spec::Parameter::name, &spec::Parameter::type, &spec::Parameter::value, &spec::Parameter::smoothing);
template <>
inline constexpr auto kFields<spec::Condition> = std::tuple(
    &spec::Condition::parameter, &spec::Condition::above, &spec::Condition::below, &spec::Condition::is);
template <>
inline constexpr auto kFields<spec::PlayAnimation> =
    std::tuple(&spec::PlayAnimation::animation, &spec::PlayAnimation::speed, &spec::PlayAnimation::vary,
               &spec::PlayAnimation::speedParameter);
template <>
inline constexpr auto kFields<spec::ChangeState> = std::tuple(&spec::ChangeState::state);
template <>
inline constexpr auto kFields<spec::Loop> = std::tuple();
template <>
inline constexpr auto kFields<spec::ChangeMode> = std::tuple(&spec::ChangeMode::mode);
template <>
inline constexpr auto kFields<spec::Event> = std::tuple(&spec::Event::name, &spec::Event::data);
template <>
inline constexpr auto kFields<spec::UserAction> =
    std::tuple(&spec::UserAction::name, &spec::UserAction::data);
template <>
inline constexpr auto kFields<spec::Branch> =
    std::tuple(&spec::Branch::machine, &spec::Branch::state, &spec::Branch::tween, &spec::Branch::ease);
template <>
inline constexpr auto kFields<spec::Merge> = std::tuple(&spec::Merge::tween, &spec::Merge::ease);
template <>
inline constexpr auto kFields<spec::StateRef> = std::tuple(&spec::StateRef::name);
template <>
inline constexpr auto kFields<spec::Transition> =
    std::tuple(&spec::Transition::mode, &spec::Transition::tween, &spec::Transition::weight,
               &spec::Transition::actions, &spec::Transition::to, &spec::Transition::keep,
               &spec::Transition::ease, &spec::Transition::conditions, &spec::Transition::from,
               &spec::Transition::except, &spec::Transition::priority, &spec::Transition::during);
template <>
inline constexpr auto kFields<spec::State> =
    std::tuple(&spec::State::name, &spec::State::extends, &spec::State::sequence, &spec::State::transitions,
               &spec::State::interruptible);
template <>
inline constexpr auto kFields<spec::Group> = std::tuple(&spec::Group::name, &spec::Group::members);
template <>
inline constexpr auto kFields<spec::Fallback> = std::tuple(&spec::Fallback::animation, &spec::Fallback::use);
template <>
inline constexpr auto kFields<spec::Mode> = std::tuple(&spec::Mode::name);
template <>
inline constexpr auto kFields<spec::BindingStep> =
    std::tuple(&spec::BindingStep::operation, &spec::BindingStep::markup, &spec::BindingStep::subtree,
               &spec::BindingStep::weight, &spec::BindingStep::feather);
template <>
inline constexpr auto kFields<spec::Binding> = std::tuple(&spec::Binding::steps);
template <>
inline constexpr auto kFields<spec::Machine> = std::tuple(
    &spec::Machine::name, &spec::Machine::start, &spec::Machine::speed, &spec::Machine::blend,
    &spec::Machine::parameters, &spec::Machine::modes, &spec::Machine::failures, &spec::Machine::binding,
    &spec::Machine::states, &spec::Machine::groups, &spec::Machine::transitions, &spec::Machine::fallbacks,
    &spec::Machine::subMachines, &spec::Machine::rootMotion, &spec::Machine::reference);

template <>
inline constexpr auto kLastValue<spec::BlendSpace::Pace> = spec::BlendSpace::Pace::Velocity;
template <>
inline constexpr auto kFields<spec::CurveKey> = std::tuple(&spec::CurveKey::time, &spec::CurveKey::value);
template <>
inline constexpr auto kFields<spec::Curve> = std::tuple(&spec::Curve::name, &spec::Curve::keys);
template <>
inline constexpr auto kFields<spec::Spring> =
    std::tuple(&spec::Spring::joint, &spec::Spring::stiffness, &spec::Spring::damping, &spec::Spring::gravity,
               &spec::Spring::radius, &spec::Spring::avoids);
template <>
inline constexpr auto kFields<spec::Collider> =
    std::tuple(&spec::Collider::joint, &spec::Collider::to, &spec::Collider::radius, &spec::Collider::place,
               &spec::Collider::group);
template <>
inline constexpr auto kFields<spec::Markup> = std::tuple(&spec::Markup::name, &spec::Markup::joint);
template <>
inline constexpr auto kFields<spec::Marker> =
    std::tuple(&spec::Marker::name, &spec::Marker::data, &spec::Marker::time, &spec::Marker::until);
template <>
inline constexpr auto kFields<spec::Animation> =
    std::tuple(&spec::Animation::name, &spec::Animation::clip, &spec::Animation::from, &spec::Animation::to,
               &spec::Animation::duration, &spec::Animation::markers, &spec::Animation::cycle,
               &spec::Animation::curves, &spec::Animation::standing);
template <>
inline constexpr auto kFields<spec::BlendPoint> = std::tuple(
    &spec::BlendPoint::animation, &spec::BlendPoint::x, &spec::BlendPoint::y, &spec::BlendPoint::speed);
template <>
inline constexpr auto kFields<spec::BlendSpace> =
    std::tuple(&spec::BlendSpace::name, &spec::BlendSpace::x, &spec::BlendSpace::y, &spec::BlendSpace::points,
               &spec::BlendSpace::pace);
template <>
inline constexpr auto kFields<spec::Ik> =
    std::tuple(&spec::Ik::name, &spec::Ik::kind, &spec::Ik::joint, &spec::Ik::limit, &spec::Ik::upper,
               &spec::Ik::middle, &spec::Ik::weightCurve, &spec::Ik::lock);
template <>
inline constexpr auto kFields<spec::Hide> = std::tuple(&spec::Hide::node);
template <>
inline constexpr auto kFields<spec::Puppet> =
    std::tuple(&spec::Puppet::name, &spec::Puppet::markups, &spec::Puppet::animations, &spec::Puppet::hidden,
               &spec::Puppet::blends, &spec::Puppet::ik, &spec::Puppet::springs, &spec::Puppet::colliders);

std::vector<std::byte> encodeDescription(const spec::Machine& machine) {
  return encodeRecord(machine);
}

RecordReader::Fault decodeDescription(std::span<const std::byte> bytes, spec::Machine& machine) {
  return decodeRecord(bytes, machine);
}

std::vector<std::byte> encodeDescription(const spec::Puppet& puppet) {
  return encodeRecord(puppet);
}

RecordReader::Fault decodeDescription(std::span<const std::byte> bytes, spec::Puppet& puppet) {
  return decodeRecord(bytes, puppet);
}

}  // namespace qam::detail
