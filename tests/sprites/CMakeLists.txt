add_subdirectory(animata)
add_subdirectory(mana)
add_subdirectory(qt)
