#include "retarget/retarget.hpp"

#include <algorithm>

#include "base/limits.hpp"
#include "build/model/resample.hpp"
#include "build/model/transforms.hpp"
#include "retarget/t_pose.hpp"

namespace qam::detail {
namespace {

constexpr float kTolerance = 0.0001f;  // Metres, in the source.

float legLength(const SkeletonPose& pose, const Humanoid& figure) {
  const Humanoid::Half& leg = figure.halves[0];
  return glm::distance(pose.position(leg.upperLeg), pose.position(leg.lowerLeg)) +
         glm::distance(pose.position(leg.lowerLeg), pose.position(leg.foot));
}

glm::vec3 betweenThighs(const SkeletonPose& pose, const Humanoid& figure) {
  return (pose.position(figure.halves[0].upperLeg) + pose.position(figure.halves[1].upperLeg)) / 2.0f;
}

/// The height of a planted ankle. A figure that does not rest on the ground gets a usual one.
float ankleHeight(const SkeletonPose& rest, const Humanoid& figure) {
  const float height =
      std::min(rest.position(figure.halves[0].foot).y, rest.position(figure.halves[1].foot).y);
  const float leg = legLength(rest, figure);
  return height >= 0 && height < leg / 2 ? height : 0.1f * leg;
}

class Retargeter {
 public:
  Retargeter(const spec::Model& source, const spec::Model& model, const JointMap& map, const Frames& frames)
      : map_(map),
        sourceRest_(source.joints),
        modelRest_(model.joints),
        from_(source.joints),
        to_(model.joints),
        byParts_(map.humanoid() && !map.sameRig),
        sameBody_(sameProportions()) {
    const SkeletonPose sourceReference = byParts_ ? toTPose(source.joints, map.sourceFigure) : sourceRest_;
    const SkeletonPose modelReference = byParts_ ? toTPose(model.joints, map.modelFigure) : modelRest_;
    if (byParts_)
      turn_ = facingOf(modelRest_, map.modelFigure) * glm::transpose(facingOf(sourceRest_, map.sourceFigure));
    for (std::size_t i = 0; i < model.joints.size(); ++i) {
      if (!map.sourceOf[i]) continue;
      Pair pair{JointId(i), map.sourceOf[i], pairedAncestor(JointId(i))};
      if (!map.sameRig)
        pair.axes =
            glm::transpose(turn_ * sourceReference.axes(pair.source)) * modelReference.axes(pair.joint);
      pair.travels = travels(pair, frames);
      pairs_.push_back(pair);
    }
    ratio_ = sizeRatio();
    sourceAnkle_ = byParts_ ? lowestAnkle(frames) : 0;
  }

  [[nodiscard]] std::vector<JointId> joints() const {
    std::vector<JointId> moved;
    moved.reserve(pairs_.size());
    for (const Pair& pair : pairs_) moved.push_back(pair.joint);
    return moved;
  }

  const std::vector<Transform>& convert(const LocalPose& pose) {
    from_.setLocals(pose.joints);
    auto next = pairs_.begin();
    for (std::size_t i = 0; i < map_.sourceOf.size(); ++i) {
      to_.setLocal(JointId(i), modelRest_.locals()[i]);
      if (map_.sourceOf[i]) follow(*next++);
    }
    if (byParts_) placeHips();
    return to_.locals();
  }

 private:
  struct Pair {
    JointId joint;
    JointId source;
    JointId anchor;     // The nearest paired joint above it.
    glm::mat3 axes{1};  // The joint's axes in those of its source.
    bool travels = false;
  };

  [[nodiscard]] JointId parentOf(JointId joint) const { return modelRest_.joints()[joint.index()].parent; }
  [[nodiscard]] JointId sourceOf(JointId joint) const {
    return joint ? map_.sourceOf[joint.index()] : JointId();
  }

  [[nodiscard]] JointId pairedAncestor(JointId joint) const {
    do joint = parentOf(joint);
    while (joint && !sourceOf(joint));
    return joint;
  }

  [[nodiscard]] bool sameProportions() const {
    int balance = 0;
    for (std::size_t i = 0; i < map_.sourceOf.size(); ++i) {
      if (!map_.sourceOf[i]) continue;
      const glm::vec3 own = modelRest_.locals()[i].translation;
      const glm::vec3 theirs = sourceRest_.locals()[map_.sourceOf[i].index()].translation;
      balance += glm::distance(own, theirs) <= 0.01f * glm::length(own) ? 1 : -3;
    }
    return balance > 0;
  }

  /// Whether the clip places this joint, rather than a bone of fixed length.
  [[nodiscard]] bool travels(const Pair& pair, const Frames& frames) const {
    if (byParts_) return false;
    if (!pair.anchor ||
        (map_.humanoid() && (pair.joint == map_.modelFigure.hips ||
                             descendsFrom(to_.joints(), map_.modelFigure.hips, pair.joint)))) {
      return true;
    }
    const glm::vec3 rest = sourceRest_.locals()[pair.source.index()].translation;
    // On the same body, a small difference is part of the source's pose, as in a biped's sliding clavicles.
    const glm::vec4 difference(modelRest_.locals()[pair.joint.index()].translation - rest, 0);
    if (sameBody_ && glm::length(modelRest_.matrix(parentOf(pair.joint)) * difference) < 0.03f) return true;
    return std::ranges::any_of(frames.poses, [&](const LocalPose& pose) {
      return glm::distance(pose.joints[pair.source.index()].translation, rest) >
             0.2f * glm::length(rest) + 1e-5f;
    });
  }

  [[nodiscard]] float sizeRatio() const {
    float own = 0;
    float theirs = 0;
    if (map_.humanoid()) {
      own = legLength(modelRest_, map_.modelFigure);
      theirs = legLength(sourceRest_, map_.sourceFigure);
    }
    for (const Pair& pair : pairs_) {
      if (map_.humanoid() || pair.travels) continue;
      own += glm::distance(modelRest_.position(pair.joint), modelRest_.position(pair.anchor));
      theirs += glm::distance(sourceRest_.position(pair.source), sourceRest_.position(sourceOf(pair.anchor)));
    }
    return own > 0 && theirs > 0 ? own / theirs : 1;
  }

  /// A source that rests in mid-stride has no planted ankle, but most clips do.
  float lowestAnkle(const Frames& frames) {
    const float atRest = ankleHeight(sourceRest_, map_.sourceFigure);
    float lowest = atRest;
    for (const LocalPose& pose : frames.poses) {
      from_.setLocals(pose.joints);
      for (const Humanoid::Half& half : map_.sourceFigure.halves)
        lowest = std::min(lowest, from_.position(half.foot).y);
    }
    return lowest > atRest / 2 ? lowest : atRest;
  }

  void follow(const Pair& pair) {
    const Transform& now = from_.locals()[pair.source.index()];
    const Joint& source = sourceRest_.joints()[pair.source.index()];
    Transform local = to_.locals()[pair.joint.index()];
    for (int i = 0; i < 3 && map_.sameRig; ++i) {
      local.scale[i] =
          source.rest.scale[i] != 0 ? local.scale[i] * now.scale[i] / source.rest.scale[i] : now.scale[i];
    }
    // A plain copy is exact also under an uneven scale.
    const bool copies = map_.sameRig && source.parent && sourceOf(parentOf(pair.joint)) == source.parent;
    if (copies) local.rotation = now.rotation;
    to_.setLocal(pair.joint, local);
    if (!copies) to_.setAxes(pair.joint, turn_ * from_.axes(pair.source) * pair.axes);

    if (pair.travels && map_.sameRig) {
      const glm::vec3 offset = from_.position(pair.source) - from_.position(sourceOf(pair.anchor));
      to_.setPosition(pair.joint, to_.position(pair.anchor) + offset * ratio_);
    } else if (!byParts_) {
      const glm::vec3 shift =
          from_.matrix(source.parent) * glm::vec4(now.translation - source.rest.translation, 0);
      if (shift != glm::vec3(0)) to_.setPosition(pair.joint, to_.position(pair.joint) + shift * ratio_);
    }
  }

  /// Legs that bend alike and hang from heights in proportion reach the ground alike.
  void placeHips() {
    const glm::vec3 theirs = betweenThighs(from_, map_.sourceFigure) - glm::vec3(0, sourceAnkle_, 0);
    const glm::vec3 wanted =
        turn_ * theirs * ratio_ + glm::vec3(0, ankleHeight(modelRest_, map_.modelFigure), 0);
    const JointId hips = map_.modelFigure.hips;
    to_.setPosition(hips, to_.position(hips) + wanted - betweenThighs(to_, map_.modelFigure));
  }

  const JointMap& map_;
  SkeletonPose sourceRest_;
  SkeletonPose modelRest_;
  SkeletonPose from_;
  SkeletonPose to_;
  bool byParts_;
  bool sameBody_;
  std::vector<Pair> pairs_;
  glm::mat3 turn_{1};  // From the way that the source faces to the way that the model does.
  float ratio_ = 1;
  float sourceAnkle_ = 0;
};

void copyMorphChannels(const spec::Clip& clip, const spec::Model& source, const spec::Model& model,
                       spec::Clip& into) {
  for (const spec::Channel& channel : clip.channels) {
    if (channel.property != spec::Channel::Property::MorphWeight) continue;
    for (std::size_t i = 0; i < model.morphs.size(); ++i) {
      if (model.morphs[i].name != source.morphs[channel.morph.index()].name) continue;
      into.channels.push_back(channel);
      into.channels.back().morph = MorphId(i);
      into.channels.back().joint = {};
    }
  }
}

/// Whether the clip moves a joint that has an effect on the model.
bool movesPairedJoints(const spec::Clip& clip, const JointMap& map) {
  return std::ranges::any_of(clip.channels, [&](const spec::Channel& channel) {
    return channel.property != spec::Channel::Property::MorphWeight && map.accountsFor(channel.joint);
  });
}

}  // namespace

std::optional<spec::Clip> retarget(const spec::Clip& clip, const spec::Model& source,
                                   const spec::Model& model, const JointMap& map) {
  spec::Clip result{clip.name, clip.length};
  copyMorphChannels(clip, source, model, result);
  if (!movesPairedJoints(clip, map)) return result;

  PoseError error(source);
  const std::size_t mostFrames =
      limits::kClipSamples / std::max(source.joints.size() + source.morphs.size(), model.joints.size());
  const std::optional<Frames> frames = resample(clip, restPose(source), error, kTolerance, mostFrames);
  if (!frames) return std::nullopt;

  Retargeter retargeter(source, model, map, *frames);
  const std::vector<JointId> joints = retargeter.joints();
  std::vector<std::vector<Transform>> keys(joints.size());
  for (const LocalPose& pose : frames->poses) {
    const std::vector<Transform>& locals = retargeter.convert(pose);
    for (std::size_t i = 0; i < joints.size(); ++i) keys[i].push_back(locals[joints[i].index()]);
  }
  for (std::size_t i = 0; i < joints.size(); ++i)
    addTransformChannels(joints[i], frames->times, keys[i], result);
  return result;
}

}  // namespace qam::detail
