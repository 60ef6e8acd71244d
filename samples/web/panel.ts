// The page's controls. Names come from a user's file, so they are only ever set as text.

import type { Puppet, PuppetEvent } from "qam-animation";

export function element<T extends HTMLElement>(id: string, type: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`the page has no #${id}`);
  return found;
}

const modes = element("modes", HTMLElement);
const events = element("events", HTMLElement);
let audio: AudioContext | undefined;

export function tell(text: string): void {
  element("notice", HTMLElement).textContent = text;
}

function thud(pitch: number): void {
  if (!audio) return;
  const tone = new OscillatorNode(audio, { frequency: pitch });
  const volume = new GainNode(audio, { gain: 0.3 });
  volume.gain.setTargetAtTime(0, audio.currentTime, 0.02);
  tone.connect(volume).connect(audio.destination);
  tone.start();
  tone.stop(audio.currentTime + 0.15);
}

function log({ kind, time, name, data }: PuppetEvent): void {
  if (kind !== "event") return;
  events.prepend(
    Object.assign(document.createElement("li"), { textContent: `${time.toFixed(3)} s ${name} ${data}` }),
  );
  events.children[6]?.remove();
}

function modeButton(puppet: Puppet, mode: string): HTMLElement {
  const button = Object.assign(document.createElement("button"), { textContent: mode });
  button.onclick = () => {
    audio ??= new AudioContext(); // A page may make sound only after a click.
    tell(puppet.setMode(mode).reason);
  };
  return button;
}

function parameterField(puppet: Puppet, name: string): HTMLElement {
  const field = Object.assign(document.createElement("input"), {
    type: "number",
    step: "any",
    valueAsNumber: puppet.parameter(name),
  });
  field.oninput = () => {
    if (Number.isFinite(field.valueAsNumber)) puppet.setParameter(name, field.valueAsNumber);
  };
  const label = document.createElement("label");
  label.append(name, field);
  return label;
}

export function showControls(puppet: Puppet): void {
  const { asset } = puppet;
  element("name", HTMLElement).textContent = asset.name;
  modes.replaceChildren(...asset.modes.map((mode) => modeButton(puppet, mode)));
  element("parameters", HTMLElement).replaceChildren(
    ...asset.parameters.map((name) => parameterField(puppet, name)),
  );
  events.replaceChildren();
  puppet.subscribe(log);
  puppet.subscribe("footstep", ({ data }) => {
    thud(data === "left" ? 110 : 130);
  });
}

export function lightModes(puppet: Puppet): void {
  const current = puppet.asset.machines.map((machine) => puppet.status(machine).mode);
  for (const button of modes.children) button.ariaPressed = String(current.includes(button.textContent));
}
