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
    for (const characters::Character& character : {characters::ranger(), characters::raptor()})
      characters::writeGlb(folder / (character.name + ".glb"), character, characters::allClips());
  } catch (const std::exception& error) {
    std::cerr << "error: " << error.what() << '\n';
    return 1;
  }
}
