pkg_get_variable(plugins OGRE plugindir)
file(GLOB renderer ${plugins}/RenderSystem_GL.so*)
file(GLOB codec ${plugins}/Codec_STBI.so*)
list(GET renderer 0 renderer)
list(GET codec 0 codec)

add_executable(ogre ogre.cpp)
target_link_libraries(ogre PRIVATE qam::formats PkgConfig::OGRE)
target_compile_definitions(ogre PRIVATE "QAM_SAMPLE_FILE=\"${PROJECT_BINARY_DIR}/samples/recipe-footsteps.qam\""
                                        "OGRE_RENDERER=\"${renderer}\"" "OGRE_CODEC=\"${codec}\"")
add_dependencies(ogre qam_recipes)
