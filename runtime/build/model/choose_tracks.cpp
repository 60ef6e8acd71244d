#include "build/model/choose_tracks.hpp"

#include <algorithm>
#include <cmath>

#include "base/sort.hpp"
#include "build/model/probe.hpp"
#include "build/model/snap_rotations.hpp"

namespace qam::detail {
namespace {

/// About the coarsest that could do if it were the only track. `tolerance` is in the component's own units.
Choice firstChoice(const Extent& extent, float tolerance) {
  Choice choice{extent};
  // To leave a motion out errs one way for long, which shows more than rounding does.
  const float unseen = tolerance / 2;
  if (extent.furthestFromRest() <= unseen) return choice;
  choice.refine();
  if ((extent.most - extent.least) / 2 <= unseen) return choice;
  choice.refine();
  while (!choice.isFinest() && choice.track && choice.track->scale > 4 * tolerance) choice.refine();
  return choice;
}

/// Starts with too few bits, and plays the clip round and round until a whole round is good. Where the skin
/// is too far out, it first rounds a few samples of that frame the other way. If that fails, the track that
/// pushed the skin furthest gets another bit. So a track pays for its real effect, and not for one unlucky
/// frame.
class TrackChooser {
 public:
  TrackChooser(const Frames& frames, const LocalPose& rest, const PoseError& error, float tolerance,
               std::vector<Choice> choices)
      : frames_(frames),
        rest_(rest),
        joints_(error.joints()),
        choices_(std::move(choices)),
        samples_(frames.poses.size() * choices_.size()),
        probe_(error, tolerance) {}

  /// False if no number of bits is enough.
  bool search(const Progress& progress) {
    const std::size_t count = frames_.poses.size();
    std::vector<Transform> before;
    for (std::size_t frame = 0, passed = 0, visits = 0; passed <= count; ++visits) {
      progress(visits, visits + 2 * count);  // How many rounds it will take is not known.
      Excesses excesses = roundFrame(frame);
      std::vector<Transform> own = probe_.rounded;
      if (excesses.empty() && passed > 0 && frame > 0 && frames_.times[frame] > frames_.times[frame - 1]) {
        excesses = measureBetween(frame, before, own);
        if (!excesses.empty()) --frame;
      }
      before = std::move(own);
      if (excesses.empty()) {
        frame = (frame + 1) % count;
        ++passed;
      } else if (refineFor(excesses)) {
        passed = 0;
      } else {
        return false;
      }
    }
    return true;
  }

  void writeTo(QuantisedClip& clip) const {
    std::vector<std::size_t> columns;
    for (std::size_t i = 0; i < choices_.size(); ++i) {
      const std::optional<Track>& track = choices_[i].track;
      if (!track) continue;
      clip.tracks.push_back(*track);
      columns.push_back(i);
    }
    clip.setSamples([&](std::size_t frame, std::size_t track) {
      return samples_[frame * choices_.size() + columns[track]];
    });
  }

 private:
  using Excesses = std::span<const Probe::Excess>;
  static constexpr int kMostFlips = 8;
  static constexpr std::size_t kTracksForEachBit = 48;

  struct Trial {
    Choice* choice = nullptr;
    float gain = 0;
  };

  Excesses roundFrame(std::size_t frame) {
    probe_.exact = frames_.poses[frame].joints;
    // The two ends have the same room, so that a cycle's are rounded alike, and meet.
    const std::size_t last = frames_.poses.size() - 1;
    const Errors& before = frames_.strays[frame == 0 ? last : frame];
    const Errors& after = frames_.strays[frame == last ? 1 : frame + 1];
    probe_.strays.resize(before.size());
    std::ranges::transform(before, after, probe_.strays.begin(), std::ranges::max);
    probe_.aim();
    probe_.rounded = rest_.joints;
    for (const Choice& choice : choices_) {
      if (choice.track) setSample(frame, choice, choice.track->sampleFor(choice.in(probe_.exact)));
    }
    Excesses excesses = probe_.measure();
    for (int flips = 0; flips < kMostFlips && !excesses.empty() && flipFor(excesses.front().joint, frame);
         ++flips)
      excesses = probe_.measure();
    return excesses;
  }

  std::uint32_t& sampleOf(std::size_t frame, const Choice& choice) {
    return samples_[frame * choices_.size() + static_cast<std::size_t>(&choice - choices_.data())];
  }

  void setSample(std::size_t frame, const Choice& choice, std::uint32_t sample) {
    sampleOf(frame, choice) = sample;
    if (choice.track) choice.in(probe_.rounded) = choice.track->valueOf(sample);
  }

  /// Moves the one sample that helps a joint most to the other side of its exact value. False if none helps.
  bool flipFor(JointId joint, std::size_t frame) {
    const auto flipped = [&](const Choice& choice) {
      return choice.in(probe_.rounded) < choice.in(probe_.exact) ? sampleOf(frame, choice) + 1
                                                                 : sampleOf(frame, choice) - 1;
    };
    Trial best;
    probe_.tryChain(
        joint, choices_,
        [&](const Choice& choice) -> std::optional<float> {
          if (!choice.track || choice.exact || flipped(choice) >> choice.track->bits != 0)
            return std::nullopt;
          return choice.track->valueOf(flipped(choice));
        },
        [&](Choice& choice, float gain) {
          if (gain > best.gain) best = {&choice, gain};
        });
    if (best.choice) setSample(frame, *best.choice, flipped(*best.choice));
    return best.choice != nullptr;
  }

  /// On the way from the frame before, where errors that cancel in both frames may not. The error is about a
  /// parabola, so it can pass the tolerance off the middle only if it is near that in the middle.
  Excesses measureBetween(std::size_t frame, const std::vector<Transform>& before,
                          const std::vector<Transform>& after) {
    Excesses excesses = measureAt(frame, 0.5f, before, after);
    if (!excesses.empty() || !probe_.isNearItsLimit()) return excesses;
    excesses = measureAt(frame, 0.25f, before, after);
    return excesses.empty() ? measureAt(frame, 0.75f, before, after) : excesses;
  }

  Excesses measureAt(std::size_t frame, float fraction, const std::vector<Transform>& before,
                     const std::vector<Transform>& after) {
    for (const Choice& choice : choices_)
      choice.in(probe_.rounded) = glm::mix(choice.in(before), choice.in(after), fraction);
    for (std::size_t i = 0; i < joints_.size(); ++i) {
      const Transform& from = frames_.poses[frame - 1].joints[i];
      const Transform& to = frames_.poses[frame].joints[i];
      // Whatever their stretches, the two rotations are to weigh as if they had none.
      const float weight = (1 - fraction) * std::sqrt(glm::dot(to.rotation, to.rotation) /
                                                      glm::dot(from.rotation, from.rotation));
      probe_.exact[i] = {glm::mix(from.translation, to.translation, fraction),
                         (from.rotation * weight + to.rotation * fraction) / (weight + fraction),
                         glm::mix(from.scale, to.scale, fraction)};
    }
    probe_.strays = frames_.strays[frame];
    probe_.aim();
    return probe_.measure();
  }

  /// False if no bit can help.
  bool refineFor(Excesses excesses) {
    std::vector<bool> refined(joints_.size());
    for (const auto [joint, metres] : excesses) {
      JointId above = joint;
      while (above && !refined[above.index()]) above = joints_[above.index()].parent;
      if (above) continue;  // It may be mended already.

      std::vector<Trial> trials;
      probe_.tryChain(
          joint, choices_,
          [&](const Choice& choice) {
            return choice.isFinest() ? std::nullopt : std::optional(choice.in(probe_.exact));
          },
          // Where errors cancel, no single track gains. One with a large effect is then still the best.
          [&](Choice& choice, float gain) { trials.push_back({&choice, std::max(gain, -gain / 5)}); });
      if (trials.empty()) return false;
      // A long chain would take too many rounds at one bit for each.
      sortBy(trials, [](Trial trial) { return -trial.gain; });
      trials.resize(1 + trials.size() / kTracksForEachBit);
      for (const Trial& trial : trials) {
        trial.choice->refine();
        refined[trial.choice->extent.joint.index()] = true;
      }
    }
    return true;
  }

  const Frames& frames_;
  const LocalPose& rest_;
  std::span<const Joint> joints_;
  std::vector<Choice> choices_;
  std::vector<std::uint32_t> samples_;  // Frame by frame, and then choice by choice.
  Probe probe_;
};

/// False if no number of bits is enough. `snapped` has the choices that are made already, by joint.
bool chooseIntegers(const Frames& frames, const LocalPose& rest, const PoseError& error, float tolerance,
                    std::span<const std::optional<Choice>> snapped, const Progress& progress,
                    QuantisedClip& clip) {
  std::vector<Choice> choices;
  for (const Extent& extent : measureExtents(frames.poses, rest)) {
    const std::optional<Choice>& own = snapped[extent.joint.index()];
    choices.push_back(own && own->extent.row == extent.row
                          ? *own
                          : firstChoice(extent, tolerance / error.leverage(extent.joint, extent.row)));
  }
  TrackChooser chooser(frames, rest, error, tolerance, std::move(choices));
  if (!chooser.search(progress)) return false;
  chooser.writeTo(clip);
  return true;
}

}  // namespace

void chooseTracks(Frames& frames, const LocalPose& rest, const PoseError& error, float tolerance,
                  const Progress& progress, QuantisedClip& clip) {
  std::vector<std::optional<Choice>> snapped = snapRotations(frames, rest, error, tolerance);
  if (chooseIntegers(frames, rest, error, tolerance, snapped, progress, clip)) return;

  // The stretch was chosen for the reach of the rest pose, and a clip may scale that up.
  for (LocalPose& pose : frames.poses) {
    for (Transform& joint : pose.joints) joint.rotation = glm::normalize(joint.rotation);
  }
  std::ranges::fill(snapped, std::nullopt);
  if (chooseIntegers(frames, rest, error, tolerance, snapped, progress, clip)) return;
  for (const Extent& extent : measureExtents(frames.poses, rest))
    clip.tracks.push_back(extent.trackOf(Track::kFloat));
  encodeSamples(frames.poses, clip);
}

}  // namespace qam::detail
