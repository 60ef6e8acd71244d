#include "scaffold/borrow_clips.hpp"

#include "edit/choices.hpp"
#include "edit/element_edits.hpp"
#include "io/files.hpp"
#include "scaffold/clip_files.hpp"

namespace qam::cli {

void borrowClips(Session& session, const Node* puppet, std::span<const std::filesystem::path> paths) {
  puppet = session.current(puppet);
  if (puppet == nullptr) return;
  const std::filesystem::path file = puppet->file->path;
  for (const OfferedClip& clip :
       offerClips({}, detail::resolvePath(file, puppet->value("model")), paths, session.complaints)) {
    const std::string name = freeName(*session.workspace(), *session.current(puppet), "animation", clip.name);
    addChild(session, puppet, "animation",
             {{"name", name}, {"clip", clip.clip}, {"source", detail::relativePath(file, clip.file)}});
  }
}

}  // namespace qam::cli
