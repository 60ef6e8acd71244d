#pragma once

#include <set>
#include <string_view>

#include <qam/puppet_spec.hpp>

namespace qam::detail {

/// Those with the name of an earlier one. The first release took such files, so they load with a warning,
/// which `qam check` makes an error.
inline std::vector<const spec::BlendSpace*> findRepeatedBlends(const spec::Puppet& puppet) {
  std::set<std::string_view> names;
  std::vector<const spec::BlendSpace*> repeated;
  for (const spec::BlendSpace& blend : puppet.blends) {
    if (!names.insert(blend.name).second) repeated.push_back(&blend);
  }
  return repeated;
}

}  // namespace qam::detail
