#pragma once

#include "base/records.hpp"
#include "build/model/plain_types.hpp"

/// The records of a model's parts. These lists are the stored format.
namespace qam::detail {

template <>
inline constexpr auto kLastValue<AlphaMode> = AlphaMode::Blend;
template <>
inline constexpr auto kFields<Transform> =
    std::tuple(&Transform::translation, &Transform::rotation, &Transform::scale);
template <>
inline constexpr auto kFields<Joint> = std::tuple(&Joint::name, &Joint::parent, &Joint::rest);
template <>
inline constexpr auto kFields<PaletteEntry> = std::tuple(&PaletteEntry::joint, &PaletteEntry::inverseBind);
template <>
inline constexpr auto kFields<Morph> = std::tuple(&Morph::name, &Morph::node, &Morph::rest);
template <>
inline constexpr auto kFields<MorphTarget> =
    std::tuple(&MorphTarget::morph, &MorphTarget::positions, &MorphTarget::normals);
template <>
inline constexpr auto kFields<Mesh> = std::tuple(&Mesh::name, &Mesh::node, &Mesh::material, &Mesh::vertices,
                                                 &Mesh::indices, &Mesh::morphTargets);
template <>
inline constexpr auto kLastValue<Wrap> = Wrap::Mirror;
template <>
inline constexpr auto kLastValue<Filter> = Filter::Nearest;
template <>
inline constexpr auto kFields<Sampler> =
    std::tuple(&Sampler::wrapU, &Sampler::wrapV, &Sampler::magnify, &Sampler::minify, &Sampler::mipmaps);
template <>
inline constexpr auto kFields<Material> =
    std::tuple(&Material::name, &Material::baseColor, &Material::texture, &Material::alphaMode,
               &Material::alphaCutoff, &Material::doubleSided, &Material::sampler);
template <>
inline constexpr auto kFields<Texture> =
    std::tuple(&Texture::name, &Texture::width, &Texture::height, &Texture::pixels);

}  // namespace qam::detail
