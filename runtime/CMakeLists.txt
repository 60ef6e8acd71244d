qam_add_library(runtime
  HEADERS base/include machine/include pose/include puppet/include sprite/include stored/include
  SOURCES
  base/checksum.cpp
  base/report.cpp
  base/result.cpp
  base/sort.cpp
  base/spelling.cpp
  base/text.cpp
  base/time.cpp
  build/machine/compile.cpp
  build/machine/compile_parameters.cpp
  build/machine/compile_playable.cpp
  build/machine/declare.cpp
  build/machine/instant_loops.cpp
  build/machine/state_sets.cpp
  build/model/assemble_model.cpp
  build/model/bind_pose.cpp
  build/model/build_model.cpp
  build/model/check_model.cpp
  build/model/choose_tracks.cpp
  build/model/curve.cpp
  build/model/difference_clip.cpp
  build/model/drop_frames.cpp
  build/model/extents.cpp
  build/model/extract_path.cpp
  build/model/joint_names.cpp
  build/model/lay_out_rig.cpp
  build/model/local_pose.cpp
  build/model/match_skeleton.cpp
  build/model/mirror.cpp
  build/model/pack_clip.cpp
  build/model/pose_error.cpp
  build/model/probe.cpp
  build/model/quantise.cpp
  build/model/quantised_clip.cpp
  build/model/resample.cpp
  build/model/skeleton_pose.cpp
  build/model/snap_rotations.cpp
  build/model/tolerance.cpp
  build/model/transforms.cpp
  build/puppet/bindings.cpp
  build/puppet/blends.cpp
  build/puppet/build_puppet.cpp
  build/puppet/check_names.cpp
  build/puppet/curve_table.cpp
  build/puppet/description.cpp
  build/puppet/find_windings.cpp
  build/puppet/fingerprint.cpp
  build/puppet/host_plays.cpp
  build/puppet/ik_rig.cpp
  build/puppet/marks.cpp
  build/puppet/model_additions.cpp
  build/puppet/playables.cpp
  build/puppet/pose_tasks.cpp
  build/puppet/segments.cpp
  build/puppet/spring_rig.cpp
  build/puppet/strips.cpp
  build/puppet/triangulate.cpp
  build/puppet/v1_markers.cpp
  inspection/inspection.cpp
  machine/actions.cpp
  machine/blend_field.cpp
  machine/clock.cpp
  machine/conditions.cpp
  machine/event.cpp
  machine/goals.cpp
  machine/graph.cpp
  machine/interpreter.cpp
  machine/marker_track.cpp
  machine/markers.cpp
  machine/one_offs.cpp
  machine/parameters.cpp
  machine/playable.cpp
  machine/playback.cpp
  machine/repeats.cpp
  machine/runner.cpp
  machine/segments.cpp
  machine/sync.cpp
  pose/clip.cpp
  pose/decompose.cpp
  pose/hierarchy.cpp
  pose/host_order.cpp
  pose/model.cpp
  pose/pipeline.cpp
  pose/skinning.cpp
  pose/tasks/additive.cpp
  pose/tasks/foot_lock.cpp
  pose/tasks/host.cpp
  pose/tasks/ik.cpp
  pose/tasks/inertia.cpp
  pose/tasks/model_space.cpp
  pose/tasks/sample.cpp
  pose/tasks/springs.cpp
  pose/travel.cpp
  puppet/crowd.cpp
  puppet/curves.cpp
  puppet/inertia.cpp
  puppet/instance.cpp
  puppet/pose_memory.cpp
  puppet/posing.cpp
  puppet/puppet.cpp
  puppet/puppet_asset.cpp
  puppet/root_motion.cpp
  puppet/snapshot.cpp
  puppet/sprite_frames.cpp
  puppet/subscribers.cpp
  puppet/task_recorder.cpp
  puppet/tween_sides.cpp
  sprite/build_sprite.cpp
  sprite/sprite.cpp
  stored/baked_file.cpp
  stored/check_clips.cpp
  stored/check_state.cpp
  stored/chunks.cpp
  stored/envelope.cpp
  stored/snapshot_chunks.cpp
  stored/snapshot_file.cpp
  stored/v1/baked_file.cpp
  stored/v1/blend_phases.cpp
  stored/v1/snapshot_file.cpp)
target_compile_features(qam_runtime PUBLIC cxx_std_20)
target_link_libraries(qam_runtime PUBLIC glm::glm PRIVATE hwy::hwy $<BUILD_INTERFACE:qam_runtime_internals>)
target_compile_options(qam_runtime PRIVATE -fno-exceptions -fno-rtti -fno-math-errno)
if(CMAKE_EXECUTABLE_FORMAT STREQUAL ELF)
  target_compile_options(qam_runtime PRIVATE -fno-semantic-interposition)
endif()

if(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_SYSTEM_PROCESSOR MATCHES "AMD64|x86_64")
  # On Windows GCC spills wide vectors to a stack that it does not align for them.
  target_compile_options(qam_runtime PRIVATE -Wa,-muse-unaligned-vector-move)
endif()

# Highway includes each of these files once for each target.
set(kernels pose/hierarchy.cpp pose/tasks/additive.cpp pose/tasks/host.cpp pose/tasks/ik.cpp pose/tasks/inertia.cpp
            pose/tasks/model_space.cpp pose/tasks/sample.cpp)
set_source_files_properties(${kernels} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(CMAKE_CXX_FLAGS MATCHES "-fsanitize=[^ ]*undefined")
  # With UBSan, optimisers take many minutes over the inlined kernels.
  set_source_files_properties(${kernels} PROPERTIES COMPILE_OPTIONS -O0)
elseif(QAM_WEB_MODULE)
  # The rest of the module is built for size.
  set_source_files_properties(pose/hierarchy.cpp pose/tasks/sample.cpp PROPERTIES COMPILE_OPTIONS "-O2;-fno-unroll-loops")
endif()

# The private headers, for the other parts of this project.
add_library(qam_runtime_internals INTERFACE)
target_include_directories(qam_runtime_internals INTERFACE .)
# Fusing a multiplication with an addition rounds differently, and only some processors can. With it off,
# machine state is the same everywhere; the kernels ask for it where they want it.
target_compile_options(qam_runtime_internals INTERFACE -ffp-contract=off)
# The kernels need vectors of a fixed size and of four floats or more. So the fallback is Highway's emulated
# 128 bits, and ARM uses NEON.
target_compile_definitions(qam_runtime_internals INTERFACE HWY_BROKEN_EMU128=0
  "HWY_DISABLED_TARGETS=(HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV|HWY_SSSE3)")
