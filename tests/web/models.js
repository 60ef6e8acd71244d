// The puppets and models that the tests and the benchmark use, made by the native tools.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";

// run.sh copies this folder to build/web/tests.
export const buildPath = (path) => join(import.meta.dirname, "../..", path);
export const sourcePath = (path) => buildPath(join("..", path));
export const sharedPath = (path) => sourcePath(join("../shared", path));
export const skipWithout = (path) => ({ skip: !existsSync(path) && `${path} is absent` });

export const scratch = mkdtempSync(join(tmpdir(), "qam-web-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

export function qam(...words) {
  return execFileSync(buildPath("bin/qam"), words.map(String), {
    encoding: "utf8",
    stdio: "pipe",
    maxBuffer: 1 << 28,
  });
}

export const jsonLines = (text) =>
  text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

/** Where `bake` last wrote. */
export const baked = join(scratch, "baked.qamb");

export function bake(file, ...options) {
  qam("bake", file, "-o", baked, ...options);
  return readFileSync(baked);
}

/** Node cannot decode images, so the model has no textures. */
export function loadGltf(file) {
  const loader = new GLTFLoader().register(() => ({ name: "no textures", loadTexture: async () => null }));
  globalThis.ProgressEvent ??= class extends Event {};
  loader.manager.setURLModifier((url) =>
    url.startsWith("data:") ? url : `data:;base64,${readFileSync(join(dirname(file), url), "base64")}`,
  );
  return loader.parseAsync(new Uint8Array(readFileSync(file)).buffer, "");
}

/** A .qam file that loops a model's clip. `more` goes into its puppet. */
export function looping(model, clip, more = "") {
  const file = join(scratch, "looping.qam");
  writeFileSync(
    file,
    `<qam version="1">
    <machine name="body" start="A"><state name="A"><playAnimation animation="${clip}"/><loop/></state></machine>
    <puppet name="looping" model="${model}">${more}</puppet></qam>`,
  );
  return file;
}

export function assertNear(got, expected, tolerance, what = "") {
  assert.equal(got.length, expected.length, what);
  const isNear = expected.every((number, i) => Math.abs(number - got[i]) <= tolerance);
  assert.ok(isNear, `${what}: ${[...got]} is not ${[...expected]}`);
}
