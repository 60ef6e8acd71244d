#include "machine_file/sources.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "retarget/retarget.hpp"

namespace qam::detail {
namespace {

bool isMotion(const spec::Clip& clip) {
  return clip.length > 0 && !clip.channels.empty();
}

/// Exporters name a lone clip "mixamo.com" or "Take 001", so it need not be named.
const spec::Clip* chooseClip(const spec::Animation& animation, const ImportedModel& from, Report& report) {
  const spec::Model& source = from.model;
  const std::string& wanted = animation.clip.empty() ? animation.name : animation.clip;
  const std::vector<spec::Clip>& clips = source.clips;
  for (const std::vector<spec::Clip>* list : {&clips, &from.formerClips}) {
    if (const auto named = std::ranges::find(*list, wanted, &spec::Clip::name); named != list->end())
      return &*named;
  }
  if (animation.clip.empty() && clips.size() == 1) return &clips.front();
  if (animation.clip.empty() && std::ranges::count_if(clips, isMotion) == 1)
    return &*std::ranges::find_if(clips, isMotion);
  if (animation.clip.empty() && from.formerClips.size() == 1) return &from.formerClips.front();
  report.error(animation.where,
               concat("animation ", quote(animation.name), " needs the clip ", quote(wanted), ", which ",
                      quote(*source.where.file), " does not have"),
               clips.empty() ? "it has no clips" : report.nearest(wanted, clips, &spec::Clip::name));
  return nullptr;
}

/// The clips of a source that are in use, with their names in the model.
using AddedClips = std::map<const spec::Clip*, std::string>;

std::string fileNameOf(const spec::Model& source) {
  return std::filesystem::path(*source.where.file).filename().string();
}

void warnOfLostJoints(const spec::Model& source, const AddedClips& added, const JointMap& map,
                      const Location& where, Report& report) {
  std::set<JointId> lost;
  for (const auto& [clip, name] : added) {
    for (const spec::Channel& channel : clip->channels) {
      if (channel.joint && channel.times.size() > 1 && !map.accountsFor(channel.joint))
        lost.insert(channel.joint);
    }
  }
  std::vector<std::string> names;
  names.reserve(lost.size());
  for (const JointId joint : lost) names.push_back(source.joints[joint.index()].name);
  if (names.empty()) return;
  report.warning(
      where,
      concat(quote(fileNameOf(source)), " animates joints that match none in the model: ", quoteAll(names)),
      R"(pair one with <retarget from="..." joint="..."/>, or drop it with <retarget from="..."/>)");
}

void warnOfPoorResult(const std::vector<std::string>& faults, const std::string& clip, const Location& where,
                      Report& report) {
  constexpr std::size_t kMostTold = 3;
  std::string told;
  for (std::size_t i = 0; i < std::min(faults.size(), kMostTold); ++i)
    told += concat(i > 0 ? ", and " : "", faults[i]);
  if (told.empty()) return;
  report.warning(
      where, concat("the model follows ", quote(clip), " poorly: ", told),
      R"(qam info shows the parts that were found; correct them with <retarget from="..." joint="..."/>)");
}

/// Brings clips over from one file.
void addClipsOf(const ImportedModel& from, const std::vector<spec::Animation*>& animations,
                const PuppetEntry& entry, const Figure& figure, ImportedModel& to, const Progress& progress,
                Report& report) {
  const spec::Model& source = from.model;
  spec::Model& model = to.model;
  const JointMap map = mapJoints(recogniseFigure(from), source.joints, figure, model.joints, entry.jointMap);
  const std::string file = fileNameOf(source);
  AddedClips added;
  std::vector<std::pair<spec::Animation*, const spec::Clip*>> wanted;
  std::set<const spec::Clip*> distinct;
  for (spec::Animation* animation : animations) {
    if (const spec::Clip* const clip = chooseClip(*animation, from, report)) {
      wanted.emplace_back(animation, clip);
      distinct.insert(clip);
    }
  }
  for (const auto& [animation, clip] : wanted) {
    const auto [known, isNew] = added.try_emplace(clip, concat(file, ":", clip->name));
    while (isNew && std::ranges::count(model.clips, known->second, &spec::Clip::name) > 0)
      known->second += '+';
    animation->clip = known->second;
    if (!isNew) continue;
    std::optional<Retargeted> moved =
        retarget(*clip, source, to, map, entry.tolerance, progress.item(added.size() - 1, distinct.size()));
    if (!moved) {
      report.error(animation->where,
                   concat("clip ", quote(clip->name), " is past the limit on frames times joints"));
    } else if (moved->clip.channels.empty() && !clip->channels.empty()) {
      report.error(animation->where, concat("no joint of ", quote(file), " matches one of the model"),
                   R"(pair them with <retarget from="..." joint="..."/>)");
    } else {
      warnOfPoorResult(moved->faults, known->second, animation->where, report);
      moved->clip.name = known->second;
      model.clips.push_back(std::move(moved->clip));
    }
  }
  // Between two rigs, twist bones and controls are always left over, and it is the result that is judged.
  if (map.kind != JointMap::Kind::ByPart)
    warnOfLostJoints(source, added, map, animations.front()->where, report);
}

void checkJointMap(const PuppetEntry& entry, const spec::Model& model,
                   const std::vector<std::string>& sourceJoints, Report& report) {
  for (const JointOverride& pair : entry.jointMap) {
    if (!pair.joint.empty() && std::ranges::count(model.joints, pair.joint, &Joint::name) == 0) {
      report.error(pair.where, "the model has no joint " + quote(pair.joint),
                   report.nearest(pair.joint, model.joints, &Joint::name));
    }
    if (std::ranges::none_of(sourceJoints, [&](const std::string& name) { return pair.matches(name); })) {
      report.error(pair.where, "no source file has a joint " + quote(pair.from),
                   report.nearest(pair.from, sourceJoints));
    }
  }
}

}  // namespace

bool addSourceClips(PuppetEntry& entry, ImportedModel& model, const ModelReader& read,
                    const Progress& progress, Report& report) {
  const std::size_t errorsBefore = report.errorCount();
  std::map<std::filesystem::path, std::vector<spec::Animation*>> bySource;
  for (std::size_t i = 0; i < entry.sources.size(); ++i) {
    if (!entry.sources[i].empty()) bySource[entry.sources[i]].push_back(&entry.puppet.animations[i]);
  }
  std::vector<std::string> sourceJoints;
  const std::optional<Figure> figure =
      bySource.empty() ? std::nullopt : std::optional(recogniseFigure(model));
  for (std::size_t done = 0; const auto& [file, animations] : bySource) {
    const Progress own = progress.item(done++, bySource.size());
    own(0);
    const std::optional<ImportedModel> source = read(file, animations.front()->where);
    if (!source || !figure) continue;
    for (const Joint& joint : source->model.joints) sourceJoints.push_back(joint.name);
    addClipsOf(*source, animations, entry, *figure, model, own, report);
  }
  checkJointMap(entry, model.model, sourceJoints, report);
  return report.errorCount() == errorsBefore;
}

}  // namespace qam::detail
