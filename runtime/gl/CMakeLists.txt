include(embed_shaders.cmake)

qam_add_library(gl
  HEADERS include
  SOURCES model_buffers.cpp model_pipeline.cpp objects.cpp renderer.cpp sprite_pages.cpp sprite_pipeline.cpp
          state_scope.cpp translucency.cpp)
target_compile_options(qam_gl PRIVATE -fno-exceptions -fno-rtti)
target_link_libraries(qam_gl PUBLIC qam::runtime PRIVATE $<BUILD_INTERFACE:qam_glad>)
qam_embed_shaders(qam_gl qam::gl::glsl shaders/shadow.glsl shaders/skin.vert.glsl shaders/sprite.frag.glsl
                  shaders/sprite.vert.glsl shaders/surface.frag.glsl)

# The viewer draws its stage with the private "gl/objects.hpp".
add_library(qam_gl_objects INTERFACE)
target_include_directories(qam_gl_objects INTERFACE ..)
target_link_libraries(qam_gl_objects INTERFACE qam::gl qam_glad $<TARGET_OBJECTS:qam_glad>)
