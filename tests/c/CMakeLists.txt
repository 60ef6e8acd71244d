qam_add_suite(c SOURCES api_test.cpp features_test.cpp LIBRARIES qam::c)
target_compile_definitions(qam-test-c PRIVATE QAM_HAS_FORMATS=$<BOOL:${QAM_BUILD_FORMATS}>)

if(QAM_BUILD_TOOLS AND QAM_C_SHARED)
  find_package(Python3 REQUIRED COMPONENTS Interpreter)
  target_sources(qam-test-c PRIVATE released_test.cpp samples_test.cpp)
  target_compile_definitions(qam-test-c PRIVATE "QAM_C_LIBRARY=\"$<TARGET_FILE:qam_c>\""
                                                "QAM_PYTHON=\"${Python3_EXECUTABLE}\"")

  # A program that knows only the first release's header.
  add_executable(footsteps-c-1 ${PROJECT_SOURCE_DIR}/samples/c/footsteps.c)
  target_include_directories(footsteps-c-1 BEFORE PRIVATE ../stored/c-1)
  target_link_libraries(footsteps-c-1 PRIVATE qam::c)
  set_target_properties(footsteps-c-1 PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
  add_dependencies(qam-test-c footsteps footsteps-c footsteps-c-1)
endif()
