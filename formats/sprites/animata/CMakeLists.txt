target_sources(qam_formats PRIVATE data_tree.cpp import_animata.cpp json_reader.cpp yaml_reader.cpp)
