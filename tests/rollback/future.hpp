#pragma once

#include <array>
#include <sstream>
#include <vector>

#include <qam/puppet.hpp>

namespace qam::test {

/// What a puppet does in the two seconds after a snapshot, as the `.future` files of tests/stored have it: a
/// line for each event, and now and then one with the root motion so far and the place of every joint.
inline std::string futureOf(Puppet& puppet) {
  std::ostringstream text;
  text.precision(4);
  const Subscription heard = puppet.subscribe([&](const Event& event) {
    text << event.time.count() << ' ' << toString(event.kind) << ' ' << event.name << ' ' << event.data
         << '\n';
  });
  Pose pose(puppet.asset().model());
  glm::vec3 travelled(0);
  for (const int milliseconds : {0, 50, 100, 250, 600, 1000}) {
    puppet.advance(std::chrono::milliseconds(milliseconds));
    puppet.pose(pose);
    travelled += puppet.rootMotion().translation;
    text << std::fixed << "places " << travelled.x << ' ' << travelled.z;
    for (const glm::mat4& joint : pose.joints)
      text << ' ' << joint[3].x << ' ' << joint[3].y << ' ' << joint[3].z;
    text << '\n';
  }
  return text.str();
}

}  // namespace qam::test
