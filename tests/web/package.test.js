// The packed package, installed in an empty folder: in Node, and under the demo page in Chromium.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";

import { chromium } from "playwright-core";
import { build, createServer, preview } from "vite";

import { assertNear, bake, baked, buildPath, qam, scratch, sourcePath } from "./models.js";

const root = join(scratch, "game");
const run = (program, ...words) => execFileSync(program, words, { cwd: root, encoding: "utf8" }).trim();
const version = /project\(qam VERSION (\S+)/.exec(readFileSync(sourcePath("CMakeLists.txt"), "utf8"))[1];
mkdirSync(root);
writeFileSync(join(root, "package.json"), '{"type": "module"}');
run("npm", "install", "--offline", "--no-audit", "--no-fund", buildPath(`web/qam-animation-${version}.tgz`));

test("it works in Node, with nothing else installed", () => {
  bake(buildPath("samples/ranger.qam"), "--no-meshes");
  const script = `
    import { readFileSync } from "node:fs";
    import { loadPuppet, Puppet } from "qam-animation";
    const hero = new Puppet(await loadPuppet(readFileSync(process.argv[1])));
    hero.subscribe("footstep", (event) => console.log(event.data, event.time));
    hero.setMode("walk");
    hero.advance(1.2);`;
  assert.equal(run("node", "--input-type=module", "--eval", script, baked), "right 0.5\nleft 1");
});

test("the module is at most 220 KB gzipped", () => {
  const { length } = gzipSync(readFileSync(join(root, "node_modules/qam-animation/dist/qam.wasm")));
  assert.ok(length <= 220_000, `it is ${length} bytes`);
});

cpSync(buildPath("web/demo"), root, { recursive: true });
rmSync(join(root, "tsconfig.json"));
symlinkSync(buildPath("web/node_modules/three"), join(root, "node_modules/three"));
const vite = { root, logLevel: "error" };

const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? run("sh", "-c", "command -v chromium"),
  args: ["--enable-unsafe-swiftshader", "--disable-background-networking", "--disable-component-update"],
});
after(() => browser.close());

/** The page's frames run only through `frames`, at 20 a second, however slow the machine is. */
async function openDemo(context, server) {
  const page = await browser.newPage({ viewport: { width: 800, height: 500 } });
  const errors = [];
  page.on("pageerror", (error) => errors.push(error));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  context.after(async () => {
    await page.close();
    await server.close();
    assert.deepEqual(errors, []);
  });
  await page.addInitScript(() => {
    let [next, now] = [undefined, 0];
    window.requestAnimationFrame = (callback) => (next = callback);
    window.runFrames = (count) => {
      for (let i = 0; i < count; ++i) next((now += 50));
      return document.querySelector("canvas").toDataURL();
    };
  });
  await page.goto(server.resolvedUrls.local[0]);
  await page.getByRole("button", { name: "walk", exact: true }).waitFor();
  return { page, frames: (count) => page.evaluate((own) => window.runFrames(own), count) };
}

test("in a Vite page a click on a mode brings footsteps, another picture and the bones of qam pose", async (context) => {
  const { page, frames } = await openDemo(context, await (await createServer(vite)).listen());
  await page.locator("#crowd").fill("0");
  const standing = await frames(1);
  await page.getByRole("button", { name: "walk", exact: true }).click();
  assert.notEqual(await frames(14), standing);
  assert.deepEqual(await page.locator("#events li").allTextContents(), ["0.500 s footstep right"]);

  const bones = await page.evaluate(async () => {
    const { model } = (await import("/main.ts")).cast.hero;
    return model
      .getObjectsByProperty("isBone", true)
      .map((bone) => [bone.userData.name, bone.matrixWorld.elements]);
  });
  const { joints } = JSON.parse(
    qam("pose", buildPath("samples/ranger.qam"), "--time", 0.7, "--at", "0:mode=walk"),
  );
  assert.ok(bones.length > 20);
  for (const [name, matrix] of bones) assertNear(matrix, joints[name], 2e-3, name);
});

test("the built page draws a crowd, takes a dropped file, and tells of a bad one", async (context) => {
  await build(vite);
  const { page, frames } = await openDemo(context, await preview(vite));
  const drop = (bytes) =>
    page.evaluate((base64) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], "<b>.qamb"));
      document.dispatchEvent(new DragEvent("drop", { dataTransfer }));
    }, bytes.toString("base64"));

  const raptor = bake(buildPath("samples/raptor.qam"));
  await drop(raptor.subarray(0, 999));
  await page.getByText("<b>.qamb: this baked puppet is cut short").waitFor();
  await drop(raptor);
  await page.getByRole("heading", { name: "raptor" }).waitFor();
  const crowded = await frames(1);
  await page.locator("#crowd").fill("0");
  // A crowd adds far more detail to the picture than a frame of the hero's breathing does.
  assert.ok(crowded.length > 1.2 * (await frames(1)).length);
});
