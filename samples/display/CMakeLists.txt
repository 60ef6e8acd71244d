# The window and the picture files that the viewer and the playground share.
add_library(qam_display STATIC color_table.cpp gif_writer.cpp png_file.cpp window.cpp)
target_include_directories(qam_display INTERFACE ..)
target_link_libraries(qam_display PUBLIC qam::runtime glfw PRIVATE GIF::GIF PkgConfig::stb)
target_compile_definitions(qam_display PUBLIC GLFW_INCLUDE_NONE)
