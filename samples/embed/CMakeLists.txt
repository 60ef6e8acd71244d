add_executable(embed engine.cpp main.cpp)
target_link_libraries(embed PRIVATE qam::formats qam_host_glad glfw)
target_compile_definitions(embed PRIVATE GLFW_INCLUDE_NONE QAM_SAMPLES_FOLDER="${PROJECT_BINARY_DIR}/samples")
qam_embed_shaders(embed engine::glsl skin.vert.glsl toon.frag.glsl)
