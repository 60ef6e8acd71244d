qam_add_suite(sprites SOURCES runtime_test.cpp)
add_dependencies(qam-test-sprites qam)

add_subdirectory(animata)
add_subdirectory(mana)
add_subdirectory(qt)
