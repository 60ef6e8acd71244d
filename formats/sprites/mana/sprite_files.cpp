#include "sprites/mana/sprite_files.hpp"

#include "io/images.hpp"
#include "io/limits.hpp"

namespace qam::detail::mana {

namespace fs = std::filesystem;

const XmlElement* SpriteFiles::add(std::string_view bytes, const fs::path& file) {
  const std::optional<XmlElement>& root = roots_[folder_.files().identityOf(file)] =
      readXml(bytes, locationOf(file), report_);
  return root ? &*root : nullptr;
}

const XmlElement* SpriteFiles::open(const fs::path& file, const Location& use) {
  const XmlElement* const root = load(file, use);
  if (!root || root->name == "sprite") return root;
  report_.error(root->where, concat("the root element is <", root->name, ">, where a <sprite> is needed"));
  return nullptr;
}

const XmlElement* SpriteFiles::openNamed(std::string_view written, const XmlElement& user) {
  const fs::path file = folder_.sprite(written, fileOf(user));
  if (folder_.files().isFile(file)) return open(file, user.where);
  Report missing;
  folder_.files().checkReadable({file, "sprite file", user.where, limits::kTextBytes}, missing);
  for (const Diagnostic& fault : missing.take()) report_.warning(user.where, fault.cause, fault.remedy);
  return nullptr;
}

std::optional<glm::ivec2> SpriteFiles::measure(const std::string& image) {
  constexpr std::size_t kHeaderBytes = 65'536;
  const auto [known, isNew] = imageSizes_.try_emplace(image);
  if (isNew && !image.empty())
    known->second = measureImage(bytesOf(folder_.files().startOf(image, kHeaderBytes)));
  return known->second;
}

const XmlElement* SpriteFiles::load(const fs::path& file, const Location& use) {
  if (const auto known = roots_.find(folder_.files().identityOf(file)); known != roots_.end()) {
    const std::optional<XmlElement>& root = known->second;
    return root ? &*root : nullptr;
  }
  if (roots_.size() > limits::kIncludes || bytes_ > limits::kTextBytes) {
    report_.error(use, concat("the sprite needs more than ", limits::kIncludes, " files or ",
                              limits::kTextBytes >> 20U, " MiB of text, which is the limit"));
    return nullptr;
  }
  const std::optional<std::string> bytes =
      folder_.files().read({file, "sprite file", use, limits::kTextBytes}, report_);
  if (!bytes) return nullptr;
  bytes_ += bytes->size();
  return add(*bytes, file);
}

}  // namespace qam::detail::mana
