#include "machine_file/model_cache.hpp"

#include <algorithm>
#include <sstream>

#include "build/puppet/model_additions.hpp"
#include "machine_file/sources.hpp"
#include "model/import.hpp"

namespace qam::detail {
namespace {

constexpr std::size_t kMostModelsKept = 8;

void addPlayedNames(const spec::Machine& machine, std::set<std::string>& names) {
  const auto addFrom = [&](const std::vector<spec::Action>& actions) {
    for (const spec::Action& action : actions) {
      if (const auto* play = std::get_if<spec::PlayAnimation>(&action)) names.insert(play->animation);
    }
  };
  for (const spec::State& state : machine.states) {
    addFrom(state.sequence);
    for (const spec::Transition& transition : state.transitions) addFrom(transition.actions);
  }
  for (const spec::Transition& transition : machine.transitions) addFrom(transition.actions);
  for (const spec::Machine& inner : machine.subMachines) addPlayedNames(inner, names);
}

/// Every name by which the document may mean one of `ImportedModel::formerClips`.
std::set<std::string> clipNamesIn(const Document& document) {
  std::set<std::string> names;
  for (const spec::Machine& machine : document.machines) addPlayedNames(machine, names);
  for (const PuppetEntry& entry : document.puppets) {
    for (const spec::Animation& animation : entry.puppet.animations)
      names.insert({animation.name, animation.clip});
    for (const spec::Mirror& mirror : entry.puppet.mirrors) names.insert(mirror.of);
    for (const RootMotionOptions::Travel& travel : entry.rootMotion.travels) names.insert(travel.clip);
  }
  return names;
}

/// The animations that take their clips from other files, by their places in the puppet's list.
std::vector<std::size_t> borrowersIn(const PuppetEntry& entry) {
  std::vector<std::size_t> borrowers;
  for (std::size_t i = 0; i < entry.sources.size(); ++i) {
    if (!entry.sources[i].empty()) borrowers.push_back(i);
  }
  return borrowers;
}

/// The parts of a puppet that go into its model, as text that is equal just when they are.
struct Recipe {
  explicit Recipe(const PuppetEntry& entry) {
    const spec::Puppet& puppet = entry.puppet;
    text << std::hexfloat;
    add(puppet.where, entry.model.string(), entry.tolerance);
    for (const std::size_t i : borrowersIn(entry)) {
      const spec::Animation& animation = puppet.animations[i];
      add(animation.where, "source", entry.sources[i].string(), animation.clip,
          animation.clip.empty() ? animation.name : "");
    }
    for (const JointOverride& pair : entry.jointMap) add(pair.where, "retarget", pair.from, pair.joint);
    add(entry.rootMotion.where, "rootMotion", entry.rootMotion.joint, entry.rootMotion.yaw);
    for (const auto& [clip, velocity, where, take] : entry.rootMotion.travels) {
      const RootMotionOptions::Parts parts = take.value_or(RootMotionOptions::Parts());
      add(where, clip, velocity.x, velocity.z, take.has_value(), parts.x, parts.y, parts.z, parts.yaw);
    }
    for (const spec::Mirror& mirror : puppet.mirrors) {
      const auto of = std::ranges::find(puppet.animations, mirror.of, &spec::Animation::name);
      const auto index = static_cast<std::size_t>(of - puppet.animations.begin());
      const bool isMapped = of != puppet.animations.end();
      add(mirror.where, "mirror", mirror.name, mirror.of, isMapped ? of->clip : "",
          index < entry.sources.size() ? entry.sources[index].string() : "");
    }
    for (const auto& [name, joint, place, angles, where] : puppet.sockets)
      add(where, "socket", name, joint, place.x, place.y, place.z, angles.x, angles.y, angles.z);
  }

  void add(const Location& where, const auto&... fields) {
    ((text << fields << '\0'), ...);
    places.push_back(where);
  }

  std::ostringstream text;
  std::vector<Location> places;
};

/// Gives what was said of the parts at `from` to their twins at `to`, since lines move.
Diagnostics relocated(Diagnostics diagnostics, std::span<const Location> from, std::span<const Location> to) {
  for (Diagnostic& diagnostic : diagnostics) {
    const auto old = std::ranges::find_if(from, [&](const Location& place) {
      return place.file && *place.file == diagnostic.file && place.line == diagnostic.line;
    });
    if (old == from.end()) continue;
    const Location& twin = to[static_cast<std::size_t>(old - from.begin())];
    diagnostic.file = twin.file ? *twin.file : "";
    diagnostic.line = twin.line;
  }
  return diagnostics;
}

}  // namespace

std::optional<Model> ModelCache::modelOf(PuppetEntry& entry, const Document& document,
                                         const FileSystem& files, const ModelOptions& host, Report& report) {
  if (entry.model.empty()) return Model();
  const Recipe recipe(entry);
  const std::set<std::string> clipNames = clipNamesIn(document);
  std::optional<Built> built = find(recipe.text.str(), clipNames);
  if (!built) {
    built = Built{entry.model, recipe.text.str(), recipe.places};
    build(*built, entry, clipNames, files, host);
    const std::scoped_lock lock(mutex_);
    built_.push_front(*built);
    if (built_.size() > kMostModelsKept + document.puppets.size()) built_.pop_back();
  }
  report.add(relocated(built->diagnostics, built->places, recipe.places));
  if (!built->model) return std::nullopt;
  const std::vector<std::size_t> borrowers = borrowersIn(entry);
  for (std::size_t i = 0; i < borrowers.size(); ++i)
    entry.puppet.animations[borrowers[i]].clip = built->borrowedClips[i];
  entry.puppet = withAdditionsInModel(std::move(entry.puppet));
  return built->model;
}

Model ModelCache::latestOf(const std::filesystem::path& file) const {
  const std::scoped_lock lock(mutex_);
  for (const Built& built : built_) {
    if (built.file == file && built.model) return *built.model;
  }
  return {};
}

std::optional<ModelCache::Built> ModelCache::find(const std::string& recipe,
                                                  const std::set<std::string>& clipNames) {
  const auto isStillRight = [&](const auto& former) {
    return clipNames.contains(former.first) == former.second;
  };
  const std::scoped_lock lock(mutex_);
  const auto found = std::ranges::find_if(built_, [&](const Built& built) {
    return built.recipe == recipe && std::ranges::all_of(built.formerClips, isStillRight);
  });
  if (found == built_.end()) return std::nullopt;
  built_.splice(built_.begin(), built_, found);
  return built_.front();
}

void ModelCache::build(Built& built, PuppetEntry entry, const std::set<std::string>& clipNames,
                       const FileSystem& files, const ModelOptions& host) {
  Report report;
  const auto readModel = [&](const std::filesystem::path& file, const Location& asker) {
    return read(file, asker, files, report);
  };
  if (std::optional<ImportedModel> imported = readModel(entry.model, entry.puppet.where)) {
    std::vector<spec::Clip>& clips = imported->model.clips;
    for (spec::Clip& clip : imported->formerClips) {
      const bool isNamed = built.formerClips[clip.name] = clipNames.contains(clip.name);
      if (isNamed && std::ranges::count(clips, clip.name, &spec::Clip::name) == 0)
        clips.push_back(std::move(clip));
    }
    // Clips take about as long to read and retarget as to compress.
    const std::vector<std::size_t> borrowers = borrowersIn(entry);
    const double borrowing = borrowers.empty() ? 0 : 0.5;
    ProgressMeter meter(host.onProgress);
    if (addSourceClips(entry, *imported, readModel, {&meter, 0, borrowing}, report)) {
      for (const std::size_t i : borrowers) built.borrowedClips.push_back(entry.puppet.animations[i].clip);
      built.model = compress(entry, std::move(imported->model), host.memory, {&meter, borrowing, 1}, report);
    }
  }
  built.diagnostics = report.take();
}

std::optional<Model> ModelCache::compress(PuppetEntry& entry, spec::Model model,
                                          std::pmr::memory_resource* memory, const Progress& progress,
                                          Report& report) {
  std::unique_lock lock(mutex_);
  ClipMemo memo = clips_[entry.model];
  lock.unlock();
  std::optional<Model> built =
      buildModelFor(entry.puppet, std::move(model), {entry.tolerance, entry.rootMotion, memory}, progress,
                    report, keepsImports_ ? &memo : nullptr);
  lock.lock();
  if (built) clips_[entry.model] = std::move(memo);
  return built;
}

std::optional<ImportedModel> ModelCache::read(const std::filesystem::path& file, const Location& asker,
                                              const FileSystem& files, Report& report) {
  if (!keepsImports_) return importModel(file, asker, files, report);
  std::unique_lock lock(mutex_);
  if (!imports_.contains(file)) {
    lock.unlock();
    Report reading;
    std::optional<ImportedModel> model = importModel(file, asker, files, reading);
    lock.lock();
    imports_.emplace(file, Import{std::move(model), reading.take(), asker});
  }
  const Import& known = imports_.at(file);
  report.add(relocated(known.diagnostics, {&known.asker, 1}, {&asker, 1}));
  return known.model;
}

}  // namespace qam::detail
