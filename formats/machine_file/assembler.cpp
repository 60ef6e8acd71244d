#include "machine_file/assembler.hpp"

#include <algorithm>
#include <set>

#include "build/puppet/check_machine.hpp"
#include "io/files.hpp"
#include "io/images.hpp"
#include "io/limits.hpp"
#include "sprites/dye.hpp"

namespace qam::detail {
namespace {

/// A puppet was written for its own model. On another, what it names may be missing, and then a logical name
/// means the clip or joint of that name again.
void adapt(spec::Puppet& puppet, const Model& model) {
  std::erase_if(puppet.hidden, [&](const spec::Hide& hide) { return !model.findJoint(hide.node); });
  for (spec::Markup& markup : puppet.markups) {
    if (!model.findJoint(markup.joint) && model.findJoint(markup.name)) markup.joint = markup.name;
  }
  for (spec::Animation& animation : puppet.animations) {
    if (!animation.clip.empty() && !model.findClip(animation.clip) && model.findClip(animation.name)) {
      animation = {.name = animation.name, .where = animation.where};
    }
  }
}

/// A missing image is a warning, since a sprite with no pictures still runs.
void loadSheets(std::vector<Sheet>& sheets, const FileSystem& files, Report& report) {
  std::size_t pixelBytes = 0;
  for (Sheet& sheet : sheets) {
    if (sheet.file.empty() || !sheet.image.pixels.empty()) continue;
    Report reading;
    const std::optional<std::string> bytes =
        files.read({sheet.file, "image", sheet.where, limits::kModelBytes}, reading);
    for (const Diagnostic& fault : reading.take()) report.warning(sheet.where, fault.cause, fault.remedy);
    if (!bytes) continue;
    Result<Texture> image = decodeImage(sheet.name, bytesOf(*bytes));
    if (!image) {
      report.error(sheet.where, concat("the image ", quote(sheet.file), image.error().cause),
                   image.error().remedy);
      continue;
    }
    sheet.image = *std::move(image);
    applyDye(sheet, report);
    pixelBytes += sheet.image.pixels.size();
    if (pixelBytes <= limits::kModelBytes) continue;
    report.error(sheet.where, concat("the sheets take more than ", limits::kModelBytes >> 20U,
                                     " MiB, which is the limit"));
    return;
  }
}

const std::string& nameOf(const PuppetEntry& entry) {
  return entry.puppet.name;
}

}  // namespace

std::optional<PuppetAsset> Assembler::assemble(const LoadOptions& options) {
  std::optional<PuppetEntry> entry = choosePuppet(options);
  if (!entry) return std::nullopt;
  entry->tolerance = options.tolerance.value_or(entry->tolerance);
  host_ = {.memory = options.memory, .onProgress = options.onProgress};
  const bool onOtherModel = !options.model.empty() && !usesModel(*entry, options.model);
  if (onOtherModel) {
    entry->model = options.model;
    entry->jointMap.clear();
  }
  return assemble(*std::move(entry), onOtherModel);
}

std::vector<Assembler::Checked> Assembler::checkAll(const std::function<void(double)>& onProgress) {
  host_.onProgress = onProgress;
  std::vector<Checked> checked;
  std::set<const spec::Machine*> used;
  for (const PuppetEntry& entry : document_.puppets) {
    used.insert(findMachine(entry));
    if (std::optional<PuppetAsset> asset = assemble(entry, false))
      checked.push_back({findMachine(entry), std::move(asset)});
  }
  for (const spec::Machine& machine : document_.machines) {
    if (used.contains(&machine)) continue;
    checkMachine(machine, report_);
    checked.push_back({&machine, {}});
  }
  if (used.empty() && document_.machines.empty() && !report_.failed()) {
    report_.warning(document_.where, "the file has no machine and no puppet");
  }
  return checked;
}

bool Assembler::usesModel(const PuppetEntry& entry, const std::filesystem::path& model) const {
  return !model.empty() && files_.identityOf(entry.model) == files_.identityOf(model);
}

std::optional<PuppetEntry> Assembler::choosePuppet(const LoadOptions& options) {
  const std::vector<PuppetEntry>& puppets = document_.puppets;
  if (!options.puppet.empty()) {
    const auto named = std::ranges::find(puppets, options.puppet, nameOf);
    if (named != puppets.end()) return *named;
    report_.error(document_.where, "there is no puppet " + quote(options.puppet),
                  report_.nearest(options.puppet, puppets, nameOf));
    return std::nullopt;
  }
  for (const PuppetEntry& entry : puppets) {
    if (usesModel(entry, options.model)) return entry;
  }
  if (!puppets.empty()) return puppets.front();
  if (!options.model.empty())
    return PuppetEntry{{.name = options.model.stem().string(), .where = document_.where}, {}, {}, {}};
  if (!report_.failed()) {
    report_.error(document_.where, "the file has no <puppet>",
                  "add one, which names a model or gives each animation a duration");
  }
  for (const spec::Machine& machine : document_.machines) checkMachine(machine, report_);
  return std::nullopt;
}

const spec::Machine* Assembler::findMachine(const PuppetEntry& entry) {
  const std::vector<spec::Machine>& machines = document_.machines;
  if (entry.machine.empty() && machines.size() == 1) return &machines.front();
  const auto named = std::ranges::find(machines, entry.machine, &spec::Machine::name);
  if (named != machines.end()) return &*named;

  const std::string subject = "puppet " + quote(entry.puppet.name);
  if (machines.empty()) {
    report_.error(entry.puppet.where, subject + " has no machine", "define one, or include a file that does",
                  Report::kUnfinished);
  } else if (entry.machine.empty()) {
    report_.error(entry.puppet.where,
                  concat(subject, " does not say which of ", machines.size(), " machines it uses"),
                  concat("add an attribute such as machine=", quote(machines.front().name)));
  } else {
    report_.error(entry.puppet.where,
                  concat(subject, " uses the machine ", quote(entry.machine), ", which does not exist"),
                  report_.nearest(entry.machine, machines, &spec::Machine::name));
  }
  return nullptr;
}

std::optional<PuppetAsset> Assembler::assemble(PuppetEntry entry, bool onOtherModel) {
  if (entry.baked && !onOtherModel) return entry.baked;
  const spec::Machine* const machine = findMachine(entry);
  if (!entry.sprite.layers.empty() && !onOtherModel) {
    if (!entry.model.empty())
      report_.error(entry.puppet.where, "a puppet has either a model or layers, not both");
    loadSheets(entry.sprite.sheets, files_, report_);
    const std::optional<Sprite> sprite = report_.unwrap(buildSprite(std::move(entry.sprite), {host_.memory}));
    return machine && sprite ? report_.unwrap(buildPuppet(*machine, entry.puppet, *sprite, {host_.memory}))
                             : std::nullopt;
  }
  const std::optional<Model> model = models_->modelOf(entry, document_, files_, host_, report_);
  if (machine == nullptr) return std::nullopt;
  if (!model) {
    checkMachine(*machine, report_);
    return std::nullopt;
  }
  if (onOtherModel) adapt(entry.puppet, *model);
  return report_.unwrap(buildPuppet(*machine, entry.puppet, *model, {host_.memory}));
}

}  // namespace qam::detail
