qam_add_suite(characters SOURCES machine_test.cpp model_test.cpp)
target_include_directories(qam-test-characters PRIVATE ${PROJECT_SOURCE_DIR}/samples/characters)
add_dependencies(qam-test-characters qam_characters)
