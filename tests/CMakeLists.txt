include(GoogleTest)

# qam_add_suite(NAME SOURCES ... [LIBRARIES ...]) builds one GoogleTest program, `qam-test-NAME`.
function(qam_add_suite name)
  cmake_parse_arguments(arg "" "" "SOURCES;LIBRARIES" ${ARGN})
  add_executable(qam-test-${name} ${arg_SOURCES})
  target_link_libraries(qam-test-${name} PRIVATE qam_test_support ${arg_LIBRARIES} GTest::gmock_main)
  # Optimising the assertions takes far longer than running them.
  target_compile_options(qam-test-${name} PRIVATE -O0)
  gtest_discover_tests(qam-test-${name} TEST_PREFIX ${name}. DISCOVERY_MODE PRE_TEST
                       PROPERTIES LABELS ${name} TIMEOUT 120)
endfunction()

add_subdirectory(support)
add_subdirectory(machine)
add_subdirectory(pose)
add_subdirectory(puppet)
add_subdirectory(motion)
add_subdirectory(formats)
add_subdirectory(cli)
add_subdirectory(edit)
add_subdirectory(inspect)
add_subdirectory(bench)
add_subdirectory(fuzz)
add_subdirectory(sprites)
add_subdirectory(gl)
add_subdirectory(viewer)
add_subdirectory(characters)
add_subdirectory(playground)
