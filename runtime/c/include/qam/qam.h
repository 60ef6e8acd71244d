/* The C API of qam, for C99 and for other languages. It mirrors the C++ one, whose headers have the details.
 *
 * - A function that can fail returns a status. After a failure it has changed nothing, and a handle that it
 * was to make is null. Passing a null handle is such a failure, except that destroying one does nothing.
 * - No exception comes out of any function.
 * - Strings are UTF-8 and end in 0. Those that qam gives, like all its pointers, last as long as their
 * handle.
 * - Matrices are 16 floats, column-major. Lengths are in metres, with Y up.
 * - Any thread may use an asset, a subset or a skeleton. Use every other handle from one thread at a time.
 * - Later releases add functions and values of enumerations. They may add fields to `qam_event`, to
 *   `qam_diagnostic` and to the structs that start with a `size`; all others are final. Fill one of those
 * with zeros, set `size` to its `sizeof`, and then set what you need.
 */
#ifndef QAM_QAM_H
#define QAM_QAM_H

/* NOLINTBEGIN(modernize-*, readability-identifier-naming): this is C. */
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#if defined(_WIN32) && defined(qam_c_EXPORTS)
#define QAM_API __declspec(dllexport)
#elif defined(__GNUC__) && !defined(_WIN32)
#define QAM_API __attribute__((visibility("default")))
#else
#define QAM_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

typedef struct qam_report qam_report;
typedef struct qam_asset qam_asset;
typedef struct qam_puppet qam_puppet;
typedef struct qam_snapshot qam_snapshot;
typedef struct qam_subset qam_subset;
typedef struct qam_skeleton qam_skeleton;
typedef struct qam_event_log qam_event_log;

/** An index into one table of one asset. */
typedef uint32_t qam_id;
#define QAM_NONE UINT32_MAX
#define QAM_ROOT_MACHINE 0U
#define QAM_TICKS_PER_SECOND 705600000

typedef enum qam_status {
  QAM_OK,
  QAM_ERROR_ARGUMENT, /**< A null pointer, an unknown id, a number out of range, or a listener's 65th request
                         in a tick. */
  QAM_ERROR_INPUT,    /**< A file, bytes or a snapshot is refused. A report says why. */
  QAM_ERROR_BUFFER,   /**< A buffer is too small. */
  QAM_ERROR_IN_LISTENER, /**< A listener may not make this call. */
  QAM_ERROR_MEMORY,
  QAM_ERROR_UNSUPPORTED, /**< An option is newer than this qam, or it has no qam::formats to load files. */
  QAM_ERROR_EXCEPTION /**< C++ code threw, perhaps in a function of the host's. The call may have had effect.
                       */
} qam_status;

/** Such as "0.1.0". */
QAM_API const char* qam_version(void);
/** A few words for a log. */
QAM_API const char* qam_status_text(qam_status status);

/* Reports. A function with a `qam_report**` sets it, unless it is null, to its errors and warnings, or to
 * null if it has none. The caller destroys the report. */

typedef struct qam_diagnostic {
  bool is_error; /**< Or else a warning. */
  int line;      /**< Counted from 1; 0 stands for the whole file. */
  const char* file;
  const char* cause;
  const char* remedy;
  const char* text; /**< `file:line: error: cause; remedy` */
} qam_diagnostic;

/** Null past the last one. */
QAM_API const qam_diagnostic* qam_report_get(const qam_report* report, size_t index);
QAM_API void qam_report_destroy(qam_report* report);

/* Loading */

typedef struct qam_load_options {
  size_t size;
  const char* puppet; /**< Which of a file's puppets. Null: its first. */
  void* user;         /**< The first argument of the functions below. */
  /** The host's file system, in place of the disk. False if there is no such file. The bytes must last until
   * it is called again or the load returns. */
  bool (*read_file)(void* user, const char* path, const void** bytes, size_t* size);
  /** The host's allocator for the asset's arrays: give both or neither. They must work until the asset and
   * all its puppets and snapshots are destroyed. `alignment` is 16, 32 or 64, which is more than `malloc`
   * keeps. A block that is null or not so aligned fails the load with `QAM_ERROR_MEMORY`. */
  void* (*allocate)(void* user, size_t size, size_t alignment);
  void (*deallocate)(void* user, void* block, size_t size, size_t alignment);
} qam_load_options;

/** Reads a `.qam` file, a baked puppet or a sprite file. `options` may be null. */
QAM_API qam_status qam_asset_load_file(const char* path, const qam_load_options* options, qam_asset** asset,
                                       qam_report** report);
/** Reads what `qam bake` wrote, and keeps no reference to the bytes. */
QAM_API qam_status qam_asset_load_baked(const void* bytes, size_t size, const qam_load_options* options,
                                        qam_asset** asset, qam_report** report);
/** Its puppets and snapshots go on working. */
QAM_API void qam_asset_destroy(qam_asset* asset);

/* What an asset has */

typedef enum qam_table {
  QAM_MACHINES,
  QAM_STATES,
  QAM_MODES,
  QAM_PARAMETERS,
  QAM_JOINTS,
  QAM_PALETTE, /**< Its entries have no names. */
  QAM_MORPHS,
  QAM_MESHES,
  QAM_MATERIALS,
  QAM_TEXTURES,
  QAM_SHEETS,
  QAM_LAYERS,
  QAM_DIRECTIONS,
  QAM_VARIANTS, /**< Of a sprite. They have no names. */
  QAM_ANIMATIONS,
  QAM_CURVES,
  QAM_IK
} qam_table;

QAM_API size_t qam_asset_count(const qam_asset* asset, qam_table table);
/** Null for an id that is not in the table. */
QAM_API const char* qam_asset_name(const qam_asset* asset, qam_table table, qam_id id);
/** The first of that name, or `QAM_NONE`. It searches, so keep what it gives. */
QAM_API qam_id qam_asset_find(const qam_asset* asset, qam_table table, const char* name);
/** The same within one machine, since two machines may have states of one name. */
QAM_API qam_id qam_asset_find_state(const qam_asset* asset, qam_id machine, const char* name);
/** The name of its `puppet` element. */
QAM_API const char* qam_asset_puppet_name(const qam_asset* asset);
/** What an item belongs to: for a machine its parent, for a state its machine, and for a joint, a mesh or a
 * morph its parent joint or node. Otherwise `QAM_NONE`. */
QAM_API qam_id qam_asset_parent(const qam_asset* asset, qam_table table, qam_id id);
/** Of an animation, in seconds, at a speed of 1. */
QAM_API qam_status qam_asset_duration(const qam_asset* asset, qam_id animation, double* seconds);
/** Whether the puppet hides the meshes of a joint, for a host that draws its own. */
QAM_API bool qam_asset_hides(const qam_asset* asset, qam_id joint);

typedef struct qam_joint {
  qam_id parent; /**< `QAM_NONE`, or an earlier joint. */
  float translation[3];
  float rotation[4]; /**< x, y, z, w. With the other two it is the rest pose, relative to the parent. */
  float scale[3];
} qam_joint;

/** A skin matrix is its joint's model-space matrix times `inverse_bind`. */
typedef struct qam_palette_entry {
  qam_id joint;
  float inverse_bind[16];
} qam_palette_entry;

typedef struct qam_vertex {
  float position[3];
  float normal[3];
  float uv[2];
  float color[4];      /**< Linear, with straight alpha. */
  uint16_t entries[8]; /**< Indices into the palette. */
  float weights[8];    /**< They sum to 1, heaviest first. */
} qam_vertex;

typedef struct qam_mesh {
  const qam_vertex* vertices;
  size_t vertex_count;
  const uint32_t* indices; /**< Triangles, counter-clockwise. */
  size_t index_count;
  size_t morph_target_count;
  qam_id material;
  bool visible; /**< False if the puppet hides it. */
} qam_mesh;

/** Three floats for each vertex, to scale by the morph's weight and add before skinning. */
typedef struct qam_morph_target {
  qam_id morph;
  const float* positions;
  const float* normals; /**< May be null. */
} qam_morph_target;

typedef enum qam_alpha_mode { QAM_ALPHA_OPAQUE, QAM_ALPHA_MASK, QAM_ALPHA_BLEND } qam_alpha_mode;

typedef struct qam_material {
  float base_color[4];
  qam_id texture; /**< May be `QAM_NONE`. */
  qam_alpha_mode alpha_mode;
  float alpha_cutoff;
  bool double_sided;
} qam_material;

typedef enum qam_wrap { QAM_WRAP_REPEAT, QAM_WRAP_CLAMP, QAM_WRAP_MIRROR } qam_wrap;
typedef enum qam_filter { QAM_FILTER_LINEAR, QAM_FILTER_NEAREST } qam_filter;

/** How a material reads its texture. */
typedef struct qam_sampler {
  qam_wrap wrap_u;
  qam_wrap wrap_v;
  qam_filter magnify;
  qam_filter minify;
  bool mipmaps;
} qam_sampler;

typedef struct qam_image {
  uint32_t width;
  uint32_t height;
  const uint8_t* pixels; /**< 8-bit sRGB with alpha, top row first. Null for a sheet whose file is missing. */
} qam_image;

QAM_API qam_status qam_asset_joint(const qam_asset* asset, qam_id id, qam_joint* joint);
QAM_API qam_status qam_asset_palette_entry(const qam_asset* asset, qam_id id, qam_palette_entry* entry);
QAM_API qam_status qam_asset_mesh(const qam_asset* asset, qam_id id, qam_mesh* mesh);
QAM_API qam_status qam_asset_morph_target(const qam_asset* asset, qam_id mesh, size_t index,
                                          qam_morph_target* target);
QAM_API qam_status qam_asset_material(const qam_asset* asset, qam_id id, qam_material* material);
QAM_API qam_status qam_asset_sampler(const qam_asset* asset, qam_id material, qam_sampler* sampler);
QAM_API qam_status qam_asset_texture(const qam_asset* asset, qam_id id, qam_image* image);
QAM_API qam_status qam_asset_sheet(const qam_asset* asset, qam_id id, qam_image* image);

/* Puppets */

typedef enum qam_outcome { QAM_ACCEPTED, QAM_IGNORED, QAM_REFUSED, QAM_DEFERRED } qam_outcome;

typedef enum qam_refusal {
  QAM_REFUSAL_NONE,
  QAM_REFUSAL_FAILURE,
  QAM_REFUSAL_NO_TRANSITION,
  QAM_REFUSAL_TOO_MANY_REQUESTS
} qam_refusal;

/** The answer to a mode request. */
typedef struct qam_reply {
  qam_outcome outcome;
  qam_refusal refusal;
  qam_id mode;
  qam_id machine; /**< The machine that refused. */
  qam_id state;   /**< That machine's state. */
} qam_reply;

typedef enum qam_event_kind {
  QAM_EVENT_EVENT, /**< An `event` action or a marker, such as a footstep. */
  QAM_EVENT_USER,
  QAM_EVENT_STATE,
  QAM_EVENT_PLAY,
  QAM_EVENT_MODE,
  QAM_EVENT_BRANCH,
  QAM_EVENT_MERGE,
  QAM_EVENT_REQUEST,
  QAM_EVENT_OPEN,
  QAM_EVENT_CLOSE,
  QAM_EVENT_FAULT,
  QAM_EVENT_FINISHED,
  QAM_EVENT_INTERRUPTED
} qam_event_kind;

typedef struct qam_event {
  qam_event_kind kind;
  qam_id machine;
  int64_t time; /**< In ticks since the puppet's creation. */
  const char* name;
  const char* data;
  qam_reply reply; /**< For `QAM_EVENT_REQUEST`. */
} qam_event;

/** It runs at its event's exact tick. It may pose and steer the puppet, but not advance, save or restore it.
 * If it destroys it, nothing more is heard, and the puppet goes when the call that raised the event returns.
 * The strings last as long as the puppet, and the event until it returns. */
typedef void (*qam_listener)(void* user, const qam_event* event);

typedef struct qam_machine_status {
  bool active;
  bool holding;
  qam_id state;
  qam_id mode;
  qam_id goal;
  double speed;
  float weight;
} qam_machine_status;

/** The caller's memory for a pose. Counts are of matrices or weights, and a part with a count of 0 is left
 * out. */
typedef struct qam_pose {
  float* palette;
  size_t palette_count;
  float* joints; /**< In model space. */
  size_t joint_count;
  float* morphs;
  size_t morph_count;
} qam_pose;

/** A segment that is showing. Its times are seconds on its machine's clock. */
typedef struct qam_segment {
  qam_id animation;
  float weight;
  float progress; /**< 0 at its start and 1 at its end; it passes 1 while it fades out. */
  double duration;
  double time_left;
} qam_segment;

#define QAM_MAX_SEGMENTS 12

/** First the translation, and then a turn about Y in radians. */
typedef struct qam_root_motion {
  float translation[3];
  float yaw;
} qam_root_motion;

/** In pixels, with y downwards. */
typedef struct qam_sprite_frame {
  qam_id sheet; /**< `QAM_NONE` while the layer shows no picture. */
  uint32_t index;
  int32_t origin[2];
  int32_t size[2];
  int32_t offset[2];
} qam_sprite_frame;

typedef enum qam_property_type {
  QAM_PROPERTY_BOOL,
  QAM_PROPERTY_INTEGER,
  QAM_PROPERTY_NUMBER,
  QAM_PROPERTY_TEXT
} qam_property_type;

/** Something that a sprite's author says of a frame, such as its damage. */
typedef struct qam_property {
  const char* name;
  qam_property_type type;
  int64_t integer;  /**< Of a bool or an integer. */
  double number;    /**< Of any but a text. */
  const char* text; /**< Empty for the other types. */
} qam_property;

/** `seed` decides every weighted draw. The events of the first tick wait for the first call that changes it.
 */
QAM_API qam_status qam_puppet_create(const qam_asset* asset, uint64_t seed, qam_puppet** puppet);
QAM_API void qam_puppet_destroy(qam_puppet* puppet);

/** A puppet has one listener, which hears every kind of event. Null removes it. */
QAM_API qam_status qam_puppet_set_listener(qam_puppet* puppet, qam_listener listener, void* user);
/** Silences the listener, as for a replay. */
QAM_API qam_status qam_puppet_set_muted(qam_puppet* puppet, bool muted);

/** A request that is refused or ignored is still `QAM_OK`: see `reply`, which may be null. An unknown mode is
 * an error, and its reply is `QAM_IGNORED`. */
QAM_API qam_status qam_puppet_set_mode(qam_puppet* puppet, qam_id mode, qam_reply* reply);
/** Of several inputs in one step, asks for one that would be accepted: the one whose transition has the
 * highest priority, or else the first. At most 64. */
QAM_API qam_status qam_puppet_set_any_mode(qam_puppet* puppet, const qam_id* modes, size_t count,
                                           qam_reply* reply);
/** What `qam_puppet_set_mode` would answer now. */
QAM_API qam_status qam_puppet_try_mode(const qam_puppet* puppet, qam_id mode, qam_reply* reply);
/** A reply in words, with its final 0. It sets `size` also when it returns `QAM_ERROR_BUFFER`. */
QAM_API qam_status qam_asset_explain(const qam_asset* asset, const qam_reply* reply, char* text,
                                     size_t capacity, size_t* size);
/** Forces a state, with a tween of `seconds`. */
QAM_API qam_status qam_puppet_set_state(qam_puppet* puppet, qam_id state, double seconds);
QAM_API qam_status qam_puppet_set_goal(qam_puppet* puppet, qam_id state);
QAM_API qam_status qam_puppet_clear_goal(qam_puppet* puppet, qam_id machine);
QAM_API qam_status qam_puppet_set_speed(qam_puppet* puppet, qam_id machine, double speed);
QAM_API qam_status qam_puppet_set_parameter(qam_puppet* puppet, qam_id parameter, double value);
/** Sets `count` parameters as one change, so that no condition sees only some of them. At most 64. */
QAM_API qam_status qam_puppet_set_parameters(qam_puppet* puppet, const qam_id* parameters,
                                             const double* values, size_t count);
QAM_API qam_status qam_puppet_set_direction(qam_puppet* puppet, qam_id direction);
/** Jumps to a time within a machine's current segment, raising no events. */
QAM_API qam_status qam_puppet_seek(qam_puppet* puppet, qam_id machine, double seconds);
/** Seeks to a frame of the strip that a layer is showing. */
QAM_API qam_status qam_puppet_set_frame(qam_puppet* puppet, qam_id layer, size_t index);
/** Shows an animation once on a machine's binding, over the machines. The tweens are in seconds. */
QAM_API qam_status qam_puppet_play(qam_puppet* puppet, qam_id animation, qam_id machine, double tween_in,
                                   double tween_out, double speed);
QAM_API qam_status qam_puppet_stop_playing(qam_puppet* puppet, qam_id machine, double tween);
/** Says where the model stands in the world, for springs and locked feet. `rotation` is x, y, z, w. */
QAM_API qam_status qam_puppet_set_place(qam_puppet* puppet, const double position[3],
                                        const float rotation[4]);

QAM_API qam_status qam_puppet_advance(qam_puppet* puppet, double seconds);
QAM_API qam_status qam_puppet_advance_ticks(qam_puppet* puppet, int64_t ticks);

QAM_API qam_status qam_puppet_time(const qam_puppet* puppet, int64_t* ticks);
QAM_API qam_status qam_puppet_parameter(const qam_puppet* puppet, qam_id parameter, double* value);
QAM_API qam_status qam_puppet_status(const qam_puppet* puppet, qam_id machine, qam_machine_status* status);
/** Writes a machine's segments, oldest first, and how many there are. */
QAM_API qam_status qam_puppet_segments(const qam_puppet* puppet, qam_id machine,
                                       qam_segment segments[QAM_MAX_SEGMENTS], size_t* count);
/** What the host is playing on a machine's binding. With nothing, its animation is `QAM_NONE`. */
QAM_API qam_status qam_puppet_playing(const qam_puppet* puppet, qam_id machine, qam_segment* segment);
QAM_API qam_status qam_puppet_curve(const qam_puppet* puppet, qam_id curve, float* value);
/** The machine with the largest part in a joint's pose, or `QAM_NONE`. */
QAM_API qam_status qam_puppet_controller(const qam_puppet* puppet, qam_id joint, qam_id* machine);
QAM_API qam_status qam_puppet_pose(const qam_puppet* puppet, const qam_pose* pose);
/** Computes only the chain to one joint. */
QAM_API qam_status qam_puppet_pose_joint(const qam_puppet* puppet, qam_id joint, float matrix[16]);
/** How far the last step carried it. */
QAM_API qam_status qam_puppet_root_motion(const qam_puppet* puppet, qam_root_motion* motion);
QAM_API qam_status qam_puppet_frame(const qam_puppet* puppet, qam_id layer, size_t variant,
                                    qam_sprite_frame* frame);

/** A property of the frame that a layer shows. Past the last one, its name is null. */
QAM_API qam_status qam_puppet_frame_property(const qam_puppet* puppet, qam_id layer, size_t index,
                                             qam_property* property);
QAM_API qam_status qam_puppet_direction(const qam_puppet* puppet, qam_id* direction);
/** The next time at which a frame or a segment ends, or -1 while all stands still. */
QAM_API qam_status qam_puppet_next_frame_time(const qam_puppet* puppet, int64_t* ticks);

/** Morphs and skins a mesh on the CPU. `positions`, and `normals` unless it is null, have three floats for
 * each of `capacity` vertices. A pose with no morphs stands for their rest weights. */
QAM_API qam_status qam_asset_skin_mesh(const qam_asset* asset, qam_id mesh, const qam_pose* pose,
                                       float* positions, float* normals, size_t capacity);

/* IK, local poses, levels of detail and the host's own skeleton */

/** Relative to the parent joint: scale first, then rotation, then translation. */
typedef struct qam_transform {
  float translation[3];
  float rotation[4]; /**< x, y, z, w. */
  float scale[3];
} qam_transform;

/** What an IK constraint is to do in one pose. Places are in model space. */
typedef struct qam_ik_target {
  qam_id ik;
  float weight;      /**< From 0, which does nothing, to 1. */
  float position[3]; /**< For a foot, y is the height of the ground. */
  float normal[3];   /**< Of the ground under a foot. All 0 stands for level ground. */
  float pin;         /**< How far a foot also moves to the x and z of `position`. */
  float rotation[4]; /**< Of the joint at the end. All 0 leaves it as it is in the pose. */
  float pole[3];     /**< A point for the elbow or knee to bend towards. */
  bool has_pole;
} qam_ik_target;

#define QAM_MAX_TARGETS 32

/** What the host adds to one pose. All 0 adds nothing. */
typedef struct qam_pose_input {
  const qam_ik_target* targets;
  size_t target_count;
  /** The host's own step, such as a ragdoll. After IK it may change the local transforms, which are in the
   * model's order. It must not call the puppet. */
  void (*adjust)(void* user, qam_transform* locals, size_t count);
  void* user;
} qam_pose_input;

typedef struct qam_pose_options {
  size_t size;
  qam_pose_input input;
  const qam_subset* subset;     /**< Only these joints are animated. It applies to matrices alone. */
  const qam_skeleton* skeleton; /**< The palette, the joints and the locals are the host's. */
} qam_pose_options;

/** A level of detail: these joints with their ancestors. The others follow them, in their rest pose. */
QAM_API qam_status qam_subset_create(const qam_asset* asset, const qam_id* joints, size_t count,
                                     qam_subset** subset);
QAM_API void qam_subset_destroy(qam_subset* subset);

/** Matches the host's joints to the model's by `names`. The ids in `joints` and `palette` count the host's
 * joints, which may be in any order. The report warns of each named joint with no match. */
QAM_API qam_status qam_skeleton_create(const qam_asset* asset, const char* const* names,
                                       const qam_joint* joints, size_t joint_count,
                                       const qam_palette_entry* palette, size_t palette_count,
                                       qam_skeleton** skeleton, qam_report** report);
/** The model's joint for one of the host's, or `QAM_NONE`. */
QAM_API qam_id qam_skeleton_match(const qam_skeleton* skeleton, qam_id joint);
QAM_API void qam_skeleton_destroy(qam_skeleton* skeleton);

/** As `qam_puppet_pose`. Here and below, `options` and `input` may be null. */
QAM_API qam_status qam_puppet_pose_with(const qam_puppet* puppet, const qam_pose_options* options,
                                        const qam_pose* pose);
/** The pose before the hierarchy pass, as a transform for each joint. */
QAM_API qam_status qam_puppet_pose_locals(const qam_puppet* puppet, const qam_pose_options* options,
                                          qam_transform* locals, size_t capacity);
QAM_API qam_status qam_puppet_pose_joint_with(const qam_puppet* puppet, const qam_pose_input* input,
                                              qam_id joint, float matrix[16]);
/** Multiplies out a local pose in the model's order, into the palette and the joints. */
QAM_API qam_status qam_asset_pose(const qam_asset* asset, const qam_transform* locals, size_t count,
                                  const qam_pose* pose);
/** Applies targets to a local pose in the model's order. */
QAM_API qam_status qam_asset_solve_ik(const qam_asset* asset, const qam_ik_target* targets,
                                      size_t target_count, qam_transform* locals, size_t count);

/* Crowds */

/** One frame of a crowd. Each buffer is for the whole crowd, and one with a count of 0 is left out. */
typedef struct qam_crowd_frame {
  size_t size;
  double seconds;
  float* palettes;
  size_t palette_count;  /**< Of matrices, in the whole buffer. */
  size_t palette_stride; /**< From one puppet's first matrix to the next one's. 0 puts them back to back. */
  float* morphs;
  size_t morph_count;
  size_t morph_stride;
  const qam_pose_input* inputs; /**< Null, or one for each puppet. */
  const qam_subset* subset;
  const qam_skeleton* skeleton;
  qam_event_log* events; /**< Jobs that run at once may share it. */
} qam_crowd_frame;

/** Advances and poses `puppets[first]` to `puppets[last - 1]`. Jobs whose ranges do not overlap may run at
 * once. A puppet that refuses the stride, the subset, the skeleton or its input stays as it was, and makes
 * this `QAM_ERROR_ARGUMENT`; the others go on. A listener may destroy no puppet of the crowd but its own. */
QAM_API qam_status qam_crowd_update(qam_puppet* const* puppets, size_t first, size_t last,
                                    const qam_crowd_frame* frame);

/** It holds `capacity` events, up to 16 million: of every kind, or else only actions, markers and windows. */
QAM_API qam_status qam_event_log_create(size_t capacity, bool every_kind, qam_event_log** log);
QAM_API void qam_event_log_destroy(qam_event_log* log);
/** Empties the log for `qam_event_log_get`, when no job is running. `dropped`, unless it is null, gets how
 * many events found it full. */
QAM_API qam_status qam_event_log_take(qam_event_log* log, size_t* dropped);
/** What was last taken, by puppet and then in order. `puppet` gets its index in the crowd. Null past the last
 * one. The event lasts until the next take, and its strings as long as its puppet. */
QAM_API const qam_event* qam_event_log_get(const qam_event_log* log, size_t index, size_t* puppet);

/* Snapshots */

/** It starts empty. Saving into it again reuses its memory. */
QAM_API qam_status qam_snapshot_create(qam_snapshot** snapshot);
QAM_API void qam_snapshot_destroy(qam_snapshot* snapshot);

QAM_API qam_status qam_puppet_save(const qam_puppet* puppet, qam_snapshot* snapshot);
/** `QAM_ERROR_INPUT` for an empty snapshot or another asset's. */
QAM_API qam_status qam_puppet_restore(qam_puppet* puppet, const qam_snapshot* snapshot);

/** The same inputs give the same number on every platform. */
QAM_API qam_status qam_snapshot_checksum(const qam_snapshot* snapshot, uint64_t* checksum);
/** Writes the portable form. It sets `size` also when it returns `QAM_ERROR_BUFFER`, so a `capacity` of 0
 * asks for it. */
QAM_API qam_status qam_snapshot_encode(const qam_snapshot* snapshot, void* bytes, size_t capacity,
                                       size_t* size);
QAM_API qam_status qam_snapshot_decode(qam_snapshot* snapshot, const qam_asset* asset, const void* bytes,
                                       size_t size, qam_report** report);

#ifdef __cplusplus
}
#endif
/* NOLINTEND(modernize-*, readability-identifier-naming) */

#endif
