#pragma once

#include <string>
#include <string_view>

#include <qam/model.hpp>

#include "base/report.hpp"

namespace qam::cli {

/// The text of a commented machine and puppet for a model that has clips, with no indentation yet.
/// `modelPath` is written as it is given. What had to be left out is reported as warnings at `where`.
std::string writeFirstMachine(const Model& model, std::string_view puppetName, std::string_view modelPath,
                              const Location& where, detail::Report& report);

}  // namespace qam::cli
