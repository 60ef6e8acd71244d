add_executable(qam-bench loading.cpp main.cpp)
target_link_libraries(qam-bench PRIVATE qam_test_support benchmark::benchmark)
