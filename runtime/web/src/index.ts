export { type Joint, type LoadOptions, loadPuppet, type Morph, type Picture, PuppetAsset } from "./asset.js";
export type { EventKind, Listener, PuppetEvent, Reply } from "./events.js";
export { type HostJoint, HostSkeleton, type PaletteEntry } from "./host-skeleton.js";
export type { IkTarget, Pose, PoseOptions } from "./posing.js";
export { type PlayOptions, Puppet, type RootMotion } from "./puppet.js";
export type { MachineStatus, Segment, SpriteFrame } from "./status.js";
