import { DynamicDrawUsage, Group, InstancedBufferAttribute, Matrix4, Mesh, type Object3D } from "three";

import { HostSkeleton } from "../host-skeleton.js";
import type { IkTarget } from "../posing.js";
import { type Puppet, STEP_RULE } from "../puppet.js";
import { CrowdMesh, CrowdSkeleton, PaletteBuilder, reverseTriangles } from "./crowd-meshes.js";
import { chainOf, listMeshes, matchMorphs, matchNodes } from "./nodes.js";

/** Where a member stands in its crowd: metres, and a turn about Y in radians. */
export interface Place {
  x: number;
  y: number;
  z: number;
  yaw: number;
}

interface Member {
  readonly puppet: Puppet;
  readonly place: Place;
  readonly palette: Float32Array;
}

const position = new Float64Array(3);
const rotation = new Float64Array(4);

/**
 * Draws many puppets of one asset with WebGLRenderer, in one call for each mesh of their model. The members have
 * no objects in the scene: their skin matrices go straight to the GPU. To take one out, dispose of its puppet.
 */
export class PuppetCrowd extends Group {
  readonly puppets: readonly Puppet[];
  /** One for each puppet. Change them to move the members, as root motion does. */
  readonly places: readonly Place[];
  /** IK targets by the index of their puppet, in its model's space. They hold until they are changed. */
  readonly targets = new Map<number, readonly IkTarget[]>();
  /** Whether root motion changes the places. */
  rootMotion = true;

  readonly #members: readonly Member[];
  readonly #host: HostSkeleton;
  readonly #skeleton: CrowdSkeleton;
  readonly #matrices: InstancedBufferAttribute;
  readonly #meshes: { mesh: CrowdMesh; morphs: number[]; shape: Mesh }[] = [];
  readonly #morphs: Float32Array;
  #isPosed = false;

  /** It reads `model`, with any meshes that hang from its bones, and leaves it as it is. */
  constructor(puppets: readonly Puppet[], model: Object3D) {
    super();
    const asset = puppets[0]?.asset;
    if (!asset || puppets.some((puppet) => puppet.asset !== asset))
      throw new RangeError("a crowd needs at least one puppet, and all of one asset");
    const { nodes, skeleton: probe } = matchNodes(model, asset);
    probe.dispose();
    const palette = new PaletteBuilder(nodes);
    const parts = listMeshes(nodes)
      .map((part) => ({ ...part, joint: probe.matches[part.node] ?? -1 }))
      .filter(
        ({ mesh, joint }) =>
          chainOf(mesh, model).every(({ visible }) => visible) && !asset.joints[joint]?.hidden,
      )
      .map((part) => ({ ...part, geometry: palette.addMesh(part.mesh, part.node) }));

    const floats = 16 * palette.entries.length;
    this.#host = new HostSkeleton(asset, nodes, palette.entries);
    this.#skeleton = new CrowdSkeleton(palette.entries.length, puppets.length);
    this.#matrices = new InstancedBufferAttribute(new Float32Array(16 * puppets.length), 16).setUsage(
      DynamicDrawUsage,
    );
    puppets.forEach((_, i) => new Matrix4().toArray(this.#matrices.array, 16 * i));
    this.#morphs = new Float32Array(asset.morphs.length);
    this.#members = puppets.map((puppet, i) => ({
      puppet,
      place: { x: 0, y: 0, z: 0, yaw: 0 },
      palette: this.#skeleton.matrices.subarray(floats * i, floats * (i + 1)),
    }));
    this.puppets = [...puppets];
    this.places = this.#members.map(({ place }) => place);
    for (const { mesh, joint, geometry } of parts) {
      if (chainOf(mesh, model).reduce((sign, { scale: { x, y, z } }) => sign * Math.sign(x * y * z), 1) < 0)
        reverseTriangles(geometry);
      const copy = new CrowdMesh(mesh, geometry, this.#skeleton, this.#matrices);
      this.add(copy);
      this.#meshes.push({
        mesh: copy,
        morphs: matchMorphs(mesh, joint, asset),
        shape: Object.assign(new Mesh(), { morphTargetInfluences: mesh.morphTargetInfluences?.slice() }),
      });
    }
  }

  /** `advance`, and then `pose`. */
  update(seconds: number): void {
    this.advance(seconds);
    if (this.#host.handle.isAlive) this.pose(); // A listener may have disposed of it.
  }

  /** Advances every puppet and applies its root motion. What a listener throws comes out after the last one. */
  advance(seconds: number): void {
    if (!(seconds >= 0 && seconds < Infinity)) throw new RangeError(STEP_RULE);
    const errors: unknown[] = [];
    for (const { puppet, place } of this.#members) {
      if (!puppet.isAlive) continue;
      try {
        puppet.advanceThen(seconds, ({ x, y, z, yaw }) => {
          if (!this.rootMotion) return;
          const [sine, cosine] = [Math.sin(place.yaw), Math.cos(place.yaw)];
          place.x += cosine * x + sine * z;
          place.y += y;
          place.z += cosine * z - sine * x;
          place.yaw += yaw;
        });
      } catch (error) {
        errors.push(error);
      }
    }
    if (errors.length > 0)
      throw errors.length === 1 ? errors[0] : new AggregateError(errors, String(errors[0]));
  }

  /** Shows every puppet's present pose, at its place. */
  pose(): void {
    const morphed = this.#meshes.filter(({ morphs }) => morphs.length > 0);
    const morphs = morphed.length > 0 ? this.#morphs : undefined;
    this.#isPosed = true;
    this.#members.forEach(({ puppet, place, palette }, i) => {
      if (puppet.isAlive) {
        this.#stand(i, puppet, place);
        puppet.poseInto({ palette, morphs }, { skeleton: this.#host, targets: this.targets.get(i) });
      } else {
        palette.fill(0);
      }
      for (const { mesh, morphs: own, shape } of morphed) {
        const weights = shape.morphTargetInfluences ?? [];
        own.forEach((morph, target) => (weights[target] = this.#morphs[morph] ?? weights[target] ?? 0));
        mesh.setMorphAt(i, shape);
      }
    });
    this.#matrices.needsUpdate = true;
    for (const texture of [this.#skeleton.boneTexture, ...morphed.map(({ mesh }) => mesh.morphTexture)]) {
      if (texture) texture.needsUpdate = true;
    }
  }

  /** The renderer calls this, so a crowd that starts paused is posed before it is drawn. */
  override updateMatrixWorld(force?: boolean): void {
    if (!this.#isPosed) this.pose();
    super.updateMatrixWorld(force);
  }

  /** It throws, since a copy would need puppets of its own. */
  override clone(): never {
    throw new Error("a crowd cannot be cloned; make another with its own puppets");
  }

  /** Frees what the crowd made. The puppets and the model are their owner's to dispose of. */
  override dispose(): void {
    this.#host.dispose();
    this.#skeleton.dispose();
    for (const { mesh } of this.#meshes) mesh.dispose();
  }

  /** Gives a member's place to its puppet, for springs and locked feet, and to the renderer. */
  #stand(index: number, puppet: Puppet, { x, y, z, yaw }: Place): void {
    const halfSine = (rotation[1] = Math.sin(yaw / 2));
    const halfCosine = (rotation[3] = Math.cos(yaw / 2));
    const matrix = this.#matrices.array;
    const at = 16 * index;
    matrix[at] = matrix[at + 10] = 1 - 2 * halfSine * halfSine;
    matrix[at + 8] = 2 * halfSine * halfCosine;
    matrix[at + 2] = -2 * halfSine * halfCosine;
    matrix[at + 5] = matrix[at + 15] = 1;
    matrix[at + 12] = position[0] = x;
    matrix[at + 13] = position[1] = y;
    matrix[at + 14] = position[2] = z;
    puppet.setPlace(position, rotation);
  }
}
