add_subdirectory(characters)
add_subdirectory(sprite)
add_subdirectory(display)
add_subdirectory(embed)
add_subdirectory(playground)
add_subdirectory(recipes)

# qam_add_sample(NAME [LIBRARY...]) builds NAME/NAME.cpp, which opens the ranger unless it is told another file.
function(qam_add_sample name)
  add_executable(${name} ${name}/${name}.cpp)
  target_link_libraries(${name} PRIVATE qam::formats ${ARGN})
  target_compile_definitions(${name} PRIVATE "QAM_SAMPLE_FILE=\"${PROJECT_BINARY_DIR}/samples/ranger.qam\"")
  add_dependencies(${name} qam_characters)
endfunction()

qam_add_sample(footsteps)
qam_add_sample(crowd TBB::tbb)
qam_add_sample(rollback)

if(QAM_BUILD_C)
  add_executable(footsteps-c c/footsteps.c)
  target_link_libraries(footsteps-c PRIVATE qam::c)
endif()
