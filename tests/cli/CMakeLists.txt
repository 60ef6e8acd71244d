qam_add_suite(cli SOURCES assistance_test.cpp commands_test.cpp show_test.cpp track_test.cpp
              LIBRARIES nlohmann_json::nlohmann_json)
add_dependencies(qam-test-cli qam qamview qam_characters crowd footsteps)
