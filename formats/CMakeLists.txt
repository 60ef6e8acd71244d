qam_add_library(formats
  HEADERS include
  SOURCES
  assimp/bvh.cpp
  assimp/clips.cpp
  assimp/collada.cpp
  assimp/files.cpp
  assimp/import_assimp.cpp
  assimp/materials.cpp
  assimp/meshes.cpp
  assimp/units.cpp
  fbx/binary_records.cpp
  fbx/blend_shapes.cpp
  fbx/curve.cpp
  fbx/geometry.cpp
  fbx/hierarchy.cpp
  fbx/import_fbx.cpp
  fbx/keys.cpp
  fbx/materials.cpp
  fbx/node_motion.cpp
  fbx/records.cpp
  fbx/scene.cpp
  fbx/skins.cpp
  fbx/take.cpp
  fbx/text_records.cpp
  figure/body.cpp
  figure/figure.cpp
  figure/humanoid.cpp
  figure/limbs.cpp
  figure/name_hints.cpp
  gltf/accessors.cpp
  gltf/clips.cpp
  gltf/draco.cpp
  gltf/file.cpp
  gltf/import_gltf.cpp
  gltf/materials.cpp
  gltf/meshes.cpp
  gltf/meshopt.cpp
  gltf/vrm.cpp
  io/atomic_write.cpp
  io/encoding.cpp
  io/files.cpp
  io/images.cpp
  io/numbers.cpp
  io/xml.cpp
  io/xml_escape.cpp
  load.cpp
  machine_file/assembler.cpp
  machine_file/document.cpp
  machine_file/format/machine_elements.cpp
  machine_file/format/puppet_elements.cpp
  machine_file/format/sprite_elements.cpp
  machine_file/model_cache.cpp
  machine_file/schema.cpp
  machine_file/schema_check.cpp
  machine_file/sources.cpp
  machine_file/writer.cpp
  model/diagnosis.cpp
  model/fit_channel.cpp
  model/flat_normals.cpp
  model/import.cpp
  model/isolation.cpp
  model/polygons.cpp
  model/skin.cpp
  model/textures.cpp
  puppet_file.cpp
  retarget/armature.cpp
  retarget/by_name.cpp
  retarget/by_part.cpp
  retarget/footing.cpp
  retarget/heading.cpp
  retarget/joint_map.cpp
  retarget/likeness.cpp
  retarget/retarget.cpp
  retarget/t_pose.cpp
  sprites/animata/data_tree.cpp
  sprites/animata/import_animata.cpp
  sprites/animata/json_reader.cpp
  sprites/animata/yaml_reader.cpp
  sprites/dye.cpp
  sprites/mana/animation.cpp
  sprites/mana/beings.cpp
  sprites/mana/frames.cpp
  sprites/mana/image_sets.cpp
  sprites/mana/import_mana_world.cpp
  sprites/mana/layers.cpp
  sprites/mana/lowering.cpp
  sprites/mana/named_colours.cpp
  sprites/mana/palettes.cpp
  sprites/mana/sprite_files.cpp
  sprites/mana/strips.cpp
  sprites/qt/engine.cpp
  sprites/qt/import_qt.cpp
  sprites/qt/qml.cpp
  sprites/qt/qml_tokens.cpp
  sprites/qt/sprite_item.cpp)
# yaml-cpp 0.8 gave its target a namespace.
set(yaml_cpp yaml-cpp)
if(TARGET yaml-cpp::yaml-cpp)
  set(yaml_cpp yaml-cpp::yaml-cpp)
endif()
target_link_libraries(qam_formats
  PUBLIC qam::runtime
  PRIVATE assimp::assimp tinyxml2::tinyxml2 ${yaml_cpp} ZLIB::ZLIB draco::draco meshoptimizer::meshoptimizer ${libwebp_LDFLAGS}
          $<BUILD_INTERFACE:qam_formats_internals>
          $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>
          $<BUILD_INTERFACE:qam_number_parsing>)

target_include_directories(qam_formats SYSTEM PRIVATE ${stb_INCLUDE_DIRS} ${libwebp_INCLUDE_DIRS})
set_source_files_properties(io/images.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

if(CMAKE_CXX_FLAGS MATCHES -fsanitize=address AND NOT QAM_FUZZ)
  # Such a build only replays a few small files, so it would wait longer for the optimiser than for them.
  target_compile_options(qam_formats PRIVATE -O0)
endif()

# The private headers, for the other parts of this project.
add_library(qam_formats_internals INTERFACE)
target_include_directories(qam_formats_internals INTERFACE .)
target_link_libraries(qam_formats_internals INTERFACE qam_runtime_internals)
