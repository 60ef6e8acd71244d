add_executable(qam-bench clips.cpp crowds.cpp loading.cpp main.cpp motion.cpp scenes.cpp snapshots.cpp versus.cpp)
target_link_libraries(qam-bench PRIVATE qam_test_support benchmark::benchmark nlohmann_json::nlohmann_json TBB::tbb)

if(TARGET qam_ozz)
  # ozz's maths is inline, so the code that calls it gets the flags that ozz itself was built with.
  add_library(qam_bench_ozz STATIC ozz_clips.cpp ozz_crowd.cpp)
  target_compile_definitions(qam_bench_ozz PRIVATE QAM_WITH_OZZ)
  target_compile_options(qam_bench_ozz PRIVATE -march=native -Wno-ignored-attributes)
  target_link_libraries(qam_bench_ozz PRIVATE qam_test_support qam_ozz)
  target_link_libraries(qam-bench PRIVATE qam_bench_ozz)
else()
  target_sources(qam-bench PRIVATE ozz_clips.cpp ozz_crowd.cpp)
endif()
