#include <algorithm>
#include <exception>
#include <filesystem>
#include <iostream>

#include "character.hpp"
#include "clips.hpp"
#include "glb_file.hpp"

int main(int argc, char** argv) {
  if (argc != 2) {
    std::cerr << "usage: qam-make-characters FOLDER\n";
    return 2;
  }
  try {
    const std::filesystem::path folder = argv[1];
    std::vector<characters::Clip> clips = characters::commonClips();
    characters::writeGlb(folder / "raptor.glb", characters::raptor(), clips);
    std::ranges::copy(characters::actionClips(), std::back_inserter(clips));
    characters::writeGlb(folder / "ranger.glb", characters::ranger(), clips);
  } catch (const std::exception& error) {
    std::cerr << "error: " << error.what() << '\n';
    return 1;
  }
}
