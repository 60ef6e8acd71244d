#include "sprites/mana/strips.hpp"

#include <tuple>

namespace qam::detail::mana {
namespace {

/// Stands for a hold in one direction of a flow that goes on in another. A strip may last a day.
constexpr std::int64_t kLongHold = std::int64_t{12} * 3'600'000;

bool holds(const Piece& piece) {
  return piece.exits.empty();
}

bool leaves(const Animation& animation) {
  return std::ranges::any_of(animation.pieces, [](const Piece& piece) {
    return std::ranges::any_of(piece.exits, [](const Exit& exit) { return !exit.action.empty(); });
  });
}

bool endsInHold(const Animation& animation) {
  return animation.pieces.size() == 1 && holds(animation.pieces.front());
}

bool isOneFrame(const Animation& animation) {
  const std::vector<Run>& runs = animation.pieces.front().runs;
  return (endsInHold(animation) || isPlainLoop(animation)) && runs.size() == 1 && runs.front().count == 1;
}

/// Artists round delays differently from layer to layer, but a bigger gap means a rhythm of its own.
bool samePace(const Piece& a, const Piece& b) {
  const auto [shorter, longer] = std::minmax({durationOf(a.runs), durationOf(b.runs)});
  return 2 * longer <= 3 * shorter;
}

Fitting asWritten(const Animation& animation) {
  Fitting fitting;
  for (const Piece& piece : animation.pieces) fitting.push_back(piece.runs);
  return fitting;
}

/// One frame in every piece, for as long as that piece lasts.
Fitting spread(Run frame, const Animation& flow) {
  Fitting fitting;
  for (const Piece& piece : flow.pieces) {
    frame.delay = durationOf(piece.runs);
    fitting.emplace_back(piece.runs.empty() ? 0 : 1, frame);
  }
  return fitting;
}

/// All of an animation's frames in every piece that has any.
Fitting repeat(const Animation& animation, const Animation& flow, std::int64_t holdDelay) {
  std::vector<Run> runs;
  for (const Piece& piece : animation.pieces) runs.insert(runs.end(), piece.runs.begin(), piece.runs.end());
  if (endsInHold(animation) && !runs.empty()) runs.back().delay = holdDelay;
  if (durationOf(runs) == 0) return spread(runs.empty() ? Run{.where = animation.where} : runs.back(), flow);
  Fitting fitting;
  for (const Piece& piece : flow.pieces)
    fitting.push_back(piece.runs.empty() && flow.pieces.size() > 1 ? std::vector<Run>() : runs);
  return fitting;
}

}  // namespace

std::int64_t durationOf(const std::vector<Run>& runs) {
  std::int64_t duration = 0;
  for (const Run& run : runs) duration += run.delay * run.count;
  return duration;
}

bool isPlainLoop(const Animation& animation) {
  return animation.pieces.size() == 1 && !endsInHold(animation) && !leaves(animation);
}

bool playsOnce(const Animation& animation) {
  return animation.pieces.size() == 1 && animation.pieces.front().exits.size() == 1 && leaves(animation);
}

bool sameFlow(const Animation& a, const Animation& b) {
  return std::ranges::equal(a.pieces, b.pieces, {}, &Piece::exits, &Piece::exits);
}

bool isStill(const Action& action) {
  return std::ranges::all_of(action.animations, isOneFrame);
}

std::size_t facing(const Action& action, std::string_view direction) {
  const auto* const known = std::ranges::find(kDirections, direction, &Direction::name);
  const std::string_view fallback = known == kDirections.end() ? "" : known->fallback;
  for (const std::string_view name : {direction, fallback, std::string_view()}) {
    const auto found = std::ranges::find(action.animations, name, &Animation::direction);
    if (found != action.animations.end()) return static_cast<std::size_t>(found - action.animations.begin());
  }
  return 0;
}

const Animation& flowOf(const Action& action) {
  return *std::ranges::max_element(action.animations, {}, [](const Animation& animation) {
    return std::tuple(animation.pieces.size(), leaves(animation), !endsInHold(animation),
                      !isOneFrame(animation));
  });
}

bool canFollow(const Action& follower, const Action& lead) {
  const Animation& own = flowOf(follower);
  const Animation& flow = flowOf(lead);
  if (playsOnce(flow)) return own.pieces.size() == 1;
  return sameFlow(own, flow) && std::ranges::equal(own.pieces, flow.pieces, samePace);
}

Fitting fitLeader(const Animation& animation, const Animation& flow, Report& report) {
  if (sameFlow(animation, flow)) return asWritten(animation);
  if (isOneFrame(animation) && !leaves(flow)) return spread(animation.pieces.front().runs.front(), flow);
  const bool loopsAlike = isPlainLoop(animation) && !leaves(flow) && std::ranges::none_of(flow.pieces, holds);
  if (!loopsAlike && !endsInHold(animation)) {
    report.warning(animation.where,
                   concat("this animation branches or ends unlike the one at ",
                          describe(flow.where, animation.where), ", whose flow it takes"),
                   "give all directions of an action the same <end>, <goto> and <jump> elements");
  }
  return repeat(animation, flow, kLongHold);
}

Fitting fitFollower(const Animation& animation, const Action& lead) {
  const Animation& flow = flowOf(lead);
  const Animation& beside = lead.animations[facing(lead, animation.direction)];
  if (isOneFrame(animation))
    return spread(animation.pieces.front().runs.front(), sameFlow(beside, flow) ? beside : flow);
  return sameFlow(animation, flow) ? asWritten(animation) : repeat(animation, flow, 0);
}

spec::Strip makeStrip(std::string name, const Animation& animation, std::vector<Run> runs,
                      std::span<const std::string> sheets) {
  const auto secondsOf = [](const Run& run) { return static_cast<double>(run.delay) / 1000; };
  if (runs.empty()) runs.push_back({.where = animation.where});
  // A frame cannot opt out of its strip's sheet, so beside a pause each frame names its own.
  const auto sheetOf = [&](const Run& run) { return run.cell ? sheets[run.cell->sheet] : std::string(); };
  const bool allPictured = std::ranges::all_of(runs, [](const Run& run) { return run.cell.has_value(); });
  spec::Strip strip{std::move(name),
                    animation.direction,
                    allPictured ? sheetOf(runs.front()) : "",
                    secondsOf(runs.front()),
                    {},
                    animation.where};
  for (const Run& run : runs) {
    strip.frames.push_back(
        {.sheet = sheetOf(run) == strip.sheet ? "" : sheetOf(run),
         .index = run.cell.value_or(Cell()).index,
         .count = run.count,
         .duration = run.delay == runs.front().delay ? std::nullopt : std::optional(secondsOf(run)),
         .offset = run.offset,
         .where = run.where});
  }
  return strip;
}

}  // namespace qam::detail::mana
