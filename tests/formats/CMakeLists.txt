qam_add_suite(formats
  SOURCES assimp_models_test.cpp awkward_files_test.cpp collada_test.cpp damaged_files_test.cpp fbx_mesh_test.cpp
          fbx_motion_test.cpp figures_test.cpp gltf_extensions_test.cpp gltf_test.cpp mannequin.cpp reader_test.cpp
          retarget_test.cpp shared_models_test.cpp spellings_test.cpp vrm_test.cpp
  LIBRARIES draco::draco meshoptimizer::meshoptimizer nlohmann_json::nlohmann_json PkgConfig::libwebp)
add_dependencies(qam-test-formats qam qam_characters)
