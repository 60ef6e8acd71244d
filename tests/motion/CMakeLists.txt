qam_add_suite(motion SOURCES action_test.cpp any_rig_test.cpp blend_test.cpp conditions_test.cpp everything_test.cpp fades_test.cpp
                             ik_test.cpp markers_test.cpp parameters_test.cpp pipeline_test.cpp random_scene.cpp
                             recipes_test.cpp root_motion_test.cpp secondary_test.cpp
                             stages_test.cpp truths_test.cpp
              LIBRARIES rapidcheck)
add_dependencies(qam-test-motion qam qam_recipes)

find_package(Python3 REQUIRED COMPONENTS Interpreter)
foreach(subject action blends conditions fades layers limbs root_motion)
  qam_add_check(motion cases.${subject} ${CMAKE_COMMAND} -E env QAM=$<TARGET_FILE:qam> ${Python3_EXECUTABLE} -B
                motion/cases/run.py test_${subject})
endforeach()
