// The scene around the characters.

import * as THREE from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";

const BACKGROUND = 0x1c212c;

export class Stage {
  readonly scene = new THREE.Scene();
  readonly #renderer: THREE.WebGLRenderer;
  readonly #camera = new THREE.PerspectiveCamera(35);
  readonly #controls: OrbitControls;
  readonly #sun = new THREE.DirectionalLight(0xfff2e0, 2.5);

  constructor(canvas: HTMLCanvasElement) {
    this.#renderer = new THREE.WebGLRenderer({ canvas, antialias: true });
    this.#renderer.setPixelRatio(devicePixelRatio);
    this.#renderer.shadowMap.enabled = true;
    this.#camera.position.set(2.2, 2.2, 5.4);
    this.#controls = new OrbitControls(this.#camera, canvas);
    this.#controls.target.set(0, 1, 0);

    const floor = new THREE.Mesh(
      new THREE.PlaneGeometry(400, 400),
      new THREE.MeshLambertMaterial({ color: 0x39425a }),
    );
    floor.rotateX(-Math.PI / 2).receiveShadow = true;
    const grid = new THREE.GridHelper(400, 400, 0x5a6478, 0x5a6478).translateY(0.002);
    this.#sun.castShadow = true;
    this.#sun.shadow.mapSize.setScalar(2048);
    Object.assign(this.#sun.shadow.camera, { left: -14, right: 14, top: 14, bottom: -14 });
    this.scene.background = new THREE.Color(BACKGROUND);
    this.scene.fog = new THREE.Fog(BACKGROUND, 10, 45);
    this.scene.add(
      floor,
      grid,
      this.#sun,
      this.#sun.target,
      new THREE.HemisphereLight(0xdde6ff, 0x404050, 1.6),
    );
  }

  /** Draws, with the camera and the sun moved along to `hero`. */
  render(hero: THREE.Vector3): void {
    const shift = hero.clone().sub(this.#sun.target.position);
    for (const point of [this.#camera.position, this.#controls.target, this.#sun.target.position])
      point.add(shift);
    this.#sun.position.set(8, 16, 10).add(hero);
    this.#controls.update();

    if (!this.#renderer.getSize(new THREE.Vector2()).equals(new THREE.Vector2(innerWidth, innerHeight))) {
      this.#renderer.setSize(innerWidth, innerHeight, false);
      this.#camera.aspect = innerWidth / innerHeight;
      this.#camera.updateProjectionMatrix();
    }
    this.#renderer.render(this.scene, this.#camera);
  }
}
