# The puppet finds its model beside itself.
set(puppet ${PROJECT_BINARY_DIR}/samples/playground.qam)
add_custom_command(OUTPUT ${puppet} DEPENDS playground.qam VERBATIM
                   COMMAND ${CMAKE_COMMAND} -E copy ${CMAKE_CURRENT_SOURCE_DIR}/playground.qam ${puppet})
add_custom_target(qam_playground_puppet ALL DEPENDS ${puppet})
add_dependencies(qam_playground_puppet qam_characters)

# The part that needs no window, which the tests share.
add_library(qam_playground STATIC balls.cpp character.cpp ground.cpp tour.cpp)
target_include_directories(qam_playground INTERFACE ..)
target_link_libraries(qam_playground PUBLIC qam::formats)
target_compile_definitions(qam_playground INTERFACE "QAM_SAMPLE_FILE=\"${puppet}\"")
add_dependencies(qam_playground qam_playground_puppet)

add_executable(playground main.cpp player.cpp props.cpp scene.cpp)
target_link_libraries(playground PRIVATE qam_playground qam::gl qam_display qam_host_glad)
