#pragma once

#include "edit/address.hpp"
#include "edit/splice.hpp"

/// Each of these turns a request into splices, or reports why it makes no sense. None writes a file.
namespace qam::cli {

/// An element to stand next to.
struct Anchor {
  Address address;
  bool before = false;
};

/// The address's last step is the new element, and the steps before it say where.
Edit planAdd(const Family& family, const Address& address, std::vector<Setting> settings,
             const std::optional<Anchor>& anchor, std::string_view comment, Report& report);
Edit planSet(const Family& family, const Address& address, std::span<const Setting> settings, Report& report);
Edit planUnset(const Family& family, const Address& address, std::span<const std::string> attributes,
               Report& report);
Edit planRemove(const Family& family, std::span<const Address> addresses, Report& report);
Edit planMove(const Family& family, const Address& address, const Anchor& anchor, Report& report);

}  // namespace qam::cli
