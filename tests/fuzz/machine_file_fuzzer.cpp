// Reads and compiles any bytes as a `.qam` file, and runs what is accepted.

#include <cstdlib>

#include <qam/load.hpp>
#include <qam/puppet.hpp>

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view text(reinterpret_cast<const char*>(data), size);
  // An input could name any path, and a fuzzer has no business reading those.
  for (const std::string_view attribute : {"file", "model", "source"}) {
    if (text.find(attribute) != std::string_view::npos) return -1;
  }
  const auto asset = qam::loadPuppetFromMemory(text);
  if (!asset) {
    if (asset.error().cause.empty()) std::abort();
    return 0;
  }
  qam::Puppet puppet(*asset, size);
  std::size_t events = 0;
  const auto all = puppet.subscribe([&](const qam::Event&) { ++events; });
  for (std::size_t i = 0; i < 24 && events < 20'000; ++i) {
    if (i % 5 == 4)
      puppet.setState(qam::StateId(i % (asset->stateCount() + 1)), std::chrono::milliseconds(i));
    puppet.setParameter(qam::ParameterId(i % (asset->parameterCount() + 1)),
                        static_cast<double>(i % 7) / 2 - 1);
    puppet.setMode(qam::ModeId(i % (asset->modeCount() + 1)));
    for (int step = 0; step < 13 && events < 20'000; ++step) puppet.advance(0.01);
    if (!puppet.pose(qam::PoseOutput())) std::abort();
  }
  return 0;
}
