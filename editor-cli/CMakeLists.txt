# The viewer takes the same `--at` and `--clip` arguments.
add_library(qam_script STATIC clip_argument.cpp script.cpp)
target_include_directories(qam_script PUBLIC .)
target_link_libraries(qam_script PUBLIC qam::formats PRIVATE qam_formats_internals)

add_library(qam_console STATIC console.cpp models.cpp)
target_include_directories(qam_console PUBLIC .)
target_link_libraries(qam_console PUBLIC qam::formats qam_formats_internals fmt::fmt nlohmann_json::nlohmann_json)

add_subdirectory(edit)
add_subdirectory(inspect)
add_subdirectory(scaffold)
add_subdirectory(viewer)

add_executable(qam bake_command.cpp completion.cpp frame_lines.cpp import_command.cpp info_command.cpp main.cpp
               pose_command.cpp pose_json.cpp run_command.cpp track_command.cpp)
target_link_libraries(qam PRIVATE qam_script qam_edit qam_inspect qam_scaffold CLI11::CLI11)
set_source_files_properties(main.cpp PROPERTIES COMPILE_DEFINITIONS "QAM_VERSION=\"${PROJECT_VERSION}\"")
