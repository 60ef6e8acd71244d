#include "assimp/collada.hpp"

#include <algorithm>

#include <tinyxml2.h>

#include "io/encoding.hpp"
#include "io/numbers.hpp"

namespace qam::detail {
namespace {

using tinyxml2::XMLElement;

template <class Element>
std::vector<Element*> childrenOf(Element& parent, const char* name = nullptr) {
  std::vector<Element*> children;
  for (Element* child = parent.FirstChildElement(name); child != nullptr;
       child = child->NextSiblingElement(name))
    children.push_back(child);
  return children;
}

std::string_view attributeOf(const XMLElement& element, const char* name) {
  const char* const value = element.Attribute(name);
  return value ? value : "";
}

bool isAnyOf(const XMLElement& element, std::initializer_list<std::string_view> names) {
  return std::ranges::count(names, element.Name()) > 0;
}

/// Assimp reads white space at the start of a list as a 0.
void trimLists(XMLElement& element) {
  if (element.GetText() != nullptr &&
      isAnyOf(element, {"v", "vcount", "p", "float_array", "Name_array", "IDREF_array"})) {
    const std::string_view text = element.GetText();
    element.SetText(
        std::string(text.substr(std::min(text.find_first_not_of(" \t\r\n"), text.size()))).c_str());
  }
  for (XMLElement* child : childrenOf(element)) trimLists(*child);
}

ColladaFile::Clip readClip(const XMLElement& element) {
  const std::string_view name = attributeOf(element, "name");
  ColladaFile::Clip clip{toUtf8(name.empty() ? attributeOf(element, "id") : name),
                         parseNumber(attributeOf(element, "start")).value_or(0),
                         parseNumber(attributeOf(element, "end"))};
  for (const XMLElement* use : childrenOf(element, "instance_animation")) {
    const std::string_view url = attributeOf(*use, "url");
    clip.animations.emplace_back(url.substr(url.starts_with('#') ? 1 : 0));
  }
  return clip;
}

void removeInstances(XMLElement& element) {
  for (XMLElement* child : childrenOf(element)) {
    if (isAnyOf(*child, {"instance_geometry", "instance_controller", "instance_camera", "instance_light"})) {
      element.DeleteChild(child);
    } else {
      removeInstances(*child);
    }
  }
}

/// Copies the contents of the animations below `parent` that are wanted, or are inside one that is.
void gatherAnimations(const XMLElement& parent, const std::vector<std::string>& ids, bool wanted,
                      XMLElement& into) {
  for (const XMLElement* child : childrenOf(parent)) {
    if (isAnyOf(*child, {"animation"})) {
      gatherAnimations(*child, ids, wanted || std::ranges::count(ids, attributeOf(*child, "id")) > 0, into);
    } else if (wanted && isAnyOf(*child, {"source", "sampler", "channel"})) {
      into.InsertEndChild(child->DeepClone(into.GetDocument()));
    }
  }
}

std::string printed(const tinyxml2::XMLDocument& document) {
  tinyxml2::XMLPrinter printer(nullptr, true);
  document.Print(&printer);
  return printer.CStr();
}

}  // namespace

std::unique_ptr<ColladaFile> ColladaFile::parse(std::string_view bytes) {
  auto document = std::make_unique<tinyxml2::XMLDocument>();
  if (document->Parse(bytes.data(), bytes.size()) != tinyxml2::XML_SUCCESS ||
      document->RootElement() == nullptr)
    return nullptr;
  return std::make_unique<ColladaFile>(std::move(document));
}

ColladaFile::ColladaFile(std::unique_ptr<tinyxml2::XMLDocument> document) : document_(std::move(document)) {
  XMLElement& root = *document_->RootElement();
  trimLists(root);
  for (XMLElement* library : childrenOf(root, "library_animation_clips")) {
    for (const XMLElement* clip : childrenOf(*library, "animation_clip")) clips_.push_back(readClip(*clip));
    root.DeleteChild(library);
  }
}

ColladaFile::~ColladaFile() = default;

std::string ColladaFile::text() const {
  return printed(*document_);
}

std::string ColladaFile::textOf(const std::vector<std::string>& animations) const {
  const XMLElement& whole = *document_->RootElement();
  tinyxml2::XMLDocument part;
  XMLElement& root = *part.InsertEndChild(whole.ShallowClone(&part))->ToElement();
  XMLElement& animation =
      *root.InsertNewChildElement("library_animations")->InsertNewChildElement("animation");
  for (const XMLElement* section : childrenOf(whole)) {
    if (isAnyOf(*section, {"library_animations"}))
      gatherAnimations(*section, animations, animations.empty(), animation);
    if (isAnyOf(*section, {"asset", "library_nodes", "library_visual_scenes", "scene"}))
      removeInstances(*root.InsertEndChild(section->DeepClone(&part))->ToElement());
  }
  return printed(part);
}

}  // namespace qam::detail
