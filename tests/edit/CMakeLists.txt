qam_add_suite(edit SOURCES edit_test.cpp scaffold_test.cpp LIBRARIES qam_scaffold)
add_dependencies(qam-test-edit qam qam_characters)
