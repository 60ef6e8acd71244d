// Reads any bytes with our own readers, as glTF if they start like it and else as FBX. It builds what is
// accepted, and plays its first clip on itself as on another rig.

#include <cstdlib>

#include <qam/model.hpp>

#include "build/model/check_model.hpp"
#include "fbx/import_fbx.hpp"
#include "gltf/import_gltf.hpp"
#include "model/model_fault.hpp"
#include "retarget/retarget.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace qam::detail;
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  const FileSystem noFiles([](const std::filesystem::path&) { return std::nullopt; });
  ImportedModel imported;
  qam::spec::Model& model = imported.model;
  Report report;
  try {
    TextureLoader textures(model, "input", noFiles, report);
    if (bytes.starts_with('{') || bytes.starts_with("glTF")) {
      importGltf(bytes, "input", noFiles, imported, report);
    } else {
      importFbx(bytes, imported, textures, report);
    }
  } catch (const ModelFault& fault) {
    if (std::string_view(fault.what()).empty()) std::abort();
    return 0;
  }
  checkModel(model, report);
  if (report.failed()) return 0;
  const Figure figure = recogniseFigure(imported);
  // Longer clips are only slower.
  std::erase_if(model.clips, [](const qam::spec::Clip& clip) { return clip.length > 3; });
  JointMap map = mapJoints(figure, model.joints, figure, model.joints, {});
  if (map.humanoid()) map.kind = JointMap::Kind::ByPart;
  if (!model.clips.empty())
    retarget(model.clips.front(), model, imported, map, qam::ModelOptions().tolerance);
  return qam::buildModel(std::move(model), {.tolerance = 1}) ? 0 : -1;
}
