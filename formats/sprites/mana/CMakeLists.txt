target_sources(qam_formats PRIVATE animation.cpp import.cpp lowering.cpp sprite_files.cpp strips.cpp)
