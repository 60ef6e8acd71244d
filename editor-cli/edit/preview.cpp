#include "edit/preview.hpp"

#include <algorithm>

#include "edit/mentions.hpp"
#include "edit/read_family.hpp"
#include "machine_file/assembler.hpp"

namespace qam::cli {
namespace {

/// The first element that starts on the line, or else the last before it, whose tag may go on there.
const Node* elementOfLine(const Diagnostic& diagnostic, const Workspace& workspace) {
  for (const SourceFile* file : workspace.families().front()) {
    if (diagnostic.line == 0 || !file->root->where.file || *file->root->where.file != diagnostic.file)
      continue;
    const Node* found = file->root;
    for (const Node* element : file->root->descendants()) {
      if (element->where.line > diagnostic.line) break;
      if (element->where.line > found->where.line) found = element;
    }
    return found;
  }
  return nullptr;
}

const Node* topLevelNamed(const Workspace& workspace, std::string_view element, std::string_view name) {
  for (const SourceFile* file : workspace.families().front()) {
    if (const Node* const found = file->root->child(element, name)) return found;
  }
  return nullptr;
}

std::vector<WorstResponse> responsesOf(const Findings& findings, std::string_view puppet) {
  std::vector<WorstResponse> responses;
  for (const auto& [asset, latencies] : findings.latencies) {
    for (const Latency& latency : latencies) {
      if (asset.name() != puppet || !latency.kind) continue;
      responses.push_back({std::string(asset.name(latency.mode)), *latency.kind, latency.seconds,
                           std::string(asset.name(latency.machine)), std::string(asset.name(latency.state))});
    }
  }
  return responses;
}

}  // namespace

bool Preview::update(const Session& session) {
  const bool isStale = std::exchange(revision_, session.revision()) != session.revision();
  if (isStale) build(session);
  followCheck(session);
  return isStale;
}

void Preview::forgetModels() {
  models_ = std::make_shared<detail::ModelCache>(true);
  revision_ = 0;
}

void Preview::turnTo(const Node& element, const Workspace& workspace) {
  const Node* top = &element;
  while (top->parent && top->parent->parent) top = top->parent;
  std::string wanted =
      options_.puppet.empty() && puppet ? std::string(puppet->value("name")) : options_.puppet;
  const std::string shown = wanted;
  std::string lone;
  if (top->name == "puppet") {
    wanted = top->value("name");
  } else if (top->name == "machine") {
    Nodes puppets = puppetsOf(*top, workspace);
    std::erase_if(puppets, [&](const Node* own) {
      return std::ranges::count(workspace.families().front(), own->file) == 0;
    });
    if (puppets.empty()) {
      lone = top->value("name");
    } else if (std::ranges::none_of(puppets, [&](const Node* own) { return own->value("name") == wanted; })) {
      wanted = puppets.front()->value("name");
    }
  }
  if (wanted == shown && lone == loneMachine_) return;
  options_.puppet = wanted;
  loneMachine_ = lone;
  revision_ = 0;
}

void Preview::build(const Session& session) {
  const Workspace* const workspace = session.workspace();
  puppet = machine = nullptr;
  diagram = {};
  playables.clear();
  Report reading;
  reading.add(session.faults());
  const auto document = std::make_shared<const detail::Document>(
      workspace ? readFamily(workspace->families().front(), reading) : detail::Document());
  Report report = reading;
  std::optional<PuppetAsset> built;
  if (workspace) {
    detail::Assembler assembler(*document, report, {}, models_);
    LoadOptions options = options_;
    if (topLevelNamed(*workspace, "puppet", options.puppet) == nullptr)
      options.puppet.clear();  // It has been removed.
    built = assembler.assemble(options);
    const std::optional<detail::PuppetEntry> entry = assembler.choosePuppet(options);
    const spec::Machine* root = entry ? assembler.findMachine(*entry) : nullptr;
    const auto lone = std::ranges::find(document->machines, loneMachine_, &spec::Machine::name);
    if (lone != document->machines.end()) root = &*lone;
    if (root == nullptr && !document->machines.empty()) root = &document->machines.front();
    if (built) lastBuilt_ = inspection::descriptionOf(*built);
    model = built ? built->model() : models_->latestOf(entry ? entry->model : "");
    findElements(*workspace, entry ? &*entry : nullptr, root);
    assetFiles = detail::listAssetFiles(*document);
    if (!options_.model.empty()) assetFiles.push_back(options_.model);
  }
  asset = report.finish(std::move(built));

  // The warnings of the last check stay until the next has ended, so that they do not flicker.
  std::erase_if(findings, [&](Finding& finding) {
    finding.element = session.current(finding.element);
    return finding.element == nullptr || finding.diagnostic.severity == Severity::Error;
  });
  if (!asset) show(asset.diagnostics(), session);
  isChecked_ = false;
  nextCheck_ = [document, reading, models = models_]() mutable {
    return examine(*document, reading, true, models);
  };
}

void Preview::findElements(const Workspace& workspace, const detail::PuppetEntry* entry,
                           const spec::Machine* root) {
  puppet = entry ? topLevelNamed(workspace, "puppet", entry->puppet.name) : nullptr;
  machine = root ? topLevelNamed(workspace, "machine", root->name) : nullptr;
  if (machine) diagram = drawDiagram(*root);
  if (puppet) playables = playablesOf(*puppet, model, lastBuilt_);
}

void Preview::show(const Diagnostics& diagnostics, const Session& session) {
  findings.clear();
  for (const Diagnostic& diagnostic : diagnostics)
    findings.push_back(
        {diagnostic, session.workspace() ? elementOfLine(diagnostic, *session.workspace()) : nullptr});
  std::ranges::stable_sort(findings, {}, [](const Finding& finding) { return finding.diagnostic.severity; });
}

void Preview::followCheck(const Session& session) {
  if (check_.valid() && check_.wait_for(std::chrono::seconds(0)) == std::future_status::ready) {
    Findings result = check_.get();
    if (!nextCheck_) {
      // With another model or no puppet, the build has errors that a check of the file does not find.
      Report both;
      both.add(result.diagnostics);
      if (!asset) both.add(asset.diagnostics());
      show(both.take(), session);
      responses = responsesOf(result, asset ? asset->name() : "");
      isChecked_ = true;
    }
  }
  if (!check_.valid() && nextCheck_) check_ = std::async(std::launch::async, std::exchange(nextCheck_, {}));
}

}  // namespace qam::cli
