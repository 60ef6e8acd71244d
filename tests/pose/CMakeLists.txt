qam_add_suite(pose SOURCES clips_test.cpp kernels_test.cpp)
