#include "tour.hpp"

#include <array>
#include <cmath>

namespace playground {

Steering tourSteering(double seconds) {
  struct Leg {
    double until;
    Steering steering;
  };
  static constexpr std::array kLegs{Leg{0.4, {}},
                                    Leg{1.5, {.forward = kRun}},
                                    Leg{3.3, {.forward = kWalk}},
                                    Leg{3.6, {}},
                                    Leg{3.7, {.attack = true}},
                                    Leg{3.9, {}},
                                    Leg{4.0, {.attack = true}},
                                    Leg{4.4, {}},
                                    Leg{4.5, {.attack = true}},
                                    Leg{5.5, {}},
                                    Leg{6.2, {.turn = 2.2f}},
                                    Leg{6.5, {.forward = kRun}},
                                    Leg{7.5, {.forward = kRun, .jump = true}},
                                    Leg{7.8, {.forward = kRun}},
                                    Leg{8.8, {.forward = kRun, .roll = true}},
                                    Leg{9.5, {.forward = kRun, .turn = 1.4f, .tilt = 70, .aim = true}},
                                    Leg{10.7, {.forward = kRun, .turn = 1.4f, .tilt = -75, .aim = true}},
                                    Leg{12, {.side = kStrafe, .tilt = 30, .aim = true}},
                                    Leg{13.5, {.side = -kStrafe}},
                                    Leg{15, {.forward = -kBack}},
                                    Leg{17, {.forward = 0.6f, .side = 0.3f, .turn = -0.6f}},
                                    Leg{19, {.forward = 2.2f, .turn = 0.8f}},
                                    Leg{kTourSeconds, {}}};
  seconds = std::fmod(seconds, kTourSeconds);
  for (const Leg& leg : kLegs) {
    if (seconds < leg.until) return leg.steering;
  }
  return {};
}

}  // namespace playground
