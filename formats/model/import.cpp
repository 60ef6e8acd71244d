#include "model/import.hpp"

#include <unordered_set>

#include "io/files.hpp"
#include "io/limits.hpp"
#include "model/assimp_scene.hpp"
#include "pose/check_model.hpp"

namespace qam::detail {
namespace {

/// Every clip gets a name of its own, so that a `.qam` file can ask for it.
void nameClips(std::vector<spec::Clip>& clips) {
  std::unordered_set<std::string> taken;
  for (std::size_t i = 0; i < clips.size(); ++i) {
    std::string& name = clips[i].name;
    if (name.empty()) name = concat("animation_", i);
    while (!taken.insert(name).second) name += concat("_", i);
  }
}

}  // namespace

std::optional<spec::Model> importModel(const std::filesystem::path& file, const Location& asker,
                                       Report& report) {
  if (!checkReadable({file, "model", asker, limits::kModelBytes}, report)) return std::nullopt;
  Report own;
  std::optional<spec::Model> model = importWithAssimp(file, own);
  if (model) {
    nameClips(model->clips);
    checkModel(*model, own);
  }
  if (own.failed()) model.reset();
  report.add(own.take());
  return model;
}

}  // namespace qam::detail
