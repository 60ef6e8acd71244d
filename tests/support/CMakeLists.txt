add_library(qam_test_support STATIC files.cpp machines.cpp process.cpp random_assets.cpp scalar_reference.cpp)
target_include_directories(qam_test_support PUBLIC ..)
target_link_libraries(qam_test_support PUBLIC qam::formats qam_formats_internals qam_script fmt::fmt hwy::hwy
                      GTest::gmock)
set_source_files_properties(files.cpp PROPERTIES COMPILE_DEFINITIONS
  "QAM_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\";QAM_BUILD_DIR=\"${PROJECT_BINARY_DIR}\"")
