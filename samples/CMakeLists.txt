add_subdirectory(characters)
add_subdirectory(viewer)
add_subdirectory(embed)
add_subdirectory(footsteps)
