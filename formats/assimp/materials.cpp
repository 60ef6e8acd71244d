#include <algorithm>

#include "assimp/parts.hpp"
#include "io/encoding.hpp"

namespace qam::detail {
namespace {

TextureId importRawTexture(const aiTexture& source, spec::Model& model) {
  Texture texture{toUtf8(source.mFilename.C_Str()), source.mWidth, source.mHeight};
  for (const aiTexel& texel : itemsOf(source.pcData, source.mWidth * source.mHeight)) {
    texture.pixels.insert(texture.pixels.end(), {texel.r, texel.g, texel.b, texel.a});
  }
  model.textures.push_back(std::move(texture));
  return TextureId(model.textures.size() - 1);
}

TextureId importTexture(const aiMaterial& material, AssimpImport& import, TextureLoader& textures) {
  aiString path;
  const bool found = material.GetTexture(aiTextureType_BASE_COLOR, 0, &path) == AI_SUCCESS ||
                     material.GetTexture(aiTextureType_DIFFUSE, 0, &path) == AI_SUCCESS;
  if (!found || path.length == 0) return {};
  const aiTexture* const embedded = import.scene.GetEmbeddedTexture(path.C_Str());
  if (embedded == nullptr) return textures.external(path.C_Str());
  if (embedded->mHeight > 0) return importRawTexture(*embedded, import.model);
  return textures.embedded(
      path.C_Str(), itemsOf(reinterpret_cast<const unsigned char*>(embedded->pcData), embedded->mWidth));
}

Wrap wrapOf(const aiMaterial& material, const char* key, unsigned type, unsigned index) {
  int mode = aiTextureMapMode_Wrap;
  material.Get(key, type, index, mode);
  if (mode == aiTextureMapMode_Wrap) return Wrap::Repeat;
  return mode == aiTextureMapMode_Mirror ? Wrap::Mirror : Wrap::Clamp;
}

Material importMaterial(const aiMaterial& source, AssimpImport& import, TextureLoader& textures) {
  Material material{.name = toUtf8(source.GetName().C_Str()),
                    .texture = importTexture(source, import, textures)};
  int twoSided = 0;
  source.Get(AI_MATKEY_TWOSIDED, twoSided);
  material.doubleSided = twoSided != 0;
  material.sampler = {.wrapU = wrapOf(source, AI_MATKEY_MAPPINGMODE_U_DIFFUSE(0)),
                      .wrapV = wrapOf(source, AI_MATKEY_MAPPINGMODE_V_DIFFUSE(0))};

  aiColor4D color(1, 1, 1, 1);
  source.Get(AI_MATKEY_COLOR_DIFFUSE, color);
  ClassicPaint paint{{color.r, color.g, color.b}, 1, source.GetTextureCount(aiTextureType_OPACITY) > 0};
  source.Get(AI_MATKEY_OPACITY, paint.opacity);
  paintClassically(material, paint, import.model);
  return material;
}

}  // namespace

void importMaterials(AssimpImport& import, TextureLoader& textures) {
  for (const aiMaterial* source : itemsOf(import.scene.mMaterials, import.scene.mNumMaterials)) {
    import.model.materials.push_back(source ? importMaterial(*source, import, textures) : Material());
  }
}

}  // namespace qam::detail
