add_library(qam_inspect STATIC check_command.cpp)
target_link_libraries(qam_inspect PUBLIC qam_console)
