add_library(qam_formats
  io/atomic_write.cpp
  io/encoding.cpp
  io/files.cpp
  io/images.cpp
  io/numbers.cpp
  io/xml.cpp
  io/xml_escape.cpp
  load.cpp
  model/assimp_clips.cpp
  model/assimp_materials.cpp
  model/assimp_meshes.cpp
  model/assimp_scene.cpp
  model/assimp_units.cpp
  model/fbx_pivots.cpp
  model/gltf_accessors.cpp
  model/gltf_clips.cpp
  model/gltf_materials.cpp
  model/gltf_meshes.cpp
  model/gltf_scene.cpp
  model/import.cpp
  model/skin.cpp
  model/textures.cpp
  model/transforms.cpp
  machine_file/assembler.cpp
  machine_file/document.cpp
  machine_file/elements.cpp
  machine_file/schema.cpp
  machine_file/schema_check.cpp
  machine_file/sources.cpp
  machine_file/model_additions.cpp
  machine_file/motion_elements.cpp
  machine_file/sprite_elements.cpp
  machine_file/writer.cpp
  puppet_file.cpp
  retarget/humanoid.cpp
  retarget/joint_map.cpp
  retarget/joint_names.cpp
  retarget/mirror.cpp
  retarget/retarget.cpp
  retarget/skeleton_pose.cpp
  retarget/t_pose.cpp)
add_library(qam::formats ALIAS qam_formats)
target_include_directories(qam_formats PUBLIC include)
target_link_libraries(qam_formats
  PUBLIC qam::runtime
  PRIVATE qam_formats_internals assimp::assimp tinyxml2::tinyxml2 PkgConfig::stb qam_tinygltf yaml-cpp
          nlohmann_json::nlohmann_json)

add_subdirectory(sprites/animata)
add_subdirectory(sprites/mana)
add_subdirectory(sprites/qt)

# The private headers, for the other parts of this project.
add_library(qam_formats_internals INTERFACE)
target_include_directories(qam_formats_internals INTERFACE .)
target_link_libraries(qam_formats_internals INTERFACE qam_runtime_internals)
