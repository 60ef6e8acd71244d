#include "c/loading.hpp"

#include <qam/baked.hpp>

#include "c/handles.hpp"

qam_status qam::c::loadAsset(const qam_load_options* options, qam_asset** asset, qam_report** report,
                             const Loader& load) {
  if (asset == nullptr) return QAM_ERROR_ARGUMENT;
  if (const qam_status status = checkSize(options); status != QAM_OK) return status;
  const qam_load_options given = options ? *options : qam_load_options{};
  if ((given.allocate == nullptr) != (given.deallocate == nullptr)) return QAM_ERROR_ARGUMENT;

  const auto memory = given.allocate ? std::make_shared<HostMemory>(given) : nullptr;
  const Result<PuppetAsset> loaded = load(given, memory.get());
  if (memory && memory->ranOut()) return QAM_ERROR_MEMORY;
  handOver(loaded.diagnostics(), report);
  if (!loaded) return QAM_ERROR_INPUT;
  *asset = new qam_asset{memory, *loaded};
  return QAM_OK;
}

qam_status qam_asset_load_baked(const void* bytes, size_t size, const qam_load_options* options,
                                qam_asset** asset, qam_report** report) {
  qam::c::clear(asset, report);
  if (bytes == nullptr && size > 0) return QAM_ERROR_ARGUMENT;
  const auto load = [&](const qam_load_options& /*given*/, std::pmr::memory_resource* memory) {
    return qam::loadBakedPuppet({static_cast<const std::byte*>(bytes), size}, {memory});
  };
  return qam::c::guarded([&] { return qam::c::loadAsset(options, asset, report, load); });
}

#ifdef QAM_WITHOUT_FORMATS
// Every build has the same functions, so that one binding serves them all.
qam_status qam_asset_load_file(const char* /*path*/, const qam_load_options* /*options*/, qam_asset** asset,
                               qam_report** report) {
  qam::c::clear(asset, report);
  return QAM_ERROR_UNSUPPORTED;
}
#endif

void qam_asset_destroy(qam_asset* asset) {
  delete asset;
}
