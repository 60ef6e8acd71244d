#pragma once

#include <cstdint>
#include <random>
#include <string>

#include <qam/puppet.hpp>

namespace qam::test {

inline std::string numbered(const char* prefix, std::size_t number) {
  return prefix + std::to_string(number);
}

/// Seeded draws that are the same with every standard library. Compilers differ in the order of a call's
/// arguments and of operands, so outside braces draw once in an expression.
class Dice {
 public:
  explicit Dice(std::uint64_t seed) : engine_(seed) {}

  std::size_t below(std::size_t bound) { return static_cast<std::size_t>(engine_() % bound); }
  /// Not `below`, whose bound may have only 32 bits.
  Ticks shorterThan(Ticks bound) { return Ticks(engine_() % static_cast<std::uint64_t>(bound.count())); }
  bool oneIn(std::size_t odds) { return below(odds) == 0; }
  float between(float least, float most) {
    return least + (most - least) * static_cast<float>(below(100'001)) / 1e5f;
  }
  template <class T>
  T among(std::initializer_list<T> choices) {
    return choices.begin()[below(choices.size())];
  }

 private:
  std::mt19937_64 engine_;
};

/// Joints "j0", "j1" and so on in a random tree, each in the palette, and the clips "c0" to "c3". Some joints
/// never move, and some have uneven or mirroring scales.
spec::Model randomModel(Dice& dice, std::size_t jointCount);

/// A valid tree of machines that uses every action, with the modes "m0" to "m5" and the animations "c0" to
/// "c3". With `jointCount` above 0 its sub-machines have bindings in such a model.
spec::Machine randomMachine(Dice& dice, std::size_t jointCount);

/// The two together. With no joints the puppet has no model.
PuppetAsset randomAsset(Dice& dice, std::size_t jointCount = 0);

/// Gives a random mode, state or speed.
void giveRandomInput(Dice& dice, Puppet& puppet);

}  // namespace qam::test
