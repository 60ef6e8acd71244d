add_executable(qam-determinism determinism.cpp)
target_link_libraries(qam-determinism PRIVATE qam_test_support)
qam_add_check(determinism SameTraceAsEveryOtherPlatform qam-determinism ${CMAKE_CURRENT_SOURCE_DIR}/trace.txt)
