qam_add_suite(formats
  SOURCES assimp_test.cpp gltf_test.cpp reader_test.cpp retarget_test.cpp shared_models_test.cpp spellings_test.cpp
  LIBRARIES nlohmann_json::nlohmann_json)
add_dependencies(qam-test-formats qam qam_characters)
