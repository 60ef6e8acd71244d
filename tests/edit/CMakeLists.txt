qam_add_suite(edit SOURCES edit_test.cpp graph_edits_test.cpp scaffold_test.cpp session_test.cpp LIBRARIES qam_scaffold rapidcheck)
add_dependencies(qam-test-edit qam qam_characters)
