#pragma once

// The host's things that the manual's C++ examples use without making them.

#include <qam/qam.hpp>

struct Audio {
  void play(std::string_view sound);
};

struct Archive {
  std::optional<std::vector<std::byte>> read(const std::string& path);
};

struct EngineBone {
  std::string name;
  std::size_t parent;
  qam::Transform rest;
};

extern std::vector<EngineBone> bones;
extern qam::Result<qam::PuppetAsset> asset;
extern qam::Puppet hero;
extern std::vector<glm::mat4> palette;
extern std::vector<std::byte> bytes;
extern std::uint64_t seed;
extern double dt;
extern float heading;
extern float groundHeight;
extern glm::vec3 position;
extern glm::vec3 enemy;
extern glm::mat4 view;
extern glm::mat4 projection;
extern Audio audio;
extern Archive archive;
extern std::pmr::memory_resource* levelMemory;

void report(const qam::Diagnostic& problem);
void replayInputsSince(qam::Ticks time);
void (*glfwGetProcAddress(const char* name))();
