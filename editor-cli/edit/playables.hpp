#pragma once

#include <qam/puppet_asset.hpp>

#include "edit/source_file.hpp"

namespace qam::cli {

/// Something that a state of a puppet can play.
struct Playable {
  enum class Kind {
    Clip,     ///< Of the model, with no `<animation>` of its name.
    Segment,  ///< An `<animation>`.
    Mirror,
    Blend,
    Strip,
  };

  std::string name;
  Kind kind = Kind::Clip;
  ClipId clip{};  ///< None unless it is a clip or a segment of one that the model has.
  bool isCycle = true;
};

/// The puppet's own first, and then its model's clips. `built` is the puppet as it last built, which tells
/// what the clips of other files are called in the model.
std::vector<Playable> playablesOf(const Node& puppet, const Model& model, const spec::Puppet& built);

}  // namespace qam::cli
