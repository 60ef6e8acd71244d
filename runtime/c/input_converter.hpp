#pragma once

#include <array>

#include <qam/qam.h>
#include <qam/pose_input.hpp>

namespace qam::c {

/// Turns a `qam_pose_input` into a `PoseInput`, with no allocation.
class InputConverter {
 public:
  InputConverter() = default;
  InputConverter(const InputConverter&) = delete;
  InputConverter& operator=(const InputConverter&) = delete;
  ~InputConverter() = default;

  [[nodiscard]] static bool accepts(const qam_pose_input* input);
  /// `input` is null or accepted. It and the result are in use until the next call.
  const PoseInput& convert(const qam_pose_input* input);
  /// The status of a call that was given the converted inputs, and answered `done`.
  [[nodiscard]] qam_status statusOf(bool done) const;

 private:
  std::optional<std::array<IkTarget, QAM_MAX_TARGETS>> targets_;  ///< Most poses have none to initialise.
  PoseInput converted_;
  bool threw_ = false;
};

}  // namespace qam::c
