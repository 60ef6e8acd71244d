qam_add_suite(motion SOURCES any_rig_test.cpp blend_test.cpp everything_test.cpp ik_test.cpp markers_test.cpp
                             parameters_test.cpp pipeline_test.cpp root_motion_test.cpp stages_test.cpp)
add_dependencies(qam-test-motion qam_characters)
