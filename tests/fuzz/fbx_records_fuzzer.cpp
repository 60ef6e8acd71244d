// Reads any bytes as the records of an FBX file, and finds the deformers in them.

#include "fbx/deformers.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  namespace fbx = qam::detail::fbx;
  if (const auto file = fbx::readRecords({reinterpret_cast<const char*>(data), size}))
    fbx::readDeformers(*file);
  return 0;
}
