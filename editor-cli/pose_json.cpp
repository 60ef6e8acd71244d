#include "pose_json.hpp"

#include <cmath>
#include <set>

#include <fmt/format.h>
#include <glm/gtc/type_ptr.hpp>

#include "console.hpp"

namespace qam::cli {

std::string jsonNumbers(std::span<const float> numbers) {
  std::string text;
  for (const float number : numbers) {
    text += (text.empty() ? "[" : ",") + (std::isfinite(number) ? fmt::format("{}", number + 0.0f) : "null");
  }
  return text + ']';
}

std::string jsonJoints(const Model& model, const Pose& pose) {
  std::string joints;
  std::set<std::string_view> printed{""};
  for (std::size_t i = 0; i < pose.joints.size(); ++i) {
    const std::string& name = model.joints()[i].name;
    if (!printed.insert(name).second) continue;
    joints += fmt::format("{}{}:{}", joints.empty() ? "" : ",", jsonString(name),
                          jsonNumbers({glm::value_ptr(pose.joints[i]), 16}));
  }
  return '{' + joints + '}';
}

std::string jsonTravel(const Host& host) {
  const glm::dvec3 place = host.position + 0.0;
  return fmt::format(R"("position":[{},{},{}],"yaw":{})", place.x, place.y, place.z, host.yaw + 0.0);
}

}  // namespace qam::cli
