#pragma once

#include <filesystem>
#include <map>

#include <glm/vec2.hpp>

#include "io/xml.hpp"
#include "sprites/mana/data_folder.hpp"
#include "sprites/mana/named_colours.hpp"

namespace qam::detail::mana {

inline std::filesystem::path fileOf(const XmlElement& element) {
  return *element.where.file;
}

/// Parses each sprite file once, so that the address of its root element identifies it.
class SpriteFiles {
 public:
  SpriteFiles(DataFolder folder, Report& report) : folder_(std::move(folder)), report_(report) {}

  [[nodiscard]] const DataFolder& folder() const { return folder_; }
  NamedColours& colours() { return colours_; }
  /// The size of an image, from its header. Nothing if there is no such image.
  std::optional<glm::ivec2> measure(const std::string& image);

  /// For a file that has been read already. Null, with an error, unless it is XML.
  const XmlElement* add(std::string_view bytes, const std::filesystem::path& file);
  /// Null, with an error, unless the file holds a `<sprite>`.
  const XmlElement* open(const std::filesystem::path& file, const Location& use);
  /// The same for a path that `user` gives. The game goes on without a missing file, so that is a warning.
  const XmlElement* openNamed(std::string_view written, const XmlElement& user);

 private:
  const XmlElement* load(const std::filesystem::path& file, const Location& use);

  DataFolder folder_;
  Report& report_;
  std::map<std::filesystem::path, std::optional<XmlElement>> roots_;  // By identity.
  std::size_t bytes_ = 0;
  NamedColours colours_{folder_, report_};
  std::map<std::string, std::optional<glm::ivec2>> imageSizes_;
};

}  // namespace qam::detail::mana
