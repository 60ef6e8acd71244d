#include <fmt/core.h>

#include <qam/baked.hpp>

#include "commands.hpp"
#include "models.hpp"

namespace qam::cli {

Exit bake(const BakeOptions& options) {
  const std::optional<PuppetAsset> asset = openPuppet(options.file, options.load);
  if (!asset) return Exit::BadInput;
  const std::string output = options.output.empty()
                                 ? std::filesystem::path(options.file).replace_extension(".qamb").string()
                                 : options.output;
  if (!mayReplace(output, options.file)) return Exit::BadUsage;
  const std::vector<std::byte> bytes = [&] {
    const Progress progress("baking " + output);
    return bakePuppet(*asset, {.meshes = !options.noMeshes});
  }();
  if (!writeOutput(output, {reinterpret_cast<const char*>(bytes.data()), bytes.size()}))
    return Exit::BadInput;

  std::size_t clipBytes = 0;
  for (const ClipInfo& clip : asset->model().clips()) clipBytes += clip.bytes;
  fmt::print(stderr, "wrote {}: {} bytes; its {} clips take {} bytes in memory\n", output, bytes.size(),
             asset->model().clips().size(), clipBytes);
  return Exit::Done;
}

}  // namespace qam::cli
