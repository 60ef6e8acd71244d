#include "sprites/mana/beings.hpp"

#include <map>

#include "io/limits.hpp"
#include "sprites/mana/attributes.hpp"
#include "sprites/mana/layers.hpp"
#include "sprites/mana/palettes.hpp"
#include "sprites/mana/sprite_files.hpp"

namespace qam::detail::mana {
namespace {

namespace fs = std::filesystem;

/// Gathers the layers of each being in a file.
class BeingReader {
 public:
  BeingReader(const XmlElement& root, const LoadOptions& options, SpriteFiles& files, Budget& budget,
              Report& report)
      : root_(root), options_(options), files_(files), budget_(budget), report_(report) {
    for (const XmlElement& child : root.children) {
      const XmlAttribute* const name = child.find("name");
      if (child.name == "sprite" && name && !child.find("ref")) named_.emplace(name->value, &child);
    }
  }

  std::vector<Being> read() {
    if (root_.name == "sprite" || root_.name == "being") return {readBeing(root_)};
    std::vector<Being> beings;
    for (const XmlElement& child : root_.children) {
      if (child.name == "being" && budget_.spend(1, child.where)) beings.push_back(readBeing(child));
      if (child.name != "being" && child.name != "sprite") warnOfUnknown(child, root_, report_);
    }
    if (beings.empty()) {
      report_.error(root_.where, concat("the root element <", root_.name,
                                        "> is no <qam> or <sprite>, and holds no <being>"));
    }
    return beings;
  }

 private:
  Being readBeing(const XmlElement& e) {
    const XmlAttribute* const name = e.find("name");
    being_ = {name && !name->value.empty() ? name->value : fileOf(e).stem().string(), {}, e.where};
    offsetFiles_.clear();
    if (e.name == "sprite") {
      addLayer(e);
    } else {
      for (const XmlElement& child : e.children)
        child.name == "sprite" ? addLayer(child) : warnOfUnknown(child, e, report_);
    }
    if (being_.layers.empty())
      report_.error(e.where, concat("being ", quote(being_.name), " has no <sprite>"));
    for (const fs::path& written : options_.spriteLayers) {
      const auto [file, palettes] = splitLayerPath(written);
      if (const XmlElement* const sprite = files_.open(file, locationOf(file))) addLayer(*sprite, palettes);
    }
    addOffsetLayers();
    return std::move(being_);
  }

  /// They come last, so that the first layer has pictures. Layers that name one file share its layer.
  void addOffsetLayers() {
    std::map<const XmlElement*, std::size_t> lenders;
    for (const auto& [borrower, file] : std::exchange(offsetFiles_, {})) {
      const auto [lender, isNew] = lenders.try_emplace(file, being_.layers.size());
      if (isNew) addLayer(*file);
      being_.layers[borrower].offsets = lender->second;
    }
  }

  void addLayer(const XmlElement& sprite, std::string palettes = {}) {
    if (being_.layers.size() == limits::kLayers) {
      report_.error(being_.where,
                    concat("the being has more than ", limits::kLayers, " layers, which is the limit"));
      return;
    }
    const XmlAttribute* const ref = sprite.find("ref");
    const DyedName base = splitAtBar(ref ? ref->value : "");
    const XmlElement* const referenced = ref ? findReferenced(base.file, sprite) : nullptr;
    if (being_.layers.empty()) palettes = options_.spriteDye;
    if (palettes.empty()) palettes = base.dye;
    auto [layer, offsets] = readLayer({sprite, referenced, std::move(palettes)}, files_, budget_, report_);
    layer.name =
        freeName(layer.name.empty() ? fileOf(referenced ? *referenced : sprite).stem().string() : layer.name);
    if (offsets) offsetFiles_.emplace(being_.layers.size(), offsets);
    being_.layers.push_back(std::move(layer));
  }

  const XmlElement* findReferenced(const std::string& name, const XmlElement& user) {
    if (const auto found = named_.find(name); found != named_.end()) return found->second;
    return files_.openNamed(hasExtension(name, ".xml") ? name : name + ".xml", user);
  }

  /// In a binding, "root" means every layer.
  [[nodiscard]] std::string freeName(const std::string& wish) const {
    std::string name = wish;
    for (int n = 2; name == "root" || std::ranges::count(being_.layers, name, &Layer::name) > 0; ++n)
      name = concat(wish, "-", n);
    return name;
  }

  const XmlElement& root_;
  const LoadOptions& options_;
  SpriteFiles& files_;
  Budget& budget_;
  Report& report_;
  std::map<std::string, const XmlElement*> named_;
  Being being_;
  std::map<std::size_t, const XmlElement*> offsetFiles_;  // By the layer that names each.
};

}  // namespace

std::vector<Being> readBeings(std::string_view bytes, const fs::path& file, const LoadOptions& options,
                              const FileSystem& system, Budget& budget, Report& report) {
  if (std::error_code error;
      system.isDisk() && !options.spriteRoot.empty() && !fs::is_directory(options.spriteRoot, error))
    report.error(locationOf(file),
                 concat("the data root ", quote(options.spriteRoot.string()), " is not a folder"));
  SpriteFiles files(DataFolder(file, options.spriteRoot, system), report);
  const XmlElement* const root = files.add(bytes, file);
  return root ? BeingReader(*root, options, files, budget, report).read() : std::vector<Being>();
}

}  // namespace qam::detail::mana
