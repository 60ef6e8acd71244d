/* The C API of qam, for C99 and for other languages. It mirrors the C++ one, whose headers have the details.
 *
 * - A function that can fail returns a status. After a failure it has changed nothing, and a handle that it
 * was to make is null. Passing a null handle is such a failure, except that destroying one does nothing.
 * - No exception comes out of any function.
 * - Strings are UTF-8 and end in 0. Those that qam gives, like all its pointers, last as long as their
 * handle.
 * - Matrices are 16 floats, column-major. Lengths are in metres, with Y up.
 * - Any thread may use an asset. Use every other handle from one thread at a time.
 * - Later releases add functions and values of enumerations. They may add fields to `qam_load_options`,
 *   `qam_event` and `qam_diagnostic`; all other structs are final.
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

/** Fill it with zeros, set `size`, and then what you need. */
typedef struct qam_load_options {
  size_t size;        /**< `sizeof(qam_load_options)` */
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
  QAM_VARIANTS /**< Of a sprite. They have no names. */
} qam_table;

QAM_API size_t qam_asset_count(const qam_asset* asset, qam_table table);
/** Null for an id that is not in the table. */
QAM_API const char* qam_asset_name(const qam_asset* asset, qam_table table, qam_id id);
/** The first of that name, or `QAM_NONE`. It searches, so keep what it gives. */
QAM_API qam_id qam_asset_find(const qam_asset* asset, qam_table table, const char* name);
/** The same within one machine, since two machines may have states of one name. */
QAM_API qam_id qam_asset_find_state(const qam_asset* asset, qam_id machine, const char* name);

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
  QAM_EVENT_FAULT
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
/** Forces a state, with a tween of `seconds`. */
QAM_API qam_status qam_puppet_set_state(qam_puppet* puppet, qam_id state, double seconds);
QAM_API qam_status qam_puppet_set_goal(qam_puppet* puppet, qam_id state);
QAM_API qam_status qam_puppet_clear_goal(qam_puppet* puppet, qam_id machine);
QAM_API qam_status qam_puppet_set_speed(qam_puppet* puppet, qam_id machine, double speed);
QAM_API qam_status qam_puppet_set_parameter(qam_puppet* puppet, qam_id parameter, double value);
QAM_API qam_status qam_puppet_set_direction(qam_puppet* puppet, qam_id direction);

QAM_API qam_status qam_puppet_advance(qam_puppet* puppet, double seconds);
QAM_API qam_status qam_puppet_advance_ticks(qam_puppet* puppet, int64_t ticks);

QAM_API qam_status qam_puppet_time(const qam_puppet* puppet, int64_t* ticks);
QAM_API qam_status qam_puppet_parameter(const qam_puppet* puppet, qam_id parameter, double* value);
QAM_API qam_status qam_puppet_status(const qam_puppet* puppet, qam_id machine, qam_machine_status* status);
QAM_API qam_status qam_puppet_pose(const qam_puppet* puppet, const qam_pose* pose);
/** Computes only the chain to one joint. */
QAM_API qam_status qam_puppet_pose_joint(const qam_puppet* puppet, qam_id joint, float matrix[16]);
/** How far the last step carried it. */
QAM_API qam_status qam_puppet_root_motion(const qam_puppet* puppet, qam_root_motion* motion);
QAM_API qam_status qam_puppet_frame(const qam_puppet* puppet, qam_id layer, size_t variant,
                                    qam_sprite_frame* frame);

/** Morphs and skins a mesh on the CPU. `positions`, and `normals` unless it is null, have three floats for
 * each of `capacity` vertices. A pose with no morphs stands for their rest weights. */
QAM_API qam_status qam_asset_skin_mesh(const qam_asset* asset, qam_id mesh, const qam_pose* pose,
                                       float* positions, float* normals, size_t capacity);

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
