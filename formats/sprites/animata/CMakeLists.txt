target_sources(qam_formats PRIVATE import.cpp)
