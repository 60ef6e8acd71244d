qam_add_suite(mana-world SOURCES client_rules_test.cpp dye_test.cpp mana_world_test.cpp)
