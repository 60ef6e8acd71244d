import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

import { HostSkeleton, loadPuppet, Puppet } from "qam-animation";

import { assertNear, bake, buildPath } from "./models.js";

const bytes = bake(buildPath("samples/ranger.qam"));
const asset = await loadPuppet(bytes);
const memorySize = () => asset.runtime.c.memory.buffer.byteLength;

function walker() {
  const puppet = new Puppet(asset);
  puppet.setMode("walk");
  return puppet;
}

test("bad bytes throw our message, and leave other puppets working", async () => {
  const [hero, twin] = [walker(), walker()];
  twin.advance(1);
  const flipped = Uint8Array.from(bytes, (byte, i) => (i === 5000 ? byte ^ 1 : byte));
  await assert.rejects(loadPuppet(bytes.subarray(0, 5000)), /this baked puppet is cut short/);
  await assert.rejects(loadPuppet(flipped), /damaged/);
  await assert.rejects(loadPuppet(new ArrayBuffer(0)), /baked puppet/);
  await assert.rejects(loadPuppet("ranger.qamb"), TypeError);
  assert.throws(() => hero.restore(twin.save().subarray(0, 40)), /cut short/);
  assert.throws(() => new Puppet(Promise.resolve(asset)), TypeError);
  hero.advance(1);
  assert.equal(hero.checksum(), twin.checksum());
});

test("a bad argument throws and changes nothing", () => {
  const hero = walker();
  const before = hero.checksum();
  assert.throws(() => hero.advance(NaN), RangeError);
  assert.throws(() => hero.advance(), RangeError);
  assert.throws(() => hero.setSpeed(-1), RangeError);
  assert.throws(() => hero.setState("Fire"), /no state "Fire"; it has Grounded, Idle/);
  assert.throws(() => hero.play("wave"), /no animation "wave"/);
  assert.throws(() => hero.pose([{ ik: "gaze", position: [0, 0, 0] }]), /no ik "gaze"; it has none/);
  assert.throws(() => hero.poseInto({ palette: new Float32Array(16) }), /room for 16/);
  assert.equal(hero.setMode("wlak").outcome, "ignored");
  assert.equal(hero.checksum(), before);
});

test("a reply says why, and the status tells what plays", () => {
  const hero = walker();
  hero.setMode("fire");
  assert.deepEqual(hero.tryMode("jump"), {
    outcome: "refused",
    reason: '"jump" is refused while "arms" is active',
  });
  assert.equal(hero.setAnyMode(["jump", "run"]).outcome, "accepted");
  hero.advance(0.25);
  const { state, mode, segments } = hero.status();
  assert.deepEqual([state, mode, hero.status("arms").mode], ["WalkRight", "run", "fire"]);
  assert.deepEqual(segments.at(-1), {
    animation: "walkRight",
    weight: 1,
    progress: 0.5,
    duration: asset.duration("walkRight"),
    timeLeft: 0.25,
  });
});

test("a listener that throws stops neither the step nor the other listeners", () => {
  const [hero, twin] = [walker(), walker()];
  const times = [];
  const stop = hero.subscribe("footstep", () => {
    throw new Error("ouch");
  });
  hero.subscribe("footstep", ({ time }) => times.push(time));
  assert.throws(() => hero.advance(0.75), /ouch/);
  assert.throws(
    () => hero.advance(1),
    (error) => error instanceof AggregateError && error.errors.length === 2,
  );
  stop();
  hero.advance(0.25);
  twin.advance(2);
  assert.deepEqual(times, [0.5, 1, 1.5, 2]);
  assert.equal(hero.checksum(), twin.checksum());
});

test("a listener may pose, steer, and drive another puppet, but not move its own time", () => {
  const [hero, other, twin] = [walker(), walker(), walker()];
  twin.advance(0.5);
  const heard = [];
  other.subscribe("footstep", ({ time }) => heard.push(`other ${time}`));
  const stop = hero.subscribe("footstep", () => {
    stop();
    assertNear(hero.poseJoint("foot.r"), twin.poseJoint("foot.r"), 1e-6);
    assert.throws(() => hero.advance(1), /listener/);
    other.advance(0.5);
    heard.push(hero.setMode("idle").outcome);
  });
  hero.subscribe(({ reply, time }) => reply && heard.push(`${reply.outcome} ${time}`));
  hero.advance(2);
  assert.deepEqual(heard, ["other 0.5", "deferred", "accepted 0.5"]);
});

test("a puppet may be disposed of by its listener, and outlives its asset's disposal", async () => {
  const own = await loadPuppet(bytes);
  const hero = new Puppet(own);
  own.dispose();
  let steps = 0;
  hero.subscribe("footstep", () => ++steps && hero.dispose());
  hero.setMode("walk");
  hero.advance(3);
  hero.dispose();
  assert.equal(steps, 1);
  assert.throws(() => hero.advance(1), /disposed/);
  assert.throws(() => new Puppet(own), /disposed/);
});

test("a pose stays valid when the memory grows, also under a listener", async () => {
  const hero = walker();
  hero.advance(0.25);
  const { palette } = hero.pose();
  const copy = [...palette];
  const before = memorySize();
  const crowd = [];
  hero.subscribe("footstep", () => {
    while (memorySize() === before) crowd.push(new Puppet(asset));
  });
  hero.advance(0.5);
  assert.ok(memorySize() > before);
  assert.deepEqual([...palette], copy);
  const twin = walker();
  twin.advance(0.75);
  assert.deepEqual(hero.pose().palette, twin.pose().palette);
  for (const puppet of crowd) puppet.dispose();
});

for (const how of ["disposed of", "forgotten"]) {
  test(`what is ${how} gives its memory back`, async () => {
    setFlagsFromString("--expose-gc");
    const before = memorySize();
    const rounds = (4 * before) / bytes.length;
    for (let round = 0; round < rounds; ++round) {
      const own = await loadPuppet(bytes);
      const made = [own, new Puppet(own), new HostSkeleton(own, [{ name: "head", parent: -1 }])];
      made[1].subscribe(() => made[1].pose());
      made[1].restore(made[1].save());
      if (how === "disposed of") for (const one of made) one.dispose();
      else await sleep(0, runInNewContext("gc")());
    }
    assert.ok(memorySize() < 2 * before, `${before} grew to ${memorySize()}`);
  });
}

test("a sprite has its frames and sheets", async () => {
  const slime = new Puppet(await loadPuppet(bake(buildPath("samples/slime.qam"))));
  const { sheet, origin, size } = slime.frame();
  const { width, height, pixels } = slime.asset.sheet(sheet);
  assert.equal(pixels.length, 4 * width * height);
  assert.ok(size[0] > 0 && origin[0] + size[0] <= width && origin[1] + size[1] <= height);
  assert.throws(() => walker().frame(), /no layer/);
});
