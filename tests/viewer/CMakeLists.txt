qam_add_suite(viewer SOURCES screenshot_test.cpp viewer_test.cpp window_test.cpp
                     LIBRARIES qam_viewer PkgConfig::stb)
add_dependencies(qam-test-viewer qamview embed qam_characters)
