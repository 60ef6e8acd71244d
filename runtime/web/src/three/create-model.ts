// From the meshes of a baked file to three.js objects. The offsets are those of qam.h's structs.

import {
  Bone,
  BufferAttribute,
  BufferGeometry,
  ClampToEdgeWrapping,
  DataTexture,
  DoubleSide,
  FrontSide,
  Group,
  LinearFilter,
  LinearMipmapLinearFilter,
  Matrix4,
  MeshStandardMaterial,
  MirroredRepeatWrapping,
  NearestFilter,
  NearestMipmapNearestFilter,
  RepeatWrapping,
  Skeleton,
  SkinnedMesh,
  SRGBColorSpace,
  type Texture,
} from "three";

import type { PuppetAsset } from "../asset.js";
import { NONE, TABLES } from "../exports.js";

const VERTEX_FLOATS = 24;
const WRAPS = [RepeatWrapping, ClampToEdgeWrapping, MirroredRepeatWrapping];

function createBones(asset: PuppetAsset, model: Group): Bone[] {
  const { c, heap } = asset.runtime;
  const bones: Bone[] = [];
  asset.joints.forEach(({ name, parent }, id) => {
    c.qam_asset_joint(asset.handle.pointer, id, heap.scratch);
    const rest = heap.copyFloats(heap.scratch + 4, 10);
    const bone = Object.assign(new Bone(), { name, userData: { name } });
    bone.position.fromArray(rest);
    bone.quaternion.fromArray(rest, 3);
    bone.scale.fromArray(rest, 7);
    (bones[parent] ?? model).add(bone);
    bones.push(bone);
  });
  return bones;
}

function createSkeleton(asset: PuppetAsset, bones: readonly Bone[]): Skeleton {
  const { c, heap } = asset.runtime;
  const entries = Array.from({ length: asset.paletteSize }, (_, id) => {
    c.qam_asset_palette_entry(asset.handle.pointer, id, heap.scratch);
    return {
      bone: bones[heap.int(heap.scratch)] ?? new Bone(),
      inverse: new Matrix4().fromArray(heap.copyFloats(heap.scratch + 4, 16)),
    };
  });
  return new Skeleton(
    entries.map(({ bone }) => bone),
    entries.map(({ inverse }) => inverse),
  );
}

function createTexture(asset: PuppetAsset, material: number, id: number): Texture {
  const { c, heap } = asset.runtime;
  const { pixels, width, height } = asset.picture("qam_asset_texture", id);
  const texture = new DataTexture(pixels, width, height);
  const at = heap.scratch;
  c.qam_asset_sampler(asset.handle.pointer, material, at);
  texture.wrapS = WRAPS[heap.int(at)] ?? RepeatWrapping;
  texture.wrapT = WRAPS[heap.int(at + 4)] ?? RepeatWrapping;
  texture.magFilter = heap.int(at + 8) === 0 ? LinearFilter : NearestFilter;
  texture.generateMipmaps = heap.flag(at + 16);
  const [linear, nearest] = texture.generateMipmaps
    ? [LinearMipmapLinearFilter, NearestMipmapNearestFilter]
    : [LinearFilter, NearestFilter];
  texture.minFilter = heap.int(at + 12) === 0 ? linear : nearest;
  texture.colorSpace = SRGBColorSpace;
  texture.needsUpdate = true;
  return texture;
}

function createMaterial(asset: PuppetAsset, name: string, id: number): MeshStandardMaterial {
  const { c, heap } = asset.runtime;
  const at = heap.scratch;
  c.qam_asset_material(asset.handle.pointer, id, at);
  const alphaMode = ["opaque", "mask", "blend"][heap.int(at + 20)];
  const material = new MeshStandardMaterial({
    name,
    vertexColors: true,
    opacity: heap.float(at + 12),
    alphaTest: alphaMode === "mask" ? heap.float(at + 24) : 0,
    transparent: alphaMode === "blend",
    depthWrite: alphaMode !== "blend",
    side: heap.flag(at + 28) ? DoubleSide : FrontSide,
  });
  material.color.fromArray(heap.copyFloats(at, 3));
  const texture = heap.int(at + 16);
  if (texture !== NONE) material.map = createTexture(asset, id, texture);
  return material;
}

/** Takes `size` numbers from each vertex, which has `stride` of them. */
function column(
  vertices: Float32Array | Uint16Array,
  stride: number,
  first: number,
  size: number,
): BufferAttribute {
  return new BufferAttribute(
    vertices.filter((_, i) => i % stride >= first && i % stride < first + size),
    size,
  );
}

function createMesh(asset: PuppetAsset, id: number, materials: readonly MeshStandardMaterial[]): SkinnedMesh {
  const { c, heap } = asset.runtime;
  const at = heap.scratch;
  c.qam_asset_mesh(asset.handle.pointer, id, at);
  const count = heap.int(at + 4);
  const vertices = heap.copyFloats(heap.int(at), VERTEX_FLOATS * count);
  const geometry = new BufferGeometry()
    .setIndex(
      new BufferAttribute(new Uint32Array(heap.copyBytes(heap.int(at + 8), 4 * heap.int(at + 12)).buffer), 1),
    )
    .setAttribute("position", column(vertices, VERTEX_FLOATS, 0, 3))
    .setAttribute("normal", column(vertices, VERTEX_FLOATS, 3, 3))
    .setAttribute("uv", column(vertices, VERTEX_FLOATS, 6, 2))
    .setAttribute("color", column(vertices, VERTEX_FLOATS, 8, 4))
    .setAttribute("skinIndex", column(new Uint16Array(vertices.buffer), 2 * VERTEX_FLOATS, 24, 4))
    .setAttribute("skinWeight", column(vertices, VERTEX_FLOATS, 16, 4));

  const target = at + 32;
  const shapes = Array.from({ length: heap.int(at + 16) }, (_, i) => {
    c.qam_asset_morph_target(asset.handle.pointer, id, i, target);
    const offsets = (from: number): BufferAttribute =>
      new BufferAttribute(from === 0 ? new Float32Array(3 * count) : heap.copyFloats(from, 3 * count), 3);
    const position = Object.assign(offsets(heap.int(target + 4)), {
      name: asset.morphs[heap.int(target)]?.name,
    });
    return { position, normal: offsets(heap.int(target + 8)) };
  });
  if (shapes.length > 0) {
    geometry.morphTargetsRelative = true;
    geometry.morphAttributes = {
      position: shapes.map(({ position }) => position),
      normal: shapes.map(({ normal }) => normal),
    };
  }
  const mesh = new SkinnedMesh(geometry, materials[heap.int(at + 20)]);
  mesh.normalizeSkinWeights();
  return mesh;
}

/**
 * Builds a model from the asset's own meshes, whatever file they came from. Its materials have a base colour
 * and its texture, and a vertex keeps its four heaviest joints. `SkeletonUtils.clone` makes copies that share the rest.
 */
export function createModel(asset: PuppetAsset): Group {
  if (asset.names.mesh.list.length === 0)
    throw new Error("the puppet has no meshes to draw; bake a model without --no-meshes");
  const model = Object.assign(new Group(), { name: asset.name });
  const bones = createBones(asset, model);
  const skeleton = createSkeleton(asset, bones);
  const materials = asset.names.material.list.map((name, id) => createMaterial(asset, name, id));
  asset.names.mesh.list.forEach((name, id) => {
    const mesh = Object.assign(createMesh(asset, id, materials), { name });
    mesh.bind(skeleton, new Matrix4());
    bones[asset.runtime.c.qam_asset_parent(asset.handle.pointer, TABLES.mesh, id)]?.add(mesh);
  });
  return model;
}
