#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <glm/vec4.hpp>
#include <nlohmann/json.hpp>

namespace qam::detail::gltf {

/// A view of a JSON value that may be absent. A value of the wrong type counts as absent, so that a slip in a
/// part that does not matter cannot keep a file from loading.
class Json {
 public:
  Json() = default;
  explicit Json(const nlohmann::json& value) : value_(&value) {}

  explicit operator bool() const { return value_ != nullptr && !value_->is_null(); }

  Json operator[](std::string_view key) const {
    if (!*this || !value_->is_object()) return {};
    const auto found = value_->find(key);
    return found == value_->end() ? Json() : Json(*found);
  }
  [[nodiscard]] Json extension(std::string_view name) const { return (*this)["extensions"][name]; }

  /// Of an array.
  [[nodiscard]] std::size_t size() const { return *this && value_->is_array() ? value_->size() : 0; }
  [[nodiscard]] Json at(std::size_t i) const { return i < size() ? Json((*value_)[i]) : Json(); }
  [[nodiscard]] std::vector<Json> items() const {
    std::vector<Json> all;
    all.reserve(size());
    for (std::size_t i = 0; i < size(); ++i) all.push_back(at(i));
    return all;
  }

  /// Of an object.
  [[nodiscard]] std::vector<std::pair<std::string, Json>> members() const {
    std::vector<std::pair<std::string, Json>> all;
    if (!*this || !value_->is_object()) return all;
    for (const auto& [key, member] : value_->items()) all.emplace_back(key, Json(member));
    return all;
  }

  [[nodiscard]] double number(double otherwise) const {
    return *this && value_->is_number() ? value_->get<double>() : otherwise;
  }
  /// An index, a count or an offset. Nothing if it is negative.
  [[nodiscard]] std::optional<std::size_t> whole() const {
    const double value = number(-1);
    return value >= 0 ? std::optional(static_cast<std::size_t>(std::min(value, 0x1p48))) : std::nullopt;
  }
  [[nodiscard]] bool flag() const { return *this && value_->is_boolean() && value_->get<bool>(); }
  [[nodiscard]] std::string_view text() const {
    return *this && value_->is_string() ? value_->get_ref<const std::string&>() : std::string_view();
  }

  /// `otherwise` unless it is an array of that length.
  template <glm::length_t Length>
  [[nodiscard]] glm::vec<Length, float> vector(glm::vec<Length, float> otherwise) const {
    for (glm::length_t i = 0; i < Length && size() == Length; ++i)
      otherwise[i] = static_cast<float>(at(static_cast<std::size_t>(i)).number(otherwise[i]));
    return otherwise;
  }

 private:
  const nlohmann::json* value_ = nullptr;
};

}  // namespace qam::detail::gltf
