#pragma once

#include <algorithm>
#include <memory>
#include <new>
#include <optional>
#include <utility>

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

struct qam_subset {
  std::shared_ptr<qam::c::HostMemory> memory;
  qam::JointSubset subset;
};

struct qam_skeleton {
  std::shared_ptr<qam::c::HostMemory> memory;
  qam::HostSkeleton skeleton;
  std::size_t paletteSize;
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

/// Checks a struct that starts with its size. A newer caller's may be longer, if the rest is not in use.
template <class Options>
qam_status checkSize(const Options* options) {
  if (options == nullptr) return QAM_OK;
  if (options->size < sizeof *options) return QAM_ERROR_ARGUMENT;
  const auto newer =
      std::span(reinterpret_cast<const char*>(options), options->size).subspan(sizeof *options);
  return std::ranges::count(newer, 0) == std::ssize(newer) ? QAM_OK : QAM_ERROR_UNSUPPORTED;
}

/// An array that has a count but no memory.
bool isMissing(const auto* items, std::size_t count) {
  return items == nullptr && count > 0;
}

/// Nothing for a null pose, or one with a missing array.
std::optional<PoseOutput> buffersOf(const qam_pose* pose);

qam_reply replyOf(const Reply& reply);
qam_event eventOf(const Event& event);

/// Ends a call that may have raised events: it frees a puppet that its listener destroyed, and tells if that
/// threw.
inline qam_status settle(qam_puppet* handle, qam_status status) {
  if (handle->inListener) return status;
  const bool threw = std::exchange(handle->listenerThrew, false);
  if (handle->destroyed) delete handle;
  return threw ? QAM_ERROR_EXCEPTION : status;
}

/// Runs a call that may raise events, and whose false means a bad argument.
qam_status steer(qam_puppet* handle, const auto& call) {
  if (handle == nullptr) return QAM_ERROR_ARGUMENT;
  return settle(handle, call(handle->puppet) ? QAM_OK : QAM_ERROR_ARGUMENT);
}

/// A name that an asset owns, which is always the whole of a string.
inline const char* textOf(std::string_view name) {
  return name.empty() ? "" : name.data();
}

}  // namespace qam::c
