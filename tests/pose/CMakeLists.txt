qam_add_suite(pose SOURCES host_skeleton_test.cpp kernels_test.cpp)
if(QAM_BUILD_TOOLS)
  target_sources(qam-test-pose PRIVATE clips_test.cpp compression_test.cpp)
endif()
