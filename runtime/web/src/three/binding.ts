import { Object3D, Vector3 } from "three";

import { HostSkeleton } from "../host-skeleton.js";
import type { IkTarget } from "../posing.js";
import type { Puppet } from "../puppet.js";
import { listMeshes, matchMorphs, matchNodes, type Node } from "./nodes.js";

const vector = new Vector3();

/**
 * Has a puppet move a three.js model, such as the `scene` that GLTFLoader loaded from the puppet's model. Like
 * `AnimationMixer`, it sets each node's position, quaternion and scale, and each mesh's morph weights.
 */
export class PuppetBinding {
  readonly puppet: Puppet;
  readonly model: Object3D;
  /** For the puppet's IK constraints, in the model's space. They hold until they are changed. */
  targets: readonly IkTarget[] = [];
  /** Whether root motion moves and turns the model. */
  rootMotion = true;
  /** One for each named object that is no joint of the puppet. Those are left as they are. */
  readonly warnings: readonly string[];

  readonly #nodes: Node[];
  readonly #morphed: { influences: number[]; morphs: number[] }[] = [];
  readonly #morphs: Float32Array;
  #skeleton: HostSkeleton;
  #locals: Float32Array | undefined;

  constructor(puppet: Puppet, model: Object3D) {
    const { asset } = puppet;
    this.puppet = puppet;
    this.model = model;
    ({ nodes: this.#nodes, skeleton: this.#skeleton } = matchNodes(model, asset));
    this.#morphs = new Float32Array(asset.morphs.length);
    this.warnings = this.#skeleton.warnings;
    for (const { mesh, node } of listMeshes(this.#nodes)) {
      const joint = this.#skeleton.matches[node] ?? -1;
      if (asset.joints[joint]?.hidden) mesh.visible = false;
      const influences = mesh.morphTargetInfluences;
      if (influences) this.#morphed.push({ influences, morphs: matchMorphs(mesh, joint, asset) });
    }
  }

  /** `advance`, and then `pose`. */
  update(seconds: number): void {
    this.advance(seconds);
    if (this.puppet.isAlive && this.#skeleton.handle.isAlive) this.pose(); // A listener may have ended either.
  }

  /** Advances the puppet and applies its root motion. That is all that an unseen character needs. */
  advance(seconds: number): void {
    this.#skeleton.handle.check();
    const { model } = this;
    this.puppet.advanceThen(seconds, ({ x, y, z, yaw }) => {
      if (!this.rootMotion) return;
      model.position.add(vector.set(x, y, z).multiply(model.scale).applyQuaternion(model.quaternion));
      if (yaw !== 0) model.rotateY(yaw);
    });
  }

  /** Shows the puppet's present pose. Springs and locked feet follow the model's moves within its parent. */
  pose(): void {
    const { puppet, model } = this;
    const skeleton = this.#skeleton;
    vector.copy(model.position).divideScalar(Math.abs(model.scale.y) || 1);
    puppet.setPlace(vector.toArray(), model.quaternion.toArray());
    const locals = (this.#locals = puppet.poseLocals(this.#locals, { skeleton, targets: this.targets }));
    this.#nodes.forEach(({ object }, i) => {
      if (skeleton.matches[i] === -1) return;
      object.position.fromArray(locals, 10 * i);
      object.quaternion.fromArray(locals, 10 * i + 3);
      object.scale.fromArray(locals, 10 * i + 7);
    });

    if (this.#morphed.length > 0) puppet.poseInto({ morphs: this.#morphs });
    for (const { influences, morphs } of this.#morphed)
      morphs.forEach((morph, i) => (influences[i] = this.#morphs[morph] ?? influences[i] ?? 0));
  }

  /** Puts an object on a joint or a socket, by its name in qam. `object.removeFromParent()` takes it off. */
  attach(joint: string, object: Object3D): void {
    this.#skeleton.handle.check();
    const index = this.#skeleton.matches.indexOf(this.puppet.asset.names.joint.id(joint));
    (this.#nodes[index]?.object ?? this.#addNode(joint)).add(object);
  }

  /** Frees what the binding holds. The puppet and the model are their owner's to dispose of. */
  dispose(): void {
    this.#skeleton.dispose();
  }

  /** For a joint that only the puppet has. */
  #addNode(name: string): Object3D {
    const object = Object.assign(new Object3D(), { name, userData: { name } });
    this.model.add(object);
    this.#nodes.push({ object, name, parent: -1 });
    this.#skeleton.dispose();
    this.#skeleton = new HostSkeleton(this.puppet.asset, this.#nodes);
    // A first pose would start the springs.
    const isPosed = this.#locals !== undefined;
    this.#locals = undefined;
    if (isPosed) this.pose();
    return object;
  }
}
