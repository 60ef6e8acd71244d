#pragma once

#include <qam/qam.h>

namespace qam::test {

template <class Handle, void (*Destroy)(Handle*)>
struct Owned {
  Owned() = default;
  Owned(const Owned&) = delete;
  Owned& operator=(const Owned&) = delete;
  ~Owned() { Destroy(handle); }
  operator Handle*() const { return handle; }

  Handle* handle = nullptr;
};
using OwnedAsset = Owned<qam_asset, qam_asset_destroy>;
using OwnedPuppet = Owned<qam_puppet, qam_puppet_destroy>;
using OwnedReport = Owned<qam_report, qam_report_destroy>;
using OwnedSnapshot = Owned<qam_snapshot, qam_snapshot_destroy>;
using OwnedSubset = Owned<qam_subset, qam_subset_destroy>;
using OwnedSkeleton = Owned<qam_skeleton, qam_skeleton_destroy>;
using OwnedLog = Owned<qam_event_log, qam_event_log_destroy>;

}  // namespace qam::test
