qam_add_suite(cli SOURCES commands_test.cpp LIBRARIES nlohmann_json::nlohmann_json)
add_dependencies(qam-test-cli qam crowd footsteps)
