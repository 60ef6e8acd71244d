#include <algorithm>

#include <glm/vector_relational.hpp>

#include "base/limits.hpp"
#include "base/memory.hpp"
#include "base/report.hpp"
#include "sprite/sprite_data.hpp"

namespace qam {
namespace detail {
namespace {

constexpr int kMostPixels = 1'000'000;

bool within(glm::ivec2 v, int least) {
  return std::min(v.x, v.y) >= least && std::max(v.x, v.y) <= kMostPixels;
}

class SpriteBuilder {
 public:
  SpriteBuilder(SpriteData& data, Report& report) : data_(data), source_(data.description), report_(report) {}

  void run() {
    for (const Sheet& sheet : source_.sheets) checkSheet(sheet);
    declareDirections();
    for (const spec::Layer& layer : source_.layers) declare(data_.layerNames, "layer", layer);
    if (source_.layers.size() > limits::kLayers)
      report_.error(source_.layers.back().where,
                    concat("there are more than ", limits::kLayers, " layers, which is the limit"));
    if (report_.failed()) return;
    for (const spec::Layer& layer : source_.layers) data_.layers.add(buildLayer(layer));
  }

 private:
  template <class NameId>
  void declare(NameTable<NameId>& names, std::string_view kind, const auto& item) {
    if (item.name.empty()) report_.error(item.where, concat("a ", kind, " has no name"));
    if (names.find(item.name))
      report_.error(item.where, concat(kind, " ", quote(item.name), " is defined twice"));
    names.intern(item.name);
  }

  template <class NameId>
  NameId resolve(const NameTable<NameId>& names, std::string_view kind, const std::string& name,
                 const Location& where) {
    const NameId id = names.find(name);
    if (!id && !name.empty())
      report_.error(where, concat("there is no ", kind, " ", quote(name)), report_.nearest(name, names));
    return id;
  }

  void checkSheet(const Sheet& sheet) {
    declare(sheetNames_, "sheet", sheet);
    const Texture& image = sheet.image;
    const std::string subject = "sheet " + quote(sheet.name);
    if (std::max(image.width, image.height) > limits::kTextureSide) {
      report_.error(sheet.where, concat(subject, " is ", image.width, " by ", image.height,
                                        " pixels; the limit is ", limits::kTextureSide, " a side"));
    } else if (!image.pixels.empty() && image.pixels.size() != std::size_t{4} * image.width * image.height) {
      report_.error(sheet.where, subject + " does not have four bytes for each of its pixels");
    }
    if (!within(sheet.cell, 0) || !within(sheet.offset, -kMostPixels) ||
        std::max(sheet.variants, sheet.variantStride) > kMostPixels) {
      report_.error(sheet.where, concat(subject, " has a negative size, or a number over ", kMostPixels));
    }
  }

  void declareDirections() {
    for (const spec::Direction& direction : source_.directions) {
      fallbacks_.add(resolve(data_.directionNames, "earlier direction", direction.fallback, direction.where));
      declare(data_.directionNames, "direction", direction);
    }
    for (const spec::Layer& layer : source_.layers) {
      for (const spec::Strip& strip : layer.strips) {
        if (!strip.direction.empty()) data_.directionNames.intern(strip.direction);
      }
    }
    fallbacks_.resize(std::max<std::size_t>(data_.directionNames.size(), 1));
    if (fallbacks_.size() > limits::kDirections)
      report_.error({},
                    concat("there are more than ", limits::kDirections, " directions, which is the limit"));
  }

  SpriteLayer buildLayer(const spec::Layer& source) {
    SpriteLayer layer{resolve(data_.layerNames, "layer", source.offsets, source.where), {}, {}};
    const DirectionId any(fallbacks_.size());
    Table<StripSetId, StripId> firsts;
    for (const spec::Strip& strip : source.strips) {
      const StripId id = data_.strips.add(cutStrip(strip));
      const StripSetId stripSet = layer.animations.intern(strip.animation);
      if (!firsts.contains(stripSet)) {
        firsts.add(id);
        layer.stripSets.add(std::vector<StripId>(any.index() + 1));
      }
      StripId& place =
          layer.stripSets[stripSet]
                         [(strip.direction.empty() ? any : data_.directionNames.find(strip.direction))
                              .index()];
      if (place)
        report_.error(strip.where, concat("layer ", quote(source.name), " already has this strip of ",
                                          quote(strip.animation)));
      place = id;
    }
    for (const StripSetId stripSet : idsOf(layer.stripSets))
      fillDirections(layer.stripSets[stripSet], firsts[stripSet]);
    return layer;
  }

  /// The strip for any direction comes last, and is taken out.
  void fillDirections(std::vector<StripId>& strips, StripId first) const {
    const StripId otherwise = strips.back() ? strips.back() : first;
    strips.pop_back();
    for (const DirectionId direction : idsOf(fallbacks_)) {
      StripId& strip = strips[direction.index()];
      if (!strip) strip = fallbacks_[direction] ? strips[fallbacks_[direction].index()] : otherwise;
    }
  }

  std::pmr::vector<Frame> cutStrip(const spec::Strip& strip) {
    const std::string subject = "a strip of " + quote(strip.animation);
    std::pmr::vector<Frame> frames;
    Ticks end{};
    for (const spec::Frames& run : strip.frames) {
      const SheetId sheet = resolve(sheetNames_, "sheet", run.sheet.empty() ? strip.sheet : run.sheet,
                                    run.sheet.empty() ? strip.where : run.where);
      const std::optional<Ticks> duration = toTicks(run.duration.value_or(strip.duration));
      frameCount_ += run.count;
      if (frameCount_ > limits::kSpriteFrames) {
        report_.error({run.where.file},
                      concat("there are more than ", limits::kSpriteFrames, " frames, which is the limit"));
      } else if (!duration ||
                 toSeconds(end) + toSeconds(*duration) * run.count > toSeconds(limits::kLongestSegment)) {
        report_.error(run.where, subject + " has a negative duration, or lasts longer than a day");
      } else if (run.count == 0 || run.index > kMostPixels || !within(run.origin, 0) ||
                 !within(run.size, 0) || !within(run.offset, -kMostPixels)) {
        report_.error(
            run.where,
            concat(subject, " has a count of 0, a negative place or size, or a number over ", kMostPixels));
      } else {
        for (std::uint32_t i = 0; i < run.count; ++i)
          frames.push_back({&run, sheet, run.index + i, end += *duration});
        warnIfOutside(frames.back(), subject);
      }
    }
    if (strip.frames.empty() || strip.animation.empty())
      report_.error(strip.where, subject + " has no frames or no name", {}, Report::kUnfinished);
    return frames;
  }

  void warnIfOutside(const Frame& frame, const std::string& subject) {
    if (!frame.sheet) return;
    const Sheet& sheet = source_.sheets[frame.sheet.index()];
    const SpriteFrame placed = data_.place(frame, 0);
    const glm::ivec2 whole(sheet.image.width, sheet.image.height);
    if (whole.x == 0 || glm::all(glm::lessThanEqual(placed.origin + placed.size, whole))) return;
    report_.warning(frame.source->where,
                    concat(subject, " has frame ", frame.cell, ", which is outside sheet ", quote(sheet.name),
                           " of ", whole.x, " by ", whole.y, " pixels"));
  }

  SpriteData& data_;
  const spec::Sprite& source_;
  Report& report_;
  NameTable<SheetId> sheetNames_;
  Table<DirectionId, DirectionId> fallbacks_;
  std::size_t frameCount_ = 0;
};

}  // namespace
}  // namespace detail

Result<Sprite> buildSprite(spec::Sprite description, const AssetOptions& options) {
  // Frames point into the description, so it goes to its last place first.
  auto data = detail::makeShared(options.memory, detail::SpriteData());
  data->description = std::move(description);
  detail::Report report;
  detail::SpriteBuilder(*data, report).run();
  detail::moveInto(options.memory, data->strips);
  for (Sheet& sheet : data->description.sheets) detail::moveInto(options.memory, sheet.image.pixels);
  return report.finish<Sprite>(detail::SpriteData::share(std::move(data)));
}

}  // namespace qam
