# The puppet finds its model beside itself.
set(puppet ${PROJECT_BINARY_DIR}/samples/playground.qam)
add_custom_command(OUTPUT ${puppet} DEPENDS playground.qam VERBATIM
                   COMMAND ${CMAKE_COMMAND} -E copy ${CMAKE_CURRENT_SOURCE_DIR}/playground.qam ${puppet})
add_custom_target(qam_playground_puppet ALL DEPENDS ${puppet})
add_dependencies(qam_playground_puppet qam_characters)

add_executable(playground character.cpp ground.cpp main.cpp scene.cpp steering.cpp)
target_link_libraries(playground PRIVATE qam::formats qam::gl qam_host_glad PkgConfig::stb glfw)
target_compile_definitions(playground PRIVATE GLFW_INCLUDE_NONE "QAM_SAMPLE_FILE=\"${puppet}\"")
add_dependencies(playground qam_playground_puppet)
