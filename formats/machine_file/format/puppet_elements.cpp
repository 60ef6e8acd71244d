// The elements of a puppet, but for those of a sprite.

#include "machine_file/format/format.hpp"

namespace qam::detail::format {
namespace {

using enum ValueType;

AttributeRule joint() {
  return required(modelPart("joint", ModelPart::Joint, "A joint of the model"));
}

const Element<spec::Markup>& markup() {
  using T = spec::Markup;
  static const auto kElement =
      Element<T>({.name = "markup", .about = "Gives a joint a logical name", .key = "name"})
          .attribute(nameOf("markup", "Repeat it to give it more joints"), &T::name)
          .attribute(saying(": joint {}", joint()), &T::joint);
  return kElement;
}

const Element<spec::Marker>& marker() {
  using T = spec::Marker;
  static const auto kElement =
      Element<T>({.name = "marker", .about = "An event inside an animation", .key = "name"})
          .only([](const T& m) { return !m.until; })
          .attribute(nameOf("event", "What the host subscribes to"), &T::name)
          .attribute(saying(" at {} s", required({"time", Number, "In the clip, in seconds"})), &T::time)
          .attribute(eventData(), &T::data);
  return kElement;
}

const Element<spec::Marker>& window() {
  using T = spec::Marker;
  static const auto kElement =
      Element<T>(
          {.name = "window", .about = "A stretch of an animation that opens and closes", .key = "name"})
          .only([](const T& m) { return m.until.has_value(); })
          .attribute(nameOf("event", "What the host subscribes to"), &T::name)
          .attribute(saying(" from {} s", required({"from", Number, "In the clip, in seconds"})), &T::time)
          .attribute(saying(" to {} s", required({"to", Number, "In the clip, in seconds"})), &T::until)
          .attribute(eventData(), &T::data);
  return kElement;
}

const Element<spec::CurveKey>& key() {
  using T = spec::CurveKey;
  static const auto kElement =
      Element<T>({.name = "key", .about = "A curve's value at one time", .key = "time", .says = " "})
          .attribute(saying(" at {} s", required({"time", Number, "In the clip, in seconds"})), &T::time)
          .attribute(saying(" {}", required({"value", Number, "The value then"})), &T::value);
  return kElement;
}

const Element<spec::Curve>& curve() {
  using T = spec::Curve;
  static const auto kElement =
      Element<T>({.name = "curve", .about = "A number that blends as the pose does", .key = "name"})
          .attribute(nameOf("curve", "What the host reads"), &T::name)
          .children(&T::keys, key);
  return kElement;
}

/// The runtime is not told which file a clip came from.
struct SourcedAnimation : spec::Animation {
  std::filesystem::path source{};
};

const Element<SourcedAnimation>& animation() {
  using T = SourcedAnimation;
  static const auto kElement =
      Element<T>({.name = "animation", .about = "Gives a segment of a clip a logical name", .key = "name"})
          .attribute(nameOf("animation", "What playAnimation calls it"), &T::name)
          .attribute(saying(": clip {}",
                            modelPart("clip", ModelPart::Clip, "The clip (default: the one of this name)")),
                     &T::clip)
          .attribute(saying(" from {} s", {"from", Number, "Its start in the clip, in seconds"}), &T::from)
          .attribute(saying(" to {} s", {"to", Number, "Its end in the clip, in seconds"}), &T::to)
          .attribute(saying(" lasting {} s", {"duration", Number, "Stretches it to this many seconds"}),
                     &T::duration)
          .attribute(saying(" in {}", path("source", "Another file to take the clip from")), &T::source)
          .attribute(
              saying(", cycle {}",
                     {"cycle", Boolean, "Whether it goes round again as it fades out (default: worked out)"}),
              &T::cycle)
          .attribute(saying(", standing",
                            {"standing", Boolean, "Whether locked feet stay where they are all through it"}),
                     &T::standing)
          .children(&T::markers, marker, window)
          .children(&T::curves, curve);
  return kElement;
}

void addAnimation(PuppetEntry& entry, SourcedAnimation animation, const Context& /*context*/) {
  entry.sources.push_back(std::move(animation.source));
  entry.puppet.animations.push_back(static_cast<spec::Animation&&>(animation));
}

std::vector<SourcedAnimation> animationsOf(const PuppetEntry& entry) {
  std::vector<SourcedAnimation> animations;
  animations.reserve(entry.puppet.animations.size());
  for (const spec::Animation& own : entry.puppet.animations)
    animations.push_back(
        {own, animations.size() < entry.sources.size() ? entry.sources[animations.size()] : ""});
  return animations;
}

const Element<spec::Mirror>& mirror() {
  using T = spec::Mirror;
  static const auto kElement =
      Element<T>({.name = "mirror",
                  .about = "An animation that is another with left and right swapped",
                  .key = "name"})
          .attribute(nameOf("animation", "What playAnimation calls it"), &T::name)
          .attribute(required(reference("of", "animation", "The original")), &T::of);
  return kElement;
}

const Element<spec::BlendPoint>& point() {
  using T = spec::BlendPoint;
  static const auto kElement =
      Element<T>({.name = "point", .about = "One animation of a blend", .key = "animation", .says = " "})
          .attribute(required(reference("animation", "animation", "Any animation, or another blend")),
                     &T::animation)
          .attribute(saying(" at x {}", {"x", Number, "Its place"}), &T::x)
          .attribute(saying(" at y {}", {"y", Number, "Its place"}), &T::y)
          .attribute(saying(" at speed {}", {"speed", Number, "Negative plays it backwards (default 1)"}),
                     &T::speed);
  return kElement;
}

const Element<spec::BlendSpace>& blend() {
  using T = spec::BlendSpace;
  static const auto kElement =
      Element<T>(
          {.name = "blend", .about = "Animations mixed by parameters, and played as one", .key = "name"})
          .attribute(nameOf("animation", "What playAnimation calls it"), &T::name)
          .attribute(saying(" by {}", required(reference("x", "parameter", "The first axis"))), &T::x)
          .attribute(saying(" and {}", reference("y", "parameter", "A second axis")), &T::y)
          .attribute(saying(", pace {}", oneOf("pace", {"mean", "velocity"},
                                               "With velocity, the parameters are metres a second")),
                     &T::pace)
          .children(&T::points, point);
  return kElement;
}

const Element<spec::Hide>& hide() {
  using T = spec::Hide;
  static const auto kElement =
      Element<T>({.name = "hide",
                  .about = "Hides the meshes of a node and its subtree",
                  .key = "node",
                  .listsAs = "hides"})
          .attribute(required(modelPart("node", ModelPart::Joint, "A node of the model")), &T::node);
  return kElement;
}

const Element<JointOverride>& retarget() {
  using T = JointOverride;
  static const auto kElement =
      Element<T>({.name = "retarget",
                  .about = "Pairs a joint of a source file with one of the model",
                  .key = "from"})
          .attribute(required({"from", Name, "A joint of the source"}), &T::from)
          .attribute(saying(" to joint {}", modelPart("joint", ModelPart::Joint,
                                                      "A joint of the model; with none, it is dropped")),
                     &T::joint);
  return kElement;
}

const Element<RootMotionOptions::Travel>& travel() {
  using T = RootMotionOptions::Travel;
  static const auto kElement =
      Element<T>({.name = "travel", .about = "The root motion of one clip", .key = "clip"})
          .attribute(required(modelPart("clip", ModelPart::Clip, "A clip of the model")), &T::clip)
          .attribute(saying(" x {} m/s", {"x", Number, "Metres a second"}), component(&T::velocity, 0))
          .attribute(saying(" z {} m/s", {"z", Number, "Metres a second"}), component(&T::velocity, 2))
          .attribute(
              saying(" taking {}",
                     {"take", Parts, "Which of x, y, z and yaw are taken out of it (default: worked out)"}),
              &T::take);
  return kElement;
}

const Element<RootMotionOptions>& rootMotion() {
  using T = RootMotionOptions;
  static const auto kElement =
      Element<T>(
          {.name = "rootMotion", .about = "Hands the travel of a joint to the host", .says = "root motion"})
          .attribute(saying(" of joint {}", joint()), &T::joint)
          .attribute(saying(", with no yaw", {"yaw", Boolean, "Whether turns go with it (default true)"}),
                     &T::yaw)
          .children(&T::travels, travel);
  return kElement;
}

void setRootMotion(PuppetEntry& entry, RootMotionOptions motion, const Context& context) {
  if (!entry.rootMotion.joint.empty()) {
    context.report->error(motion.where,
                          concat("puppet ", quote(entry.puppet.name), " has a second <rootMotion>"),
                          "put every <travel> in one");
  }
  entry.rootMotion = std::move(motion);
}

std::span<const RootMotionOptions> rootMotionOf(const PuppetEntry& entry) {
  return {&entry.rootMotion, entry.rootMotion.joint.empty() ? 0U : 1U};
}

const Element<spec::Ik>& ik() {
  using T = spec::Ik;
  static const auto kElement =
      Element<T>({.name = "ik", .about = "A constraint that the host gives targets", .key = "name"})
          .attribute(nameOf("ik", "What the host calls it"), &T::name)
          .attribute(
              saying(", {}", oneOf("kind", {"reach", "lookAt", "foot"}, "What it does (default reach)")),
              &T::kind)
          .attribute(saying(": joint {}", joint()), &T::joint)
          .attribute(saying(", limit {} degrees",
                            {"limit", Number, "The degrees that a lookAt may turn (default 70)"}),
                     &T::limit)
          .attribute(saying(", upper {}",
                            modelPart("upper", ModelPart::Joint,
                                      "The joint that a limb swings at (default: the one above its middle)")),
                     &T::upper)
          .attribute(saying(", middle {}",
                            modelPart("middle", ModelPart::Joint,
                                      "The joint that a limb bends at (default: the one above its end)")),
                     &T::middle)
          .attribute(saying(", weighted by {}",
                            reference("weightCurve", "curve", "Multiplies the weight of its targets")),
                     &T::weightCurve)
          .attribute(saying(", locked at {}",
                            {"lock", Name, "The data of the footsteps at which a foot locks to the ground"}),
                     &T::lock);
  return kElement;
}

const Element<spec::Spring>& spring() {
  using T = spec::Spring;
  static const auto kElement =
      Element<T>({.name = "spring", .about = "The joints below one swing after the body", .key = "joint"})
          .attribute(joint(), &T::joint)
          .attribute({"stiffness", Number, "The pull towards the pose (default 150)"}, &T::stiffness)
          .attribute({"damping", Number, "How soon a swing dies away (default 8)"}, &T::damping)
          .attribute({"gravity", Number, "Metres a second squared (default 9.81)"}, &T::gravity)
          .attribute({"radius", Number, "The metres that its joints keep from colliders"}, &T::radius)
          .attribute({"avoids", Name, "The groups of colliders that it stays out of, or none (default: all)"},
                     &T::avoids);
  return kElement;
}

const Element<spec::Collider>& collider() {
  using T = spec::Collider;
  static const auto kElement =
      Element<T>(
          {.name = "collider", .about = "A sphere or capsule that springs stay out of", .key = "joint"})
          .attribute(joint(), &T::joint)
          .attribute(modelPart("to", ModelPart::Joint, "The joint at a capsule's other end"), &T::to)
          .attribute({"group", Name, "A word by which a spring avoids it"}, &T::group)
          .attribute(required({"radius", Number, "In metres"}), &T::radius)
          .attribute({"x", Number, "Metres along the joint's axes"}, component(&T::place, 0))
          .attribute({"y", Number, "Metres along the joint's axes"}, component(&T::place, 1))
          .attribute({"z", Number, "Metres along the joint's axes"}, component(&T::place, 2));
  return kElement;
}

const Element<spec::Socket>& socket() {
  using T = spec::Socket;
  static const auto kElement =
      Element<T>({.name = "socket", .about = "A place for attachments, which becomes a joint", .key = "name"})
          .attribute(required({"name", Name, "The name of the new joint"}), &T::name)
          .attribute(saying(": joint {}", joint()), &T::joint)
          .attribute({"x", Number, "In the joint's space"}, component(&T::place, 0))
          .attribute({"y", Number, "In the joint's space"}, component(&T::place, 1))
          .attribute({"z", Number, "In the joint's space"}, component(&T::place, 2))
          .attribute({"pitch", Number, "Degrees about x"}, component(&T::angles, 0))
          .attribute({"yaw", Number, "Degrees about y"}, component(&T::angles, 1))
          .attribute({"roll", Number, "Degrees about z"}, component(&T::angles, 2));
  return kElement;
}

}  // namespace

const Element<PuppetEntry>& puppet() {
  using T = PuppetEntry;
  static const auto kElement =
      Element<T>({.name = "puppet", .about = "Puts a machine on a model", .key = "name", .outlines = true})
          .attribute(nameOf("puppet", "Unique among a file and its includes"),
                     inside(&T::puppet, &spec::Puppet::name))
          .attribute(saying(", machine {}",
                            reference("machine", "machine", "A top-level machine (default: the only one)")),
                     &T::machine)
          .attribute(saying(", model {}", path("model", "A model file, relative to this file")), &T::model)
          .attribute(saying(", tolerance {} m",
                            {"tolerance", Number, "How far compression may move the skin, in metres"}),
                     &T::tolerance)
          .children(inside(&T::puppet, &spec::Puppet::markups), markup)
          .converted(animation, addAnimation, animationsOf)
          .children(inside(&T::puppet, &spec::Puppet::mirrors), mirror)
          .children(inside(&T::puppet, &spec::Puppet::blends), blend)
          .children(inside(&T::puppet, &spec::Puppet::hidden), hide)
          .children(&T::jointMap, retarget)
          .converted(rootMotion, setRootMotion, rootMotionOf)
          .children(inside(&T::puppet, &spec::Puppet::ik), ik)
          .children(inside(&T::puppet, &spec::Puppet::sockets), socket)
          .children(inside(&T::puppet, &spec::Puppet::springs), spring)
          .children(inside(&T::puppet, &spec::Puppet::colliders), collider)
          .children(inside(&T::sprite, &spec::Sprite::sheets), sheet)
          .children(inside(&T::sprite, &spec::Sprite::directions), direction)
          .children(inside(&T::sprite, &spec::Sprite::layers), layer);
  return kElement;
}

}  // namespace qam::detail::format
