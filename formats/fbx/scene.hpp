#pragma once

#include <deque>
#include <string>

#include <glm/vec3.hpp>

#include "fbx/records.hpp"

namespace qam::detail::fbx {

/// The named values of an object, over those of its class's template.
class Properties {
 public:
  Properties() = default;
  explicit Properties(const Record& object, const Record* defaults = nullptr)
      : own_(&object.child("Properties70")), defaults_(defaults) {}

  [[nodiscard]] bool states(std::string_view name) const;
  [[nodiscard]] double number(std::string_view name, double otherwise) const;
  /// For an enumeration or a flag.
  [[nodiscard]] int choice(std::string_view name, int otherwise) const;
  [[nodiscard]] glm::dvec3 vector(std::string_view name, glm::dvec3 otherwise) const;
  [[nodiscard]] std::string_view text(std::string_view name) const;

 private:
  [[nodiscard]] const Record& find(std::string_view name) const;

  const Record* own_ = nullptr;
  const Record* defaults_ = nullptr;
};

/// A node, a mesh, a material, a curve or the like. Connections hang one object from another, or from one of
/// its properties.
struct Object {
  struct Link {
    const Object* object;
    std::string_view property;  ///< Of the parent. Empty: the parent as a whole.
  };

  const Record* record = nullptr;
  std::string_view kind;     ///< Such as "Model" or "Deformer".
  std::string_view subkind;  ///< Such as "LimbNode" or "Skin".
  std::string name;          ///< In UTF-8.
  Properties properties;
  std::vector<Link> children{};  ///< In the order of the file's connections, as are the parents.
  std::vector<Link> parents{};
};

/// A file's objects with their connections. It points into the file's bytes.
class Scene {
 public:
  Scene(std::string_view bytes, ModelBudget& budget);
  Scene(const Scene&) = delete;
  Scene& operator=(const Scene&) = delete;
  ~Scene() = default;

  [[nodiscard]] const RecordFile& file() const { return file_; }
  [[nodiscard]] const Object& root() const { return objects_.front(); }
  [[nodiscard]] Properties settings() const { return Properties(file_.root.child("GlobalSettings")); }
  [[nodiscard]] double ticksPerSecond() const;
  [[nodiscard]] bool isFromBlender() const;

  /// An empty `subkind` stands for any.
  [[nodiscard]] std::vector<const Object*> all(std::string_view kind, std::string_view subkind = {}) const;
  /// Those that hang from the parent as a whole.
  [[nodiscard]] std::vector<const Object*> below(const Object& parent, std::string_view kind,
                                                 std::string_view subkind = {}) const;

  [[nodiscard]] std::vector<double> numbers(const Record& array) const { return array.numbers(budget_); }
  [[nodiscard]] ModelBudget& budget() const { return budget_; }

 private:
  RecordFile file_;
  std::deque<Object> objects_;
  ModelBudget& budget_;
};

}  // namespace qam::detail::fbx
