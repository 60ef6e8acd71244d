qam_add_suite(inspect SOURCES analysis_test.cpp latency_test.cpp parameters_test.cpp pictures_test.cpp
                      LIBRARIES qam_inspect rapidcheck)
add_dependencies(qam-test-inspect qam qam_characters)
