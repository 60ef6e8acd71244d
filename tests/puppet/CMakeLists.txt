qam_add_suite(puppet SOURCES blending_test.cpp callbacks_test.cpp)
# It replaces operator new, so it is a program of its own.
qam_add_suite(allocations SOURCES allocations_test.cpp)
