qam_add_suite(playground SOURCES character_test.cpp LIBRARIES qam_playground)
