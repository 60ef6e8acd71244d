# qam_embed_shaders(TARGET NAMESPACE FILE...) lets the target include "TARGET_shaders.inc", in which the text
# of a file such as skin.vert.glsl is the string NAMESPACE::skin_vert. A build notices when a file changes.
function(qam_embed_shaders target namespace)
  set(text "#pragma once\nnamespace ${namespace} {\n")
  foreach(file IN LISTS ARGN)
    cmake_path(GET file STEM LAST_ONLY name)
    string(MAKE_C_IDENTIFIER ${name} name)
    file(READ ${file} source)
    string(APPEND text "inline constexpr const char* ${name} = R\"glsl(${source})glsl\";\n")
  endforeach()
  string(APPEND text "}\n")

  file(CONFIGURE OUTPUT embedded/${target}_shaders.inc CONTENT "@text@" @ONLY)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${ARGN})
  target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/embedded)
endfunction()
