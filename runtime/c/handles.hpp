#pragma once

#include <memory>
#include <new>
#include <optional>

#include <qam/qam.h>
#include <qam/puppet.hpp>

#include "c/host_memory.hpp"

// Each handle that keeps an asset alive lists that asset's memory first, so that it is destroyed last.

struct qam_asset {
  std::shared_ptr<qam::c::HostMemory> memory;
  qam::PuppetAsset asset;
};

struct qam_puppet {
  std::shared_ptr<qam::c::HostMemory> memory;
  qam::Puppet puppet;
  qam::Subscription subscription{};
  qam_listener listener = nullptr;
  void* user = nullptr;
  bool inListener = false;
  bool listenerThrew = false;
  bool destroyed = false;  ///< By its listener, so it goes when the call that raised the event returns.
};

struct qam_snapshot {
  std::shared_ptr<qam::c::HostMemory> memory;
  qam::Snapshot snapshot;
};

namespace qam::c {

/// Turns what `body` throws into a status. Every function that may allocate or call the host goes through it.
/// In a build with no exceptions, such as that for WebAssembly, exhausted memory ends the program.
qam_status guarded(const auto& body) noexcept {
#ifdef __cpp_exceptions
  try {
    return body();
  } catch (const std::bad_alloc&) {
    return QAM_ERROR_MEMORY;
  } catch (...) {
    return QAM_ERROR_EXCEPTION;
  }
#else
  return body();
#endif
}

/// Handles that a call is to make are null until it has.
void clear(auto**... handles) {
  ((handles ? void(*handles = nullptr) : void()), ...);
}

/// Sets a caller's report, if it asked for one and there is something to tell.
void handOver(const Diagnostics& diagnostics, qam_report** report);

/// Nothing for a null pose, or one that has a count but no memory.
std::optional<PoseOutput> buffersOf(const qam_pose* pose);

/// A name that an asset owns, which is always the whole of a string.
inline const char* textOf(std::string_view name) {
  return name.empty() ? "" : name.data();
}

}  // namespace qam::c
