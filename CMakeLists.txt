cmake_minimum_required(VERSION 3.25)
project(qam VERSION 0.1.0 DESCRIPTION "Hierarchical animation machines" LANGUAGES C CXX)

include(CMakeDependentOption)
option(QAM_BUILD_FORMATS "Build qam::formats, which reads .qam files and models" ON)
option(QAM_BUILD_GL "Build qam::gl, the OpenGL renderer" ON)
cmake_dependent_option(QAM_BUILD_TOOLS "Build qam, qamview and the samples" ${PROJECT_IS_TOP_LEVEL}
                       "QAM_BUILD_FORMATS;QAM_BUILD_GL" OFF)
cmake_dependent_option(QAM_BUILD_TESTS "Build the tests and benchmarks" OFF "QAM_BUILD_TOOLS" OFF)
option(QAM_WARNINGS_AS_ERRORS "Stop at a compiler warning" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

add_subdirectory(third_party)

# From here on, all code is ours.
add_compile_options(-Wall -Wextra -Wpedantic -Wconversion -Wsign-conversion -Wshadow -Wold-style-cast
                    -Wnon-virtual-dtor -Woverloaded-virtual -Wimplicit-fallthrough)
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 12.4)
  add_compile_options(-Wno-restrict) # These versions warn of `"a" + std::string()` at -O3.
endif()
set(CMAKE_COMPILE_WARNING_AS_ERROR ${QAM_WARNINGS_AS_ERRORS})

add_subdirectory(runtime)
if(QAM_BUILD_GL)
  add_subdirectory(runtime/gl)
endif()
if(QAM_BUILD_FORMATS)
  add_subdirectory(formats)
endif()
if(QAM_BUILD_TOOLS)
  add_subdirectory(editor-cli)
  add_subdirectory(samples)
endif()
if(QAM_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
