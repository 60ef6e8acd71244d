#include <algorithm>

#include <assimp/GltfMaterial.h>

#include "io/encoding.hpp"
#include "model/assimp_parts.hpp"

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

bool hasHoles(const Texture& texture) {
  for (std::size_t alpha = 3; alpha < texture.pixels.size(); alpha += 4) {
    if (texture.pixels[alpha] < 128) return true;
  }
  return false;
}

Material importMaterial(const aiMaterial& source, AssimpImport& import, TextureLoader& textures) {
  Material material{.name = toUtf8(source.GetName().C_Str()),
                    .texture = importTexture(source, import, textures)};
  int twoSided = 0;
  source.Get(AI_MATKEY_TWOSIDED, twoSided);
  material.doubleSided = twoSided != 0;

  aiColor4D color(1, 1, 1, 1);
  if (aiString mode; source.Get(AI_MATKEY_GLTF_ALPHAMODE, mode) == AI_SUCCESS) {
    source.Get(AI_MATKEY_BASE_COLOR, color);
    source.Get(AI_MATKEY_GLTF_ALPHACUTOFF, material.alphaCutoff);
    if (mode == aiString("MASK")) material.alphaMode = AlphaMode::Mask;
    if (mode == aiString("BLEND")) material.alphaMode = AlphaMode::Blend;
  } else {
    // In the older formats a texture replaces the colour, and an opacity of 0 is an exporter's slip.
    if (!material.texture) source.Get(AI_MATKEY_COLOR_DIFFUSE, color);
    float opacity = 1;
    source.Get(AI_MATKEY_OPACITY, opacity);
    color.a = opacity > 0 && opacity < 1 ? opacity : 1;
    const bool cutOut = material.texture && source.GetTextureCount(aiTextureType_OPACITY) > 0 &&
                        hasHoles(import.model.textures[material.texture.index()]);
    if (cutOut) material.alphaMode = AlphaMode::Mask;
    if (color.a < 1) material.alphaMode = AlphaMode::Blend;
  }
  material.baseColor = {color.r, color.g, color.b, color.a};
  return material;
}

}  // namespace

void importMaterials(AssimpImport& import, TextureLoader& textures) {
  for (const aiMaterial* source : itemsOf(import.scene.mMaterials, import.scene.mNumMaterials)) {
    import.model.materials.push_back(source ? importMaterial(*source, import, textures) : Material());
  }
}

}  // namespace qam::detail
