add_executable(qam-bench main.cpp)
target_link_libraries(qam-bench PRIVATE qam_test_support benchmark::benchmark)
