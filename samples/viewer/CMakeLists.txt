# The renderer's tests need a context too.
add_library(qam_headless_context STATIC headless_context.cpp)
target_include_directories(qam_headless_context INTERFACE ..)
target_link_libraries(qam_headless_context PUBLIC qam::gl PRIVATE PkgConfig::egl)

add_library(qam_viewer STATIC
  camera.cpp canvas.cpp controls.cpp gui.cpp placement.cpp playback.cpp readouts.cpp scene.cpp screenshot.cpp
  skeleton_overlay.cpp stage.cpp theme.cpp viewer.cpp widgets.cpp window.cpp)
target_link_libraries(qam_viewer PUBLIC qam_script qam_gl_objects qam_headless_context
                                 PRIVATE fmt::fmt PkgConfig::imgui PkgConfig::stb glfw ${CMAKE_DL_LIBS})
target_compile_definitions(qam_viewer PRIVATE GLFW_INCLUDE_NONE)
set_source_files_properties(theme.cpp PROPERTIES COMPILE_DEFINITIONS QAM_FONT_FOLDER="${QAM_FONT_FOLDER}")
qam_embed_shaders(qam_viewer qam::viewer::glsl shaders/backdrop.frag.glsl shaders/backdrop.vert.glsl
                  ${PROJECT_SOURCE_DIR}/runtime/gl/shaders/shadow.glsl)

add_executable(qamview main.cpp)
target_link_libraries(qamview PRIVATE qam_viewer CLI11::CLI11)
target_compile_definitions(qamview PRIVATE QAM_VERSION="${PROJECT_VERSION}")
