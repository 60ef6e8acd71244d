#pragma once

#include <qam/machine_spec.hpp>
#include <qam/puppet_spec.hpp>

#include "base/records.hpp"

namespace qam::detail {

/// What an asset was built from. An asset keeps these as bytes, and so does a baked file.
struct Description {
  spec::Machine machine;
  spec::Puppet puppet;
};

std::vector<std::byte> encodeDescription(const spec::Machine& machine);
std::vector<std::byte> encodeDescription(const spec::Puppet& puppet);

RecordReader::Fault decodeDescription(std::span<const std::byte> bytes, spec::Machine& machine);
RecordReader::Fault decodeDescription(std::span<const std::byte> bytes, spec::Puppet& puppet);

template <>
inline constexpr auto kLastValue<spec::Ease> = spec::Ease::Inertial;

}  // namespace qam::detail
