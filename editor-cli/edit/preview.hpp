#pragma once

#include <future>

#include "diagram.hpp"
#include "edit/playables.hpp"
#include "edit/session.hpp"
#include "inspect/findings.hpp"

namespace qam::cli {

/// A finding of `qam check`, with the element that it is about, or null.
struct Finding {
  Diagnostic diagnostic;
  const Node* element;
};

/// A mode's worst response, by the names of things.
struct WorstResponse {
  std::string mode;
  Response::Kind kind;
  double seconds;
  std::string machine;
  std::string state;  ///< Where the request finds it.
};

/// What a session's work comes to: the puppet that it builds, its diagram, and what `qam check` says of it.
/// Building is quick, because models are kept. The full check may take seconds, so it runs on another thread.
class Preview {
 public:
  /// The options choose the puppet.
  Preview(LoadOptions options, std::shared_ptr<detail::ModelCache> models)
      : options_(std::move(options)), models_(std::move(models)) {}

  /// Follows the session, which must not have forgotten a version since the last call. True if it built anew.
  bool update(const Session& session);
  /// The next update reads the models again.
  void forgetModels();
  /// From the next update on it shows the puppet or the machine that an element is in.
  void turnTo(const Node& element, const Workspace& workspace);
  [[nodiscard]] bool isCurrent(const Session& session) const { return revision_ == session.revision(); }
  /// Whether the findings and responses are those of the last build. The next update may bring them.
  [[nodiscard]] bool isChecked() const { return isChecked_; }

  Result<PuppetAsset> asset = Diagnostic();
  Model model;  ///< Also while the puppet has errors.
  /// The puppet's elements. Either may be null.
  const Node* puppet = nullptr;
  const Node* machine = nullptr;
  Diagram diagram;  ///< With no places yet.
  std::vector<Playable> playables;
  std::vector<std::filesystem::path> assetFiles;
  std::vector<Finding> findings;  ///< Errors first.
  std::vector<WorstResponse> responses;

 private:
  void build(const Session& session);
  void findElements(const Workspace& workspace, const detail::PuppetEntry* entry, const spec::Machine* root);
  void show(const Diagnostics& diagnostics, const Session& session);
  void followCheck(const Session& session);

  LoadOptions options_;
  std::string loneMachine_;  // One with no puppet, to draw in place of the puppet's.
  std::shared_ptr<detail::ModelCache> models_;
  std::size_t revision_ = 0;  // Of the session, when it was built.
  spec::Puppet lastBuilt_;
  std::function<Findings()> nextCheck_;  // For the last build, until it has started.
  std::future<Findings> check_;
  bool isChecked_ = false;
};

}  // namespace qam::cli
