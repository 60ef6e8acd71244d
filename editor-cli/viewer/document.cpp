#include "document.hpp"

#include "edit/graph_edits.hpp"
#include "io/files.hpp"
#include "machine_file/assembler.hpp"
#include "puppet_file.hpp"
#include "report.hpp"
#include "scaffold/clip_files.hpp"
#include "scaffold/draft_puppet.hpp"
#include "sprite_measures.hpp"
#include "sprites/mana/palettes.hpp"

namespace qam::viewer {
namespace {

using detail::quote;

FileWatch watchFilesOf(const Source& source) {
  std::vector<std::filesystem::path> files{source.file};
  if (detail::hasExtension(source.file, ".qam")) files = detail::listFiles(source.file);
  if (!source.load.model.empty()) files.push_back(source.load.model);
  for (const std::filesystem::path& layer : source.load.spriteLayers)
    files.emplace_back(detail::mana::splitLayerPath(layer).file);
  std::ranges::copy(cli::listModelFiles(source.clips), std::back_inserter(files));
  return FileWatch(std::move(files));
}

Result<PuppetAsset> loadBareModel(const Source& source) {
  ModelOptions options{.onProgress = source.load.onProgress};
  options.tolerance = source.load.tolerance.value_or(options.tolerance);
  const Result<Model> model = loadModel(source.file, options);
  if (!model) return model.diagnostics();
  const Result<PuppetAsset> asset = stillPuppet(source.file.filename().string(), *model);
  return asset ? Result(*asset, model.diagnostics()) : asset;
}

Result<PuppetAsset> loadWithClips(const Source& source) {
  detail::Report problems;
  const std::filesystem::path file = std::filesystem::path(source.file).replace_extension(".qam");
  const std::optional<std::string> text = cli::draftPuppet(file, source.file, source.clips, problems);
  if (!text) return problems.take();
  const Result<PuppetAsset> asset = loadPuppetFromMemory(*text, file, source.load);
  return asset ? Result(*asset, problems.take()) : asset;  // Its own warnings would only repeat those.
}

Result<PuppetAsset> loadAsset(const Source& source, const std::shared_ptr<detail::ModelCache>& models) {
  if (!detail::isPuppetFile(source.file))
    return source.clips.empty() ? loadBareModel(source) : loadWithClips(source);
  detail::Report problems;
  const std::optional<detail::Document> document = detail::openDocument(source.file, problems, source.load);
  return problems.finish(document ? detail::Assembler(*document, problems, {}, models).assemble(source.load)
                                  : std::nullopt);
}

cli::Places readPlaces(const std::filesystem::path& file, const std::string& machine) {
  detail::Report ignored;
  const std::optional<cli::Workspace> workspace = cli::Workspace::open(file, {}, ignored);
  for (const cli::SourceFile* member : workspace ? workspace->families().front() : cli::Family()) {
    if (const cli::Node* const found = member->root->child("machine", machine)) return cli::placesIn(*found);
  }
  return {};
}

Diagnostics checkUsageOfModel(const Source& source, const Model& model) {
  detail::Report problems;
  if (source.crowd > 0 || !source.inputs.empty() || !source.load.puppet.empty() ||
      !source.load.model.empty()) {
    problems.error({}, "--crowd, --at, --puppet and --model need a machine, and this is a bare model",
                   "name a .qam file");
  }
  if (source.variant > 0 || !source.load.spriteRoot.empty() || !source.load.spriteLayers.empty() ||
      !source.load.spriteDye.empty())
    problems.error({}, "--variant, --root, --layer and --dye need a sprite, and this is a bare model");
  if (!source.clip.empty()) problems.add(cli::findClip(model, source.clip).diagnostics());
  return problems.take();
}

Diagnostics checkUsageOfPuppet(const Source& source, const PuppetAsset& asset) {
  if (const std::size_t variants = asset.sprite().variantCount(); source.variant >= variants) {
    return {{.cause = detail::concat("the puppet has no variant ", source.variant),
             .remedy = detail::concat("they count from 0, and its last is ", variants - 1)}};
  }
  if (!source.clips.empty() && detail::isPuppetFile(source.file))
    return {{.cause = "--clips needs a bare model, and this is a puppet", .remedy = "name its model file"}};
  if (source.clip.empty()) return cli::Script::parse(source.inputs, asset).diagnostics();
  return {{.cause = "--clip needs a bare model, and this is a puppet", .remedy = "name its model file"}};
}

/// An edit may remove the state that one input names, which must not cancel the others.
cli::Script parseUsableInputs(std::vector<std::string> inputs, const PuppetAsset& asset) {
  std::erase_if(inputs, [&](const std::string& input) { return !cli::Script::parse({&input, 1}, asset); });
  return *cli::Script::parse(inputs, asset);
}

}  // namespace

Document loadDocument(const Source& source) {
  FileWatch watch = watchFilesOf(source);  // First, so that a save during the load is noticed.
  const bool bare = !detail::isPuppetFile(source.file) && source.clips.empty();
  const auto models = std::make_shared<detail::ModelCache>(true);
  Document document = documentOf(source, loadAsset(source, models));
  document.bareModel = bare;
  document.watch = std::move(watch);
  document.models = models;
  if (document.asset) {
    const PuppetAsset& asset = *document.asset;
    watchSheets(asset, document.watch);
    if (detail::hasExtension(source.file, ".qam"))
      document.places = std::bind_front(readPlaces, source.file, std::string(asset.name(kRootMachine)));
    document.usage = bare ? checkUsageOfModel(source, asset.model()) : checkUsageOfPuppet(source, asset);
  }
  report(document.asset.diagnostics());
  report(document.usage);
  return document;
}

Document documentOf(const Source& source, const Result<PuppetAsset>& asset) {
  return {.source = source,
          .asset = asset,
          .script = asset ? parseUsableInputs(source.inputs, *asset) : cli::Script()};
}

Result<PuppetAsset> stillPuppet(const std::string& name, const Model& model) {
  return buildPuppet({.name = "model", .start = "Rest", .states = {{.name = "Rest"}}}, {.name = name}, model);
}

void watchSheets(const PuppetAsset& asset, FileWatch& watch) {
  for (const Sheet& sheet : asset.sprite().sheets()) watch.add(sheet.file);
}

}  // namespace qam::viewer
