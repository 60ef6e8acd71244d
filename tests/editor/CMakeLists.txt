add_library(qam_test_user STATIC user.cpp)
target_link_libraries(qam_test_user PUBLIC qam_test_support qam_viewer)

qam_add_suite(editor SOURCES panels_test.cpp window_test.cpp LIBRARIES qam_test_user PkgConfig::stb)
add_dependencies(qam-test-editor qam qamview)
get_target_property(install_folders qam-test-viewer COMPILE_DEFINITIONS)
target_compile_definitions(qam-test-editor PRIVATE ${install_folders})

add_executable(qam-bench-editor benchmarks.cpp)
target_link_libraries(qam-bench-editor PRIVATE qam_test_user benchmark::benchmark_main)
add_dependencies(qam-bench-editor qam_characters)
