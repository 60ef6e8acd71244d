#include "sprites/mana/layers.hpp"

#include <set>

#include "io/limits.hpp"
#include "sprites/mana/action_tree.hpp"
#include "sprites/mana/animation.hpp"
#include "sprites/mana/attributes.hpp"

namespace qam::detail::mana {
namespace {

/// For a side that an action lacks, the game takes the first of these that it has.
constexpr std::array<std::string_view, 9> kStandInOrder{"",       "up",      "down",     "left",     "right",
                                                        "upleft", "upright", "downleft", "downright"};

/// What holds for one file. A base inherits it, and an included file does not.
struct FileSettings {
  Variants variants{};
  std::string_view palettes{};
};

/// An action whose animations wait until all actions and image sets are known.
struct ActionSource {
  const XmlElement* element;  // An <action>, or the <sprite> of a nameless one.
  Variants variants;
};

class LayerReader {
 public:
  LayerReader(SpriteFiles& files, Budget& budget, Report& report)
      : files_(files), budget_(budget), report_(report), imageSets_(files, budget, report) {}

  LayerSource read(const LayerRequest& request) && {
    const XmlElement& sprite = request.sprite;
    layer_.where = sprite.where;
    const Variants variants = readSprite(sprite, {.palettes = request.palettes}, request.referenced);
    if (layer_.actions.empty()) {
      report_.warning(sprite.where, "the sprite has no action, so it shows nothing");
      declareAction(kNameless, kFullHealth, {&sprite, variants});
    }
    if (!request.palettes.empty() && !imageSets_.dyed()) {
      report_.warning(sprite.where,
                      "the sprite is given palettes, but its own image sets have no dye channel",
                      "name the channels after the image, as in src=\"hair.png|W\"");
    }
    for (std::size_t i = 0; i < sources_.size(); ++i) readAnimations(layer_.actions[i], sources_[i]);
    layer_.sheets = std::move(imageSets_).take(variants);
    return {std::move(layer_), offsets_};
  }

 private:
  /// Gives the variants of the sprite's own actions.
  Variants readSprite(const XmlElement& sprite, FileSettings settings,
                      const XmlElement* referenced = nullptr) {
    const Attributes attributes(sprite,
                                {"name", "action", "variants", "variant_offset", "extends", "ref",
                                 "offsetfile", "framefile", "gender"},
                                report_);
    seen_.insert(&sprite);
    open_.push_back(&sprite);
    readSettings(sprite, attributes);
    fillIn(settings.variants, {attributes.natural("variants"), attributes.natural("variant_offset")});
    std::vector<const XmlElement*> bases{referenced};
    for (const std::string& base : {attributes.text("extends"), attributes.text("framefile")})
      bases.push_back(openUnlessNone(base, sprite));
    std::erase(bases, nullptr);
    // A base comes before the sprite's own actions, which redefine it, but after its image sets, which win.
    for (const XmlElement& child : sprite.children) {
      if (!bases.empty() && isImageSet(child) && budget_.spend(1, child.where))
        imageSets_.declare(child, settings.palettes);
    }
    for (const XmlElement* base : bases) fillIn(settings.variants, include(base, sprite, settings));
    readChildren(sprite, settings);
    open_.pop_back();
    return settings.variants;
  }

  static void fillIn(Variants& variants, const Variants& others) {
    if (!variants.count) variants.count = others.count;
    if (!variants.stride) variants.stride = others.stride;
  }

  /// The outermost file that states a setting decides it.
  void readSettings(const XmlElement& sprite, const Attributes& attributes) {
    if (layer_.name.empty()) layer_.name = attributes.text("name");
    if (layer_.start.empty()) layer_.start = attributes.text("action");
    if (!offsets_) offsets_ = openUnlessNone(attributes.text("offsetfile"), sprite);
  }

  const XmlElement* openUnlessNone(std::string_view written, const XmlElement& user) {
    return written.empty() || written == "0" ? nullptr : files_.openNamed(written, user);
  }

  static bool isImageSet(const XmlElement& e) { return e.name == "imageset" || e.name == "with-imageset"; }

  void readChildren(const XmlElement& sprite, const FileSettings& settings) {
    bool hasNameless = false;
    for (const XmlElement& child : sprite.children) {
      if (!budget_.spend(1, child.where)) return;
      if (isImageSet(child)) {
        imageSets_.declare(child, settings.palettes);
      } else if (child.name == "action") {
        readAction(child, settings.variants);
      } else if (child.name == "animation") {
        hasNameless = true;
      } else if (child.name == "include") {
        include(files_.openNamed(Attributes(child, {"file"}, report_).text("file"), child), child, {});
      } else {
        warnOfUnknown(child, sprite, report_);
      }
    }
    if (hasNameless) declareAction(kNameless, kFullHealth, {&sprite, settings.variants});
  }

  Variants include(const XmlElement* sprite, const XmlElement& user, const FileSettings& settings) {
    if (!sprite) return {};
    if (std::ranges::count(open_, sprite) > 0) {
      report_.warning(user.where, concat(quote(fileOf(*sprite).string()),
                                         " includes itself in a cycle, so it is read only once"));
    } else if (open_.size() > limits::kIncludeDepth) {
      report_.error(user.where,
                    concat("includes nest more than ", limits::kIncludeDepth, " deep, which is the limit"));
    } else if (!seen_.contains(sprite)) {
      return readSprite(*sprite, settings);
    }
    return {};
  }

  void readAction(const XmlElement& e, const Variants& variants) {
    const Attributes attributes(e, {"name", "imageset", "hp"}, report_);
    const std::string name = attributes.text("name");
    const int hp = attributes.integer("hp").value_or(kFullHealth);
    declareAction(name.empty() ? kNameless : std::string_view(name), hp, {&e, variants});
    // The game's name for the plain attack in older files.
    if (name == "attack_stab") declareAction("attack", hp, {&e, variants});
  }

  void declareAction(std::string_view name, int hp, const ActionSource& source) {
    Action action{.name = std::string(name), .hp = hp, .where = source.element->where};
    const auto known =
        std::ranges::find_if(layer_.actions, [&](const Action& other) { return isNamed(other, name, hp); });
    if (known != layer_.actions.end()) {
      sources_[static_cast<std::size_t>(known - layer_.actions.begin())] = source;
      *known = std::move(action);
    } else if (budget_.hasRoom(layer_.actions.size(), "actions", action.where)) {
      sources_.push_back(source);
      layer_.actions.push_back(std::move(action));
    }
  }

  void readAnimations(Action& action, const ActionSource& source) {
    const XmlElement& e = *source.element;
    const XmlAttribute* const imageSet = e.find("imageset");
    const std::optional<std::size_t> sheet =
        imageSets_.use(imageSet ? imageSet->value : "", source.variants, e, "it has no pictures");
    const AnimationOwner owner{layer_, action, {imageSets_, source.variants, sheet}};
    for (const XmlElement& child : e.children) {
      if (!budget_.spend(1, child.where)) break;
      if (child.name == "animation") {
        readAnimation(child, owner, action.animations);
      } else if (e.name == "action") {
        warnOfUnknown(child, e, report_);
      }
    }
    if (action.animations.empty()) {
      const Piece blank{.runs = {{.where = action.where}}, .where = action.where};
      action.animations.push_back({.pieces = {blank}, .where = action.where});
    }
    const auto standIn = std::ranges::min_element(action.animations, {}, [](const Animation& animation) {
      return std::ranges::find(kStandInOrder, animation.direction);
    });
    std::rotate(action.animations.begin(), standIn, standIn + 1);
  }

  void readAnimation(const XmlElement& e, const AnimationOwner& owner, std::vector<Animation>& animations) {
    std::string direction = Attributes(e, {"direction"}, report_).text("direction");
    if (direction == "default") direction.clear();
    if (!direction.empty() && std::ranges::count(kDirections, direction, &Direction::name) == 0) {
      report_.warning(e.where,
                      concat("there is no direction ", quote(direction), ", so this animation is ignored"),
                      report_.nearest(direction, kDirections, &Direction::name));
      return;
    }
    Animation animation{direction, readPieces(e, owner, budget_, report_), e.where};
    const auto known = std::ranges::find(animations, direction, &Animation::direction);
    if (known == animations.end()) {
      animations.push_back(std::move(animation));
      return;
    }
    report_.warning(e.where, concat("this animation replaces the one for the same direction at ",
                                    describe(known->where, e.where)));
    *known = std::move(animation);
  }

  SpriteFiles& files_;
  Budget& budget_;
  Report& report_;
  Layer layer_;
  ImageSets imageSets_;
  std::vector<ActionSource> sources_;  // For each of the layer's actions.
  const XmlElement* offsets_ = nullptr;
  std::set<const XmlElement*> seen_;
  std::vector<const XmlElement*> open_;
};

}  // namespace

LayerSource readLayer(const LayerRequest& request, SpriteFiles& files, Budget& budget, Report& report) {
  return LayerReader(files, budget, report).read(request);
}

}  // namespace qam::detail::mana
