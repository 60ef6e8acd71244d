#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include <qam/id.hpp>

namespace qam::detail {

struct NameHash : std::hash<std::string_view> {
  using is_transparent = void;
};

/// One type for every kind of id, so that all tables share its code.
using NameIndex = std::unordered_map<std::string, std::uint32_t, NameHash, std::equal_to<>>;

/// Numbers distinct names in the order that they are added.
template <class NameId>
class NameTable {
 public:
  /// The id of `name`, which is added if it is new.
  NameId intern(std::string_view name) {
    if (const NameId known = find(name)) return known;
    const NameId id(names_.size());
    names_.emplace_back(name);
    ids_.emplace(name, id.index());
    return id;
  }

  /// It does not allocate.
  [[nodiscard]] NameId find(std::string_view name) const {
    const auto found = ids_.find(name);
    return found == ids_.end() ? NameId() : NameId(found->second);
  }

  /// Empty for an id that is not in the table.
  std::string_view operator[](NameId id) const {
    return id.index() < names_.size() ? names_[id.index()] : std::string_view();
  }

  [[nodiscard]] std::size_t size() const { return names_.size(); }
  [[nodiscard]] auto begin() const { return names_.begin(); }
  [[nodiscard]] auto end() const { return names_.end(); }

 private:
  std::vector<std::string> names_;
  NameIndex ids_;
};

}  // namespace qam::detail
