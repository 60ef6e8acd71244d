set(kind "")
if(QAM_C_SHARED)
  set(kind SHARED)
endif()

qam_add_library(c ${kind}
  HEADERS include
  SOURCES asset.cpp crowd.cpp host_memory.cpp input_converter.cpp joint_sets.cpp loading.cpp posing.cpp puppet.cpp
          reading.cpp snapshot.cpp sprite_frames.cpp status.cpp)
target_include_directories(qam_c PRIVATE ..)
if(QAM_BUILD_FORMATS)
  # Loading files is the one part that needs qam::formats, and it lives there.
  target_sources(qam_c PRIVATE ${PROJECT_SOURCE_DIR}/formats/c/load_file.cpp)
  target_link_libraries(qam_c PRIVATE qam::formats)
else()
  target_compile_definitions(qam_c PRIVATE QAM_WITHOUT_FORMATS)
  target_link_libraries(qam_c PRIVATE qam::runtime)
endif()
target_compile_definitions(qam_c PRIVATE "QAM_VERSION=\"${PROJECT_VERSION}\"")
# Unlike the C++ libraries, it keeps its binary interface from release to release.
set_target_properties(qam_c PROPERTIES SOVERSION 0 CXX_VISIBILITY_PRESET hidden)
if(CMAKE_EXECUTABLE_FORMAT STREQUAL ELF)
  target_link_options(qam_c PRIVATE "$<BUILD_INTERFACE:LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map>")
endif()
