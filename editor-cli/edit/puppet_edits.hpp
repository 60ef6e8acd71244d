#pragma once

#include <qam/model.hpp>

#include "edit/session.hpp"

/// The edits that a user makes on a character's joints and clips.
namespace qam::cli {

/// A machine with no states, and a puppet that puts it on a model: the text of a new `file`.
std::string emptyPuppet(const std::filesystem::path& file, const std::filesystem::path& model);

/// Takes a joint and those below it into a machine's binding, or out of it if it `isBound` there. The first
/// click on a machine with no binding leaves it only those joints. A second click on a joint undoes the
/// first.
void toggleJoint(Session& session, const Node* machine, const Node* puppet, const std::string& joint,
                 bool isBound);

/// The `<animation>` of this name. A clip that has none gets one, which changes nothing until it is edited.
const Node* animationNamed(Session& session, const Node* puppet, const std::string& name);
/// Another animation of the same clip, from `from` to `to` seconds.
const Node* addSegment(Session& session, const Node* puppet, const std::string& like, double from, double to);

/// Removes the markers that an animation's ends have left outside, and cuts its windows to fit.
void trimToSegment(Session& session, const Node* animation);

/// Adds a key to a curve, among the others in order of time.
const Node* addKey(Session& session, const Node* curve, double time, double value);
/// The key stays between its neighbours.
void moveKey(Session& session, const Node* key, double time, double value);

struct TimedData {
  double time;
  std::string data;
};
/// An animation's markers of this name become these.
void replaceMarkers(Session& session, const Node* animation, const std::string& name,
                    std::span<const TimedData> markers);

/// A blend along a new parameter, with one point.
const Node* addBlend(Session& session, const Node* puppet, const std::string& animation);

}  // namespace qam::cli
