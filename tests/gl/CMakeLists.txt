qam_add_suite(gl SOURCES host_state_test.cpp skinning_test.cpp sprite_test.cpp surface_test.cpp
                 LIBRARIES qam::gl qam_headless_context qam_host_glad)
add_dependencies(qam-test-gl qam_characters)
