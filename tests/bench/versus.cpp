#include "bench/versus.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "bench/clips.hpp"

namespace qam::test {

Versus::Versus(const Subject& subject, Scene scene, std::size_t count)
    : subject_(subject),
      scene_(scene),
      ours_(subject, scene, count),
      ozz_(makeOzzCrowd(subject, scene, count)),
      written_(ours_.palettes().size()) {
  race.add("qam", count, [this] { ours_.step(); });
  race.add("write", count, [this] { std::ranges::fill(written_, ours_.palettes().front()); });
  if (ozz_) race.add("ozz", count, [this] { ozz_->step(); });
}

float Versus::disagreement() const {
  const std::span<const PaletteEntry> entries = subject_.model.palette();
  std::vector<glm::vec4> origins;
  // A look-at leaves the head where it is, so that is probed 10 cm ahead.
  const JointId head = subject_.model.findJoint("head");
  for (const PaletteEntry& entry : entries)
    origins.push_back(glm::inverse(entry.inverseBind) * glm::vec4(0, 0, entry.joint == head ? 0.1f : 0, 1));
  float worst = 0;
  for (std::size_t i = 0; ozz_ && i < ours_.palettes().size(); ++i) {
    const float apart =
        glm::length((ours_.palettes()[i] - ozz_->palettes()[i]) * origins[i % origins.size()]);
    worst = std::isnan(apart) ? INFINITY : std::max(worst, apart);
  }
  return worst;
}

std::optional<double> Versus::speedUp() const {
  // Each is within about 1 mm of the keys. Between keys ozz mixes in a straight line, which strays further in
  // the fastest clips, and once more with each layer on top. A knee that is nearly straight then moves
  // several times as far as the hip and the foot that decide its place.
  const float agreement = [this] {
    switch (scene_) {
      case Scene::Mixed: return 0.04f;
      case Scene::Additive: return 0.01f;
      case Scene::Hero:
      case Scene::HeroByHand: return 0.03f;
      default: return 0.004f;
    }
  }();
  if (!ozz_) return std::nullopt;
  if (ours_.eventsHeard == 0) throw std::runtime_error("the machine raised no events");
  if (disagreement() > agreement)
    throw std::runtime_error(fmt::format("qam and ozz disagree by {} m", disagreement()));
  return race.ratio("ozz", "qam");
}

void printSummary() {
  nlohmann::ordered_json summary{{"target", currentTarget()}};
  nlohmann::ordered_json runs;
  for (const auto& [scene, name] : {std::pair{Scene::OneClip, "one_clip"},
                                    {Scene::ThreeLayers, "three_layers"},
                                    {Scene::Additive, "additive"},
                                    {Scene::Hero, "hero"},
                                    {Scene::HeroByHand, "hero_by_hand"}}) {
    // The headline is the worse of the two crowds, and null with no ozz.
    nlohmann::ordered_json& headline = summary[fmt::format("{}_vs_ozz", name)];
    for (const std::size_t count : {1000U, 10'000U}) {
      Versus versus(knight(), scene, count);
      for (std::size_t round = 0; round < 15 + 50'000 / count; ++round) versus.race.runRound();
      runs.push_back({{"case", name},
                      {"puppets", count},
                      {"qam_ns", versus.race.nanoseconds("qam")},
                      {"write_ns", versus.race.nanoseconds("write")}});
      const std::optional<double> speedUp = versus.speedUp();
      if (!speedUp) continue;
      runs.back().update({{"ozz_ns", versus.race.nanoseconds("ozz")},
                          {"vs_ozz", *speedUp},
                          {"disagreement_m", versus.disagreement()}});
      if (headline.is_null() || *speedUp < headline.get<double>()) headline = *speedUp;
    }
  }
  const double tolerance = ModelOptions{}.tolerance;
  const Compressed ours = compressWithQam(knight().description, tolerance);
  summary["clip_bytes"] = ours.bytes;
  summary["max_error_m"] = ours.error;
  if (const auto ozz = compressWithOzz(knight().description, tolerance))
    summary["ozz_clip_bytes"] = ozz->bytes;
  summary["runs"] = runs;
  fmt::print("{}\n", summary.dump());
}

}  // namespace qam::test
