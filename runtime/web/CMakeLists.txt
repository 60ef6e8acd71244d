# qam.wasm: the C API as a module that JavaScript calls. build.sh makes the npm package of it.
add_executable(qam_web module.cpp)
target_link_libraries(qam_web PRIVATE qam::c)
set_target_properties(qam_web PROPERTIES OUTPUT_NAME qam SUFFIX .wasm)

set_property(TARGET qam_runtime qam_c qam_web PROPERTY POSITION_INDEPENDENT_CODE OFF)

# It exports the functions that the package declares, so the linker drops all others.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS src/exports.ts)
file(READ src/exports.ts declarations)
string(REGEX MATCHALL "\n  [a-z_]+\\(" functions "${declarations}")
list(TRANSFORM functions REPLACE "\n  ([a-z_]+)\\(" "LINKER:--export=\\1")
# Below 2 GB an address is a positive number in JavaScript.
target_link_options(qam_web PRIVATE -mexec-model=reactor ${functions}
                    LINKER:--export=__stack_pointer,--max-memory=2147483648,--strip-all,--compress-relocations)

# Clang would run wasm-opt with its own options, which inline every function that has one caller. That compresses a
# tenth worse.
find_program(QAM_WASM_OPT wasm-opt REQUIRED)
target_link_options(qam_web PRIVATE -O0)
add_custom_command(TARGET qam_web POST_BUILD VERBATIM
  COMMAND ${QAM_WASM_OPT} $<TARGET_FILE:qam_web> -o $<TARGET_FILE:qam_web> -Oz --converge
          --low-memory-unused --one-caller-inline-max-function-size=25 --enable-simd --enable-sign-ext
          --enable-mutable-globals --enable-bulk-memory --enable-nontrapping-float-to-int)
