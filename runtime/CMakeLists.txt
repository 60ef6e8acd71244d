qam_add_library(runtime
  HEADERS base/include machine/include pose/include puppet/include sprite/include
  SOURCES
  base/checksum.cpp
  base/envelope.cpp
  base/report.cpp
  base/result.cpp
  base/spelling.cpp
  base/text.cpp
  base/time.cpp
  machine/actions.cpp
  machine/check_state.cpp
  machine/clock.cpp
  machine/compile.cpp
  machine/compile_parameters.cpp
  machine/declare.cpp
  machine/event.cpp
  machine/goals.cpp
  machine/graph.cpp
  machine/instant_loops.cpp
  machine/interpreter.cpp
  machine/parameters.cpp
  machine/playback.cpp
  machine/runner.cpp
  machine/segments.cpp
  machine/state_sets.cpp
  machine/stored_state.cpp
  pose/blend_stack.cpp
  pose/build_model.cpp
  pose/check_model.cpp
  pose/clip.cpp
  pose/curve.cpp
  pose/ik.cpp
  pose/kernels.cpp
  pose/local_pose.cpp
  pose/model.cpp
  pose/model_data.cpp
  pose/pose_error.cpp
  pose/quantise.cpp
  pose/resample.cpp
  pose/rig.cpp
  pose/skinning.cpp
  pose/stored_model.cpp
  pose/travel.cpp
  puppet/asset_data.cpp
  puppet/baked_file.cpp
  puppet/bindings.cpp
  puppet/build_puppet.cpp
  puppet/constraints.cpp
  puppet/crowd.cpp
  puppet/fingerprint.cpp
  puppet/puppet.cpp
  puppet/puppet_asset.cpp
  puppet/puppet_frames.cpp
  puppet/recipe.cpp
  puppet/reels.cpp
  puppet/root_travel.cpp
  puppet/segments.cpp
  puppet/snapshot.cpp
  puppet/stack_builder.cpp
  puppet/stages.cpp
  puppet/subscribers.cpp
  puppet/timings.cpp
  sprite/build_sprite.cpp
  sprite/sprite.cpp
  sprite/stored_sprite.cpp)
target_compile_features(qam_runtime PUBLIC cxx_std_20)
target_link_libraries(qam_runtime PUBLIC glm::glm PRIVATE hwy::hwy $<BUILD_INTERFACE:qam_runtime_internals>)
target_compile_options(qam_runtime PRIVATE -fno-exceptions -fno-rtti)
if(CMAKE_EXECUTABLE_FORMAT STREQUAL ELF)
  target_compile_options(qam_runtime PRIVATE -fno-semantic-interposition)
endif()

if(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_SYSTEM_PROCESSOR MATCHES "AMD64|x86_64")
  # On Windows GCC spills wide vectors to a stack that it does not align for them.
  target_compile_options(qam_runtime PRIVATE -Wa,-muse-unaligned-vector-move)
endif()

# Highway includes this file once for each target.
set_source_files_properties(pose/kernels.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(CMAKE_CXX_FLAGS MATCHES "-fsanitize=[^ ]*undefined")
  # With UBSan, optimisers take many minutes over the inlined kernels.
  set_source_files_properties(pose/kernels.cpp PROPERTIES COMPILE_OPTIONS -O0)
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
