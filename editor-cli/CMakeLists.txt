# The viewer takes the same `--at` arguments.
add_library(qam_script STATIC script.cpp)
target_include_directories(qam_script PUBLIC .)
target_link_libraries(qam_script PUBLIC qam::formats)
