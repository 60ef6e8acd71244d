add_executable(qam-make-characters
  generator/action_clips.cpp generator/clips.cpp generator/gait.cpp generator/glb_file.cpp generator/main.cpp generator/mesh.cpp
  generator/pose.cpp generator/ranger.cpp generator/ranger_mesh.cpp generator/raptor.cpp
  generator/raptor_mesh.cpp generator/rig.cpp generator/skeleton.cpp)
# The two characters name their parts alike.
set_source_files_properties(generator/raptor.cpp generator/raptor_mesh.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(qam-make-characters PRIVATE glm::glm TinyGLTF::TinyGLTF PkgConfig::stb)

set(folder ${PROJECT_BINARY_DIR}/samples)
set(outputs ${folder}/ranger.glb ${folder}/raptor.glb)
add_custom_command(OUTPUT ${outputs} COMMAND qam-make-characters ${folder} DEPENDS qam-make-characters
                   COMMENT "Generating the sample characters" VERBATIM)

# A puppet finds its model and its includes beside itself.
foreach(file character.qam ranger.qam raptor.qam)
  add_custom_command(OUTPUT ${folder}/${file} DEPENDS ${file} VERBATIM
                     COMMAND ${CMAKE_COMMAND} -E copy ${CMAKE_CURRENT_SOURCE_DIR}/${file} ${folder})
  list(APPEND outputs ${folder}/${file})
endforeach()

add_custom_target(qam_characters ALL DEPENDS ${outputs})
