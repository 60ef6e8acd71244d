// A hero, and behind it a crowd of the same asset.

import { Puppet, type PuppetAsset } from "qam-animation";
import { PuppetBinding, PuppetCrowd } from "qam-animation/three";
import { Group, type Object3D } from "three";

export class Cast extends Group {
  readonly hero: PuppetBinding;
  #crowd: PuppetCrowd | undefined;

  constructor(asset: PuppetAsset, model: Object3D) {
    super();
    model.traverse((object) => (object.castShadow = true));
    this.hero = new PuppetBinding(new Puppet(asset), model);
    this.add(model);
  }

  setCrowdSize(size: number): void {
    for (const puppet of this.#crowd?.puppets ?? []) puppet.dispose();
    this.#crowd?.removeFromParent().dispose();
    this.#crowd = undefined;
    if (size === 0) return;

    const puppets = Array.from({ length: size }, (_, seed) => new Puppet(this.hero.puppet.asset, seed));
    for (const puppet of puppets) puppet.advance(Math.random());
    this.#crowd = new PuppetCrowd(puppets, this.hero.model);
    this.#crowd.rootMotion = false; // They keep their ranks.
    const columns = Math.ceil(Math.sqrt(2 * size));
    this.#crowd.places.forEach((place, i) => {
      place.x = 1.5 * ((i % columns) - columns / 2) - 1;
      place.z = -4 - 1.8 * Math.floor(i / columns);
    });
    this.add(this.#crowd);
  }

  update(seconds: number): void {
    // Each member takes a new mode every three seconds or so.
    const { modes } = this.hero.puppet.asset;
    for (const puppet of this.#crowd?.puppets ?? []) {
      if (Math.random() < seconds / 3) puppet.setMode(modes[Math.floor(Math.random() * modes.length)] ?? "");
    }
    this.#crowd?.update(seconds);
    this.hero.update(seconds);
  }

  override dispose(): void {
    this.setCrowdSize(0);
    this.hero.dispose();
    this.hero.puppet.dispose();
    this.hero.puppet.asset.dispose();
    this.removeFromParent();
  }
}
