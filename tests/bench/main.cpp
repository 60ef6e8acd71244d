#include <cstdio>
#include <string_view>

#include "bench/versus.hpp"

int main(int argc, char** argv) try {
  if (argc == 2 && std::string_view(argv[1]) == "--summary") {
    qam::test::printSummary();
    return 0;
  }
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  benchmark::RunSpecifiedBenchmarks();
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
