#include "fbx/scene.hpp"

#include <algorithm>
#include <cmath>
#include <ranges>
#include <unordered_map>

#include "io/encoding.hpp"

namespace qam::detail::fbx {
namespace {

/// A property is `P: name, type, label, flags, values...`.
constexpr std::size_t kFirstValue = 4;

const Record* findIn(const Record* list, std::string_view name) {
  if (list == nullptr) return nullptr;
  for (const Record& property : list->children | std::views::reverse) {
    if (property.text(0) == name) return &property;
  }
  return nullptr;
}

/// Text has "Class::name", with quotes escaped. A binary file has the name, the bytes 0 and 1, and the class.
std::string objectName(std::string_view whole, bool isText) {
  if (const std::size_t end = whole.find('\0'); end != std::string_view::npos)
    return toUtf8(whole.substr(0, end));
  if (const std::size_t colons = whole.find("::"); colons != std::string_view::npos)
    whole.remove_prefix(colons + 2);
  constexpr std::string_view kQuote = "&quot;";
  std::string name;
  for (std::size_t at = whole.find(kQuote); isText && at != std::string_view::npos; at = whole.find(kQuote)) {
    name += concat(whole.substr(0, at), "\"");
    whole.remove_prefix(at + kQuote.size());
  }
  return toUtf8(concat(name, whole));
}

bool isOf(const Object& object, std::string_view kind, std::string_view subkind) {
  return object.kind == kind && (subkind.empty() || object.subkind == subkind);
}

void connect(const Record& connections, const std::unordered_map<std::int64_t, Object*>& byId) {
  for (const Record& connection : connections.children) {
    const auto child = byId.find(connection.integer(1));
    const auto parent = byId.find(connection.integer(2));
    const std::string_view type = connection.text(0);
    if ((type != "OO" && type != "OP") || child == byId.end() || parent == byId.end()) continue;
    parent->second->children.push_back({child->second, connection.text(3)});
    child->second->parents.push_back({parent->second, connection.text(3)});
  }
}

}  // namespace

const Record& Properties::find(std::string_view name) const {
  static const Record kAbsent;
  const Record* found = findIn(own_, name);
  if (found == nullptr) found = findIn(defaults_, name);
  return found ? *found : kAbsent;
}

bool Properties::states(std::string_view name) const {
  return findIn(own_, name) != nullptr;
}

double Properties::number(std::string_view name, double otherwise) const {
  return find(name).number(kFirstValue).value_or(otherwise);
}

int Properties::choice(std::string_view name, int otherwise) const {
  const double value = number(name, otherwise);
  return std::abs(value) < 1e9 ? static_cast<int>(value) : otherwise;
}

glm::dvec3 Properties::vector(std::string_view name, glm::dvec3 otherwise) const {
  const Record& p = find(name);
  return {p.number(kFirstValue).value_or(otherwise.x), p.number(kFirstValue + 1).value_or(otherwise.y),
          p.number(kFirstValue + 2).value_or(otherwise.z)};
}

std::string_view Properties::text(std::string_view name) const {
  return find(name).text(kFirstValue);
}

Scene::Scene(std::string_view bytes, ModelBudget& budget) : file_(readRecords(bytes)), budget_(budget) {
  for (const char* section : {"Objects", "Connections"}) {
    if (!file_.root.child(section)) throw cutShort(concat("it has no section ", quote(section)));
  }
  std::unordered_map<std::string_view, const Record*> templates;
  for (const Record& type : file_.root.child("Definitions").children)
    templates.emplace(type.text(0), &type.child("PropertyTemplate").child("Properties70"));

  objects_.push_back({&file_.root, "Root", {}, "RootNode", {}});
  std::unordered_map<std::int64_t, Object*> byId{{0, &objects_.front()}};
  for (const Record& record : file_.root.child("Objects").children) {
    objects_.push_back({&record, record.name, record.text(2), objectName(record.text(1), file_.isText),
                        Properties(record, templates[record.name])});
    byId.emplace(record.integer(0), &objects_.back());
  }
  connect(file_.root.child("Connections"), byId);
}

double Scene::ticksPerSecond() const {
  // From FBX 2019.5 a file may choose a coarser tick. 127 stands for the old one.
  const Record& header = file_.root.child("FBXHeaderExtension");
  const Record& choice = header.child("OtherFlags").child("TCDefinition");
  const bool chooses = header.child("FBXHeaderVersion").integer(0) >= 1004 && choice;
  const bool isOld = chooses ? choice.integer(0) == 127 : file_.version < 8000;
  return isOld ? 46'186'158'000 : 141'120'000;
}

bool Scene::isFromBlender() const {
  return file_.root.child("FBXHeaderExtension").child("Creator").text(0).starts_with("Blender");
}

std::vector<const Object*> Scene::all(std::string_view kind, std::string_view subkind) const {
  std::vector<const Object*> found;
  for (const Object& object : objects_) {
    if (isOf(object, kind, subkind)) found.push_back(&object);
  }
  return found;
}

std::vector<const Object*> Scene::below(const Object& parent, std::string_view kind,
                                        std::string_view subkind) const {
  // Objects may be shared, so a small file could otherwise hold billions of paths.
  budget_.spendNumbers(parent.children.size());
  std::vector<const Object*> found;
  for (const auto& [child, property] : parent.children) {
    if (property.empty() && isOf(*child, kind, subkind)) found.push_back(child);
  }
  return found;
}

}  // namespace qam::detail::fbx
