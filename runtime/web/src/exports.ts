// The part of qam.h that the package uses. The module's CMakeLists.txt exports each function that is named here.

export type Pointer = number;
export type Status = number;

export const OK = 0;
export const ERROR_ARGUMENT = 1;
/** `QAM_NONE`, as a signed number. */
export const NONE = -1;
export const TICKS_PER_SECOND = 705_600_000;

/** `qam_table` */
export const TABLES = {
  machine: 0,
  state: 1,
  mode: 2,
  parameter: 3,
  joint: 4,
  palette: 5,
  morph: 6,
  mesh: 7,
  material: 8,
  texture: 9,
  sheet: 10,
  layer: 11,
  direction: 12,
  animation: 14,
  curve: 15,
  ik: 16,
} as const;
export type Table = keyof typeof TABLES;

export interface Exports {
  readonly memory: WebAssembly.Memory;
  readonly __stack_pointer: WebAssembly.Global;
  _initialize(): void;
  malloc(size: number): Pointer;
  free(block: Pointer): void;
  qam_web_listen(puppet: Pointer): Status;
  qam_status_text(status: number): Pointer;
  qam_report_get(report: Pointer, index: number): Pointer;
  qam_report_destroy(report: Pointer): void;

  qam_asset_load_baked(
    bytes: Pointer,
    size: number,
    options: Pointer,
    asset: Pointer,
    report: Pointer,
  ): Status;
  qam_asset_destroy(asset: Pointer): void;
  qam_asset_puppet_name(asset: Pointer): Pointer;
  qam_asset_count(asset: Pointer, table: number): number;
  qam_asset_name(asset: Pointer, table: number, id: number): Pointer;
  qam_asset_parent(asset: Pointer, table: number, id: number): number;
  qam_asset_hides(asset: Pointer, joint: number): number;
  qam_asset_duration(asset: Pointer, animation: number, seconds: Pointer): Status;
  qam_asset_explain(asset: Pointer, reply: Pointer, text: Pointer, capacity: number, size: Pointer): Status;
  qam_asset_joint(asset: Pointer, id: number, joint: Pointer): Status;
  qam_asset_palette_entry(asset: Pointer, id: number, entry: Pointer): Status;
  qam_asset_mesh(asset: Pointer, id: number, mesh: Pointer): Status;
  qam_asset_morph_target(asset: Pointer, mesh: number, index: number, target: Pointer): Status;
  qam_asset_material(asset: Pointer, id: number, material: Pointer): Status;
  qam_asset_sampler(asset: Pointer, material: number, sampler: Pointer): Status;
  qam_asset_texture(asset: Pointer, id: number, image: Pointer): Status;
  qam_asset_sheet(asset: Pointer, id: number, image: Pointer): Status;

  qam_puppet_create(asset: Pointer, seed: bigint, puppet: Pointer): Status;
  qam_puppet_destroy(puppet: Pointer): void;
  qam_puppet_set_muted(puppet: Pointer, muted: number): Status;
  qam_puppet_set_mode(puppet: Pointer, mode: number, reply: Pointer): Status;
  qam_puppet_try_mode(puppet: Pointer, mode: number, reply: Pointer): Status;
  qam_puppet_set_any_mode(puppet: Pointer, modes: Pointer, count: number, reply: Pointer): Status;
  qam_puppet_set_state(puppet: Pointer, state: number, tween: number): Status;
  qam_puppet_set_goal(puppet: Pointer, state: number): Status;
  qam_puppet_clear_goal(puppet: Pointer, machine: number): Status;
  qam_puppet_set_speed(puppet: Pointer, machine: number, speed: number): Status;
  qam_puppet_set_parameter(puppet: Pointer, parameter: number, value: number): Status;
  qam_puppet_set_parameters(puppet: Pointer, parameters: Pointer, values: Pointer, count: number): Status;
  qam_puppet_set_direction(puppet: Pointer, direction: number): Status;
  qam_puppet_set_place(puppet: Pointer, position: Pointer, rotation: Pointer): Status;
  qam_puppet_seek(puppet: Pointer, machine: number, seconds: number): Status;
  qam_puppet_play(
    puppet: Pointer,
    animation: number,
    machine: number,
    tweenIn: number,
    tweenOut: number,
    speed: number,
  ): Status;
  qam_puppet_stop_playing(puppet: Pointer, machine: number, tween: number): Status;
  qam_puppet_advance(puppet: Pointer, seconds: number): Status;

  qam_puppet_time(puppet: Pointer, ticks: Pointer): Status;
  qam_puppet_parameter(puppet: Pointer, parameter: number, value: Pointer): Status;
  qam_puppet_status(puppet: Pointer, machine: number, status: Pointer): Status;
  qam_puppet_segments(puppet: Pointer, machine: number, segments: Pointer, count: Pointer): Status;
  qam_puppet_curve(puppet: Pointer, curve: number, value: Pointer): Status;
  qam_puppet_root_motion(puppet: Pointer, motion: Pointer): Status;
  qam_puppet_frame(puppet: Pointer, layer: number, variant: number, frame: Pointer): Status;
  qam_puppet_frame_property(puppet: Pointer, layer: number, index: number, property: Pointer): Status;
  qam_puppet_pose_with(puppet: Pointer, options: Pointer, pose: Pointer): Status;
  qam_puppet_pose_locals(puppet: Pointer, options: Pointer, locals: Pointer, capacity: number): Status;
  qam_puppet_pose_joint_with(puppet: Pointer, input: Pointer, joint: number, matrix: Pointer): Status;

  qam_skeleton_create(
    asset: Pointer,
    names: Pointer,
    joints: Pointer,
    jointCount: number,
    palette: Pointer,
    paletteCount: number,
    skeleton: Pointer,
    report: Pointer,
  ): Status;
  qam_skeleton_match(skeleton: Pointer, joint: number): number;
  qam_skeleton_destroy(skeleton: Pointer): void;

  qam_snapshot_create(snapshot: Pointer): Status;
  qam_snapshot_destroy(snapshot: Pointer): void;
  qam_puppet_save(puppet: Pointer, snapshot: Pointer): Status;
  qam_puppet_restore(puppet: Pointer, snapshot: Pointer): Status;
  qam_snapshot_checksum(snapshot: Pointer, checksum: Pointer): Status;
  qam_snapshot_encode(snapshot: Pointer, bytes: Pointer, capacity: number, size: Pointer): Status;
  qam_snapshot_decode(
    snapshot: Pointer,
    asset: Pointer,
    bytes: Pointer,
    size: number,
    report: Pointer,
  ): Status;
}
