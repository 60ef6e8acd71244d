qam_add_suite(puppet SOURCES baked_test.cpp blending_test.cpp callbacks_test.cpp crowd_test.cpp stack_test.cpp)
add_dependencies(qam-test-puppet qam_characters)
# It replaces operator new, so it is a program of its own.
qam_add_suite(allocations SOURCES allocations_test.cpp)
add_dependencies(qam-test-allocations qam_characters)
