#include "puppet/baked_file.hpp"

#include <qam/baked.hpp>

#include "pose/stored_model.hpp"
#include "puppet/asset_data.hpp"
#include "puppet/recipe.hpp"

namespace qam {

std::vector<std::byte> bakePuppet(const PuppetAsset& asset) {
  detail::Writer writer;
  writer.write(detail::AssetData::of(asset)->recipe);
  detail::writeModel(asset.model(), writer);
  return detail::kBakedFile.seal(writer.output);
}

Result<PuppetAsset> loadBakedPuppet(std::span<const std::byte> bytes) {
  const Result<std::span<const std::byte>> payload = detail::kBakedFile.open(bytes);
  if (!payload) return payload.error();

  detail::Report report;
  detail::Reader reader(*payload);
  std::vector<std::byte> recipeBytes;
  reader(recipeBytes);
  const std::optional<detail::Recipe> recipe = detail::decodeRecipe(recipeBytes);
  const std::optional<Model> model = detail::readModel(reader, report);
  if (recipe && model && reader.done()) return buildPuppet(recipe->machine, recipe->puppet, *model);
  report.error({}, "this baked puppet is malformed", "bake it again");
  return report.take();
}

}  // namespace qam
