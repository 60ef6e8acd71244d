// Draws one mesh of a model for a whole crowd in one call. Every mesh is skinned, a rigid one to a single matrix.
// The members' skin matrices lie one after another in one texture, and the shader adds its instance's offset.

import {
  BufferAttribute,
  BufferGeometry,
  DataTexture,
  FloatType,
  type InstancedBufferAttribute,
  InstancedMesh,
  type Material,
  Matrix4,
  type Mesh,
  MeshDepthMaterial,
  MeshDistanceMaterial,
  RGBADepthPacking,
  RGBAFormat,
  ShaderChunk,
  Skeleton,
} from "three";

import type { PaletteEntry } from "../host-skeleton.js";
import { isSkinned, type Node } from "./nodes.js";

/** The palette that a model's meshes need, in which equal entries are shared. */
export class PaletteBuilder {
  readonly entries: PaletteEntry[] = [];
  readonly #nodes: readonly Node[];

  constructor(nodes: readonly Node[]) {
    this.#nodes = nodes;
  }

  /** A geometry that shares the mesh's vertices, and is skinned to this palette. */
  addMesh(mesh: Mesh, node: number): BufferGeometry {
    const { attributes, index, groups, drawRange, morphAttributes, morphTargetsRelative } = mesh.geometry;
    const geometry = Object.assign(new BufferGeometry(), {
      attributes: { ...attributes },
      index,
      groups,
      drawRange,
      morphAttributes,
      morphTargetsRelative,
    });
    const count = geometry.getAttribute("position").count;
    if (isSkinned(mesh)) {
      const { bones, boneInverses } = mesh.skeleton;
      const places = bones.map((bone, i) =>
        this.#place(
          this.#nodes.findIndex(({ object }) => object === bone),
          mesh.bindMatrix.clone().premultiply(boneInverses[i] ?? new Matrix4()),
        ),
      );
      const own = geometry.getAttribute("skinIndex");
      const indices = Uint16Array.from(
        { length: 4 * count },
        (_, i) => places[own.getComponent(i >> 2, i & 3)] ?? 0,
      );
      return geometry.setAttribute("skinIndex", new BufferAttribute(indices, 4));
    }
    const weights = Float32Array.from({ length: 4 * count }, (_, i) => Number(i % 4 === 0));
    return geometry
      .setAttribute(
        "skinIndex",
        new BufferAttribute(new Uint16Array(4 * count).fill(this.#place(node, new Matrix4())), 4),
      )
      .setAttribute("skinWeight", new BufferAttribute(weights, 4));
  }

  #place(joint: number, { elements }: Matrix4): number {
    const known = this.entries.findIndex(
      (entry) => entry.joint === joint && elements.every((number, i) => number === entry.inverseBind[i]),
    );
    return known >= 0 ? known : this.entries.push({ joint, inverseBind: elements }) - 1;
  }
}

/** The renderer does this for a mirrored object, but it cannot see a mirror in a skin matrix. */
export function reverseTriangles(geometry: BufferGeometry): void {
  const { index } = geometry;
  const { count } = index ?? geometry.getAttribute("position");
  const corners = Uint32Array.from({ length: count }, (_, i) => i + 2 - 2 * (i % 3));
  geometry.setIndex(new BufferAttribute(index ? corners.map((corner) => index.getX(corner)) : corners, 1));
}

/** A skeleton with no bones, whose `matrices` are written from outside. */
export class CrowdSkeleton extends Skeleton {
  readonly matrices: Float32Array;

  /** `stride` is the number of matrices for each member. */
  constructor(
    readonly stride: number,
    members: number,
  ) {
    super();
    const side = 4 * Math.max(1, Math.ceil(Math.sqrt(stride * members) / 2));
    this.boneMatrices = this.matrices = new Float32Array(4 * side * side);
    this.boneTexture = new DataTexture(this.matrices, side, side, RGBAFormat, FloatType);
  }

  override update(): void {
    // The crowd marks the texture when it has posed.
  }
}

function forCrowd<T extends Material>(source: T, stride: number): T {
  const material = source.clone();
  const chunk = ShaderChunk.skinbase_vertex.replaceAll(
    "getBoneMatrix(",
    `getBoneMatrix( float( gl_InstanceID * ${stride} ) +`,
  );
  material.onBeforeCompile = (shader, renderer) => {
    source.onBeforeCompile(shader, renderer);
    shader.vertexShader = shader.vertexShader.replace("#include <skinbase_vertex>", chunk);
  };
  material.customProgramCacheKey = () => `${source.customProgramCacheKey()} qam ${stride}`;
  return material;
}

export class CrowdMesh extends InstancedMesh {
  // What the renderer asks of a SkinnedMesh.
  readonly isSkinnedMesh = true;
  readonly bindMatrix = new Matrix4();
  readonly bindMatrixInverse = new Matrix4();

  constructor(
    source: Mesh,
    geometry: BufferGeometry,
    readonly skeleton: CrowdSkeleton,
    places: InstancedBufferAttribute,
  ) {
    const { material, name, castShadow, receiveShadow, renderOrder } = source;
    const convert = <T extends Material>(own: T): T => forCrowd(own, skeleton.stride);
    super(geometry, Array.isArray(material) ? material.map(convert) : convert(material), 0);
    Object.assign(this, { name, castShadow, receiveShadow, renderOrder });
    this.instanceMatrix = places;
    this.count = places.count;
    this.frustumCulled = false;
    // Older versions of three.js read a shadow's depth from its colour.
    this.customDepthMaterial = convert(new MeshDepthMaterial({ depthPacking: RGBADepthPacking }));
    this.customDistanceMaterial = convert(new MeshDistanceMaterial());
  }

  override raycast(): void {
    // Only the GPU has the posed vertices.
  }

  override dispose(): void {
    super.dispose();
    this.geometry.dispose();
    for (const material of [this.material, this.customDepthMaterial, this.customDistanceMaterial].flat())
      material?.dispose();
  }
}
