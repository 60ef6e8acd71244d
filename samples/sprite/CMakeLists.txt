add_executable(qam-make-slime draw_sheets.cpp)
target_link_libraries(qam-make-slime PRIVATE glm::glm PkgConfig::stb)

set(folder ${PROJECT_BINARY_DIR}/samples)
set(sheets ${folder}/slime-body.png ${folder}/slime-sprout.png ${folder}/slime-shadow.png
           ${folder}/slime-firefly.png)
add_custom_command(OUTPUT ${sheets} COMMAND qam-make-slime ${folder} DEPENDS qam-make-slime
                   COMMENT "Drawing the sample sprite" VERBATIM)
add_custom_command(OUTPUT ${folder}/slime.qam DEPENDS slime.qam VERBATIM
                   COMMAND ${CMAKE_COMMAND} -E copy ${CMAKE_CURRENT_SOURCE_DIR}/slime.qam ${folder})

add_custom_target(qam_slime ALL DEPENDS ${sheets} ${folder}/slime.qam)
