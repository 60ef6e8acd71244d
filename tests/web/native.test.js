// The package against the native runtime.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";

import { loadPuppet, Puppet } from "qam-animation";

import { assertNear, bake, baked, buildPath, jsonLines, qam, sourcePath } from "./models.js";

const INPUTS = {
  mode: (puppet, value) => puppet.setMode(value),
  state: (puppet, value) => puppet.setState(value),
  speed: (puppet, value) => puppet.setSpeed(Number(value)),
  goal: (puppet, value) => (value ? puppet.setGoal(value) : puppet.clearGoal()),
};

/** Does what `qam run` does for these arguments. */
function traceOf(asset, words) {
  const valuesOf = (flag) => words.filter((_, i) => words[i - 1] === flag);
  const puppet = new Puppet(asset, BigInt(valuesOf("--seed")[0] ?? 0));
  const trace = [];
  puppet.subscribe((event) => trace.push(event));
  for (const input of valuesOf("--at")) {
    const [, time, key, value] = /^(.+?):(.+?)=(.*)$/.exec(input);
    puppet.advance(time - puppet.time);
    INPUTS[key](puppet, value);
  }
  puppet.advance(valuesOf("--seconds")[0] - puppet.time);
  return trace;
}

test("each conformance case has the trace of qam run", async () => {
  const cases = readdirSync(sourcePath("tests/conformance")).filter((name) => name.endsWith(".jsonl"));
  assert.ok(cases.length > 10);
  for (const name of cases) {
    const [{ args }] = jsonLines(readFileSync(sourcePath(`tests/conformance/${name}`), "utf8"));
    const file = sourcePath(`tests/conformance/${name.replace(".jsonl", ".qam")}`);
    const expected = jsonLines(qam("run", file, "--json", ...args));
    const trace = traceOf(await loadPuppet(bake(file)), args);
    assert.deepEqual(
      trace.map((event) => [event.kind, event.machine, event.name, event.data, event.reply?.outcome]),
      expected.map((line) => [line.kind, line.machine ?? "", line.name, line.data ?? "", line.result]),
      name,
    );
    assertNear(
      trace.map(({ time }) => time),
      expected.map(({ t }) => t),
      1e-9,
      name,
    );
  }
});

for (const sample of ["ranger", "playground", "slime"]) {
  test(`the ${sample} has the native checksums, and goes on from native snapshots`, async () => {
    const asset = await loadPuppet(bake(buildPath(`samples/${sample}.qam`)));
    const modes = Array.from(
      { length: 200 },
      (_, i) => asset.modes[((i >> 2) * 7 + (i >> 5)) % asset.modes.length],
    );
    const script = [
      sourcePath("tests/web/native_states.py"),
      buildPath("lib/libqam_c.so"),
      baked,
      "5",
      "0.083",
      ...modes,
    ];
    const lines = execFileSync("python3", script, { encoding: "utf8", maxBuffer: 1 << 28 })
      .trim()
      .split("\n");
    const [puppet, restored] = [new Puppet(asset, 5), new Puppet(asset)];
    modes.forEach((mode, i) => {
      const [checksum, snapshot] = lines[i].split(" ");
      for (const one of i === 0 ? [puppet] : [puppet, restored]) {
        one.setMode(mode);
        one.advance(0.083);
        assert.equal(one.checksum(), BigInt(checksum), `step ${i}`);
      }
      restored.restore(Buffer.from(snapshot, "hex"));
    });
  });
}

test("a pose with blends, springs, locked feet and IK is that of qam track", async () => {
  const file = buildPath("samples/playground.qam");
  const inputs = ["--at", "0:param.forward=2", "--at", "0:ik.gaze=2,2,2", "--at", "0:mode=aim"];
  const expected = jsonLines(qam("track", file, "--seconds", 1, "--fps", 50, ...inputs)).at(-1);
  const hero = new Puppet(await loadPuppet(bake(file, "--no-meshes")));
  const targets = [{ ik: "gaze", position: [2, 2, 2] }];
  hero.advance(0); // As in `qam track`, the puppet has started, so the parameter is smoothed.
  hero.setParameters({ forward: 2 });
  hero.setMode("aim");
  let walked = 0;
  for (let step = 0; step <= 50; ++step) {
    hero.advance(step === 0 ? 0 : 0.02);
    hero.pose(targets);
    walked += hero.rootMotion().z;
  }
  const { joints } = hero.pose(targets);
  hero.asset.joints.forEach(({ name }, i) =>
    assertNear(joints.subarray(16 * i, 16 * i + 16), expected.joints[name], 1e-3, name),
  );
  assertNear(hero.poseJoint("head", targets), expected.joints.head, 1e-3);
  assertNear([walked], [expected.root.position[2]], 1e-4);
});

test("each stored baked file opens, and takes its snapshots", async () => {
  const stored = (name) => readFileSync(sourcePath(`tests/stored/${name}`));
  const names = readdirSync(sourcePath("tests/stored"));
  let restored = 0;
  for (const name of names.filter((own) => own.endsWith(".qamb"))) {
    const puppet = new Puppet(await loadPuppet(stored(name)));
    for (const snapshot of names.filter(
      (own) => own.startsWith(name.slice(0, -5)) && own.endsWith(".qams"),
    )) {
      puppet.restore(stored(snapshot));
      assert.ok(puppet.time > 0, snapshot);
      ++restored;
    }
  }
  assert.ok(restored > 10);
});
