#pragma once

#include <qam/model.hpp>

#include "base/report.hpp"

namespace qam::detail {

/// The joint that `subject` names. If the model lacks it, that is reported.
inline JointId findNamedJoint(const Model& model, const std::string& name, std::string_view subject,
                              const Location& where, Report& report) {
  const JointId joint = model.findJoint(name);
  if (!joint) {
    report.error(where, concat(subject, " names the joint ", quote(name), ", which the model does not have"),
                 report.nearest(name, model.joints(), &Joint::name));
  }
  return joint;
}

}  // namespace qam::detail
