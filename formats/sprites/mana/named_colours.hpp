#pragma once

#include <map>
#include <optional>
#include <string>

#include "sprites/mana/data_folder.hpp"

namespace qam::detail::mana {

/// The colours of `palette.gpl`, a GIMP palette in the data root. It is read when a dye first names one.
class NamedColours {
 public:
  NamedColours(const DataFolder& folder, Report& report) : folder_(folder), report_(report) {}

  /// Six hexadecimal digits. Nothing for an unknown name, with a warning unless the name is itself a colour.
  std::optional<std::string> find(std::string_view name, const Location& use);

 private:
  void load(const Location& use);

  const DataFolder& folder_;
  Report& report_;
  bool loaded_ = false;
  std::map<std::string, std::string, std::less<>> colours_;
};

}  // namespace qam::detail::mana
