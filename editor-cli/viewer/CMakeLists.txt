# The renderer's tests need a context too.
add_library(qam_headless_context STATIC headless_context.cpp)
target_include_directories(qam_headless_context INTERFACE ..)
target_link_libraries(qam_headless_context PUBLIC qam::gl PRIVATE PkgConfig::egl)

add_library(qam_viewer STATIC
  camera.cpp canvas.cpp capture.cpp carry_over.cpp clip_scene.cpp controls.cpp crowd.cpp crowd_scene.cpp
  document.cpp dropped_files.cpp figure.cpp file_watch.cpp graph_painter.cpp graph_panel.cpp graph_view.cpp gui.cpp
  history.cpp input.cpp landmarks.cpp parameter_panel.cpp placement.cpp playback.cpp puppet_scene.cpp readouts.cpp
  skeleton_overlay.cpp sprite_figure.cpp sprite_measures.cpp sprite_panel.cpp stage.cpp theme.cpp timeline_panel.cpp
  viewer.cpp widgets.cpp window.cpp window_input.cpp
  editor/attribute_rows.cpp editor/binding_page.cpp editor/blend_page.cpp editor/blend_plot.cpp editor/clip_page.cpp
  editor/clip_tracks.cpp editor/desk.cpp editor/dialog.cpp editor/editor.cpp editor/file_browser.cpp
  editor/findings_panel.cpp editor/form.cpp editor/graph_editor.cpp editor/graph_marks.cpp editor/graph_page.cpp
  editor/inspector.cpp editor/play_panel.cpp editor/shelf.cpp editor/text_page.cpp)
target_include_directories(qam_viewer PUBLIC .)
target_link_libraries(qam_viewer
  PUBLIC qam_script qam_gl_objects qam_headless_context qam_scaffold PkgConfig::imgui
  PRIVATE qam_display PkgConfig::stb ${CMAKE_DL_LIBS})
set_source_files_properties(theme.cpp PROPERTIES COMPILE_DEFINITIONS QAM_FONT_FOLDER="${QAM_FONT_FOLDER}")
qam_embed_shaders(qam_viewer qam::viewer::glsl shaders/backdrop.frag.glsl shaders/backdrop.vert.glsl
                  ${PROJECT_SOURCE_DIR}/runtime/gl/shaders/shadow.glsl)

add_executable(qamview command_line.cpp main.cpp samples.cpp)
target_link_libraries(qamview PRIVATE qam_viewer qam_formats_internals CLI11::CLI11)
add_dependencies(qamview qam_characters qam_playground_puppet qam_slime)

# The program finds its samples from its own folder, so both ways to them are relative.
file(RELATIVE_PATH to_installed ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/qam/samples)
set(to_built "$<PATH:RELATIVE_PATH,${PROJECT_BINARY_DIR}/samples,$<TARGET_FILE_DIR:qamview>>")
target_compile_definitions(qamview PRIVATE QAM_VERSION="${PROJECT_VERSION}"
                           "QAM_BIN_TO_INSTALLED_SAMPLES=\"${to_installed}\""
                           "QAM_BIN_TO_BUILT_SAMPLES=\"${to_built}\"")
