qam_add_suite(machine SOURCES errors_test.cpp goals_test.cpp properties_test.cpp rules_test.cpp LIBRARIES rapidcheck)
