qam_add_suite(animata SOURCES animata_test.cpp)

qam_add_fuzzer(animata sprites/animata/seeds)
