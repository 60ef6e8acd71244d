qam_add_suite(setup SOURCES install_test.cpp versions_test.cpp)
target_compile_definitions(qam-test-setup PRIVATE "QAM_CMAKE=\"${CMAKE_COMMAND}\"")
