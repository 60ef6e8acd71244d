# A puppet finds its model beside itself.
foreach(recipe aiming combo footsteps hit jump locomotion)
  set(copy ${PROJECT_BINARY_DIR}/samples/recipe-${recipe}.qam)
  add_custom_command(OUTPUT ${copy} DEPENDS ${recipe}.qam VERBATIM
                     COMMAND ${CMAKE_COMMAND} -E copy ${CMAKE_CURRENT_SOURCE_DIR}/${recipe}.qam ${copy})
  list(APPEND copies ${copy})
endforeach()
add_custom_target(qam_recipes ALL DEPENDS ${copies})
add_dependencies(qam_recipes qam_characters)
