#pragma once

#include <qam/model.hpp>
#include <qam/puppet_spec.hpp>

#include "base/report.hpp"
#include "build/model/build_model.hpp"

namespace qam::detail {

/// Builds a model with a clip for each of the puppet's mirrors and a joint for each socket. The puppet is
/// left with an animation for each mirror, and with neither list.
std::optional<Model> buildModelFor(spec::Puppet& puppet, spec::Model model, ModelOptions options,
                                   const Progress& progress, Report& report, ClipMemo* memo = nullptr);

/// The puppet as `buildModelFor` leaves it, for a model that an equal one has built.
spec::Puppet withAdditionsInModel(spec::Puppet puppet);

/// For a puppet with no model, whose mirrors are only durations and markers.
spec::Puppet withMirroredAnimations(spec::Puppet puppet);

}  // namespace qam::detail
