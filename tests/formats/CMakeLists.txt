qam_add_suite(formats SOURCES reader_test.cpp shared_models_test.cpp LIBRARIES nlohmann_json::nlohmann_json)
