add_library(qam_formats
  io/encoding.cpp
  io/files.cpp
  io/numbers.cpp
  io/xml.cpp
  load.cpp
  model/assimp_clips.cpp
  model/assimp_materials.cpp
  model/assimp_meshes.cpp
  model/assimp_scene.cpp
  model/import.cpp
  model/skin.cpp
  model/textures.cpp
  model/transforms.cpp
  machine_file/assembler.cpp
  machine_file/document.cpp
  machine_file/elements.cpp
  machine_file/schema.cpp)
add_library(qam::formats ALIAS qam_formats)
target_include_directories(qam_formats PUBLIC include)
target_link_libraries(qam_formats
  PUBLIC qam::runtime
  PRIVATE qam_formats_internals assimp::assimp tinyxml2::tinyxml2 PkgConfig::stb)

# The private headers, for the other parts of this project.
add_library(qam_formats_internals INTERFACE)
target_include_directories(qam_formats_internals INTERFACE .)
target_link_libraries(qam_formats_internals INTERFACE qam_runtime_internals)
