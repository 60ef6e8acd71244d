qam_add_suite(ogre SOURCES ogre_test.cpp LIBRARIES nlohmann_json::nlohmann_json PkgConfig::stb)
add_dependencies(qam-test-ogre qam ogre)
