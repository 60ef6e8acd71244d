add_executable(footsteps footsteps.cpp)
target_link_libraries(footsteps PRIVATE qam::formats)
target_compile_definitions(footsteps PRIVATE "QAM_SAMPLE_FILE=\"${PROJECT_BINARY_DIR}/samples/ranger.qam\"")
add_dependencies(footsteps qam_characters)
