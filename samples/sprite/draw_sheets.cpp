// Draws the sheets that slime.qam cuts into frames.

#include <stb_image_write.h>

#include <array>
#include <cmath>
#include <cstdint>
#include <filesystem>
#include <iostream>
#include <string_view>
#include <vector>

#include <glm/ext/vector_uint4_sized.hpp>
#include <glm/geometric.hpp>
#include <glm/vec2.hpp>

namespace {

using Color = glm::u8vec4;
/// Rows of letters from `inkOf`.
using Stamp = std::initializer_list<std::string_view>;

constexpr int kCell = 32;
constexpr glm::ivec2 kFoot{16, 30};  // The middle of the slime's underside, in its cell.

constexpr Color rgb(std::uint32_t hex, std::uint32_t alpha = 255) {
  return {hex >> 16U, (hex >> 8U) & 255U, hex & 255U, alpha};
}

constexpr Color inkOf(char letter) {
  switch (letter) {
    case '#': return rgb(0x231F3A);
    case 'o': return rgb(0xFFFFFF);
    case 'p': return rgb(0xFF8FA3);
    case 'G': return rgb(0x1F5A3A);
    case 'g': return rgb(0x4DB848);
    case 'l': return rgb(0xB4E85C);
    case 'Y': return rgb(0xFFF3A8);
    case 'y': return rgb(0xFFC93C, 190);
    case '+': return rgb(0xFFC93C, 60);
    case 's': return rgb(0x10121C, 90);
    default: return {};
  }
}

class Sheet {
 public:
  Sheet(int width, int height) : size_(width, height), pixels_(indexOf({0, height})) {}

  void set(const glm::ivec2& place, const Color& color) { pixels_.at(indexOf(place)) = color; }

  void stamp(glm::ivec2 corner, Stamp rows) {
    for (const std::string_view row : rows) {
      for (std::size_t x = 0; x < row.size(); ++x) {
        if (row[x] != ' ') set(corner + glm::ivec2(x, 0), inkOf(row[x]));
      }
      ++corner.y;
    }
  }

  [[nodiscard]] bool write(const std::filesystem::path& file) const {
    if (stbi_write_png(file.c_str(), size_.x, size_.y, 4, pixels_.data(), 0) != 0) return true;
    std::cerr << "cannot write " << file << '\n';
    return false;
  }

 private:
  [[nodiscard]] std::size_t indexOf(const glm::ivec2& place) const {
    const int index = place.y * size_.x + place.x;
    return static_cast<std::size_t>(index);
  }

  glm::ivec2 size_;
  std::vector<Color> pixels_;
};

struct Jelly {
  Color outline, shade, body, light;
};

/// One for each variant.
constexpr std::array kJellies{Jelly{rgb(0x17505E), rgb(0x2BA89A), rgb(0x4FD8B4), rgb(0xA6F5D2)},
                              Jelly{rgb(0x7A2F45), rgb(0xE8755A), rgb(0xFFA66B), rgb(0xFFD9A3)},
                              Jelly{rgb(0x3B2D78), rgb(0x7C68D9), rgb(0xA594F7), rgb(0xD8CCFF)}};

enum class Eyes { Open, Shut, Wincing };

struct Pose {
  glm::ivec2 size;  // The width is even.
  Eyes eyes = Eyes::Open;
  int sway = 0;  // Of the sprout.
};

/// One for each column: at rest, breathing, squashed, stretched, blinking, asleep and hurt.
constexpr std::array kPoses{Pose{{22, 16}},
                            Pose{{24, 15}, Eyes::Open, 1},
                            Pose{{28, 12}},
                            Pose{{18, 20}, Eyes::Open, -1},
                            Pose{{22, 16}, Eyes::Shut},
                            Pose{{24, 15}, Eyes::Shut, 1},
                            Pose{{28, 12}, Eyes::Wincing, -1}};
constexpr int kColumns = kPoses.size();

struct Facing {
  bool showsFace;
  int shift;  // Of the face, to the right.
};

/// One for each row of a variant: down, left, right and up.
constexpr std::array kFacings{Facing{true, 0}, Facing{true, -2}, Facing{true, 2}, Facing{false, 0}};

/// A dome on a flat underside. `place` is from the foot.
bool covers(const Pose& pose, const glm::ivec2& place) {
  constexpr float kBelly = 0.3f;  // Where it is widest, as a part of its height.
  const glm::vec2 part = (glm::vec2(place) + 0.5f) / glm::vec2(pose.size);
  const float rise = -part.y - kBelly;
  const float upright = rise > 0 ? std::pow(rise / (1 - kBelly), 2.0f) : std::pow(-rise / kBelly, 3.0f);
  return std::pow(2 * part.x, 2.0f) + upright <= 1;
}

/// The light comes from the top left.
Color shade(const Jelly& jelly, const Pose& pose, const glm::ivec2& place) {
  const auto leaves = [&](int x, int y) { return !covers(pose, place + glm::ivec2(x, y)); };
  if (leaves(-1, 0) || leaves(1, 0) || leaves(0, -1) || leaves(0, 1)) return jelly.outline;
  if (leaves(2, 2) || leaves(0, 3)) return jelly.shade;
  return leaves(-2, -2) ? jelly.light : jelly.body;
}

void drawFace(Sheet& sheet, const glm::ivec2& middle, Eyes eyes) {
  const glm::ivec2 corner = middle - glm::ivec2(6, 2);
  switch (eyes) {
    case Eyes::Open: sheet.stamp(corner, {"  o#    o#", "  ##    ##", "  ## ## ##", "pp        pp"}); break;
    case Eyes::Shut: sheet.stamp(corner, {"", "#  #    #  #", " ##      ##", "pp   ##   pp"}); break;
    case Eyes::Wincing: sheet.stamp(corner, {" ##      ##", "   #    #", " ##  ##  ##", "     pp"}); break;
  }
}

void drawSlime(Sheet& sheet, const glm::ivec2& foot, const Jelly& jelly, const Pose& pose, Facing facing) {
  for (int y = -pose.size.y; y < 0; ++y) {
    for (int x = -pose.size.x / 2; x < pose.size.x / 2; ++x) {
      if (covers(pose, {x, y})) sheet.set(foot + glm::ivec2(x, y), shade(jelly, pose, {x, y}));
    }
  }
  sheet.stamp(foot + glm::ivec2(-pose.size.x / 4, 3 - pose.size.y), {" oo", "o"});
  if (facing.showsFace) drawFace(sheet, foot + glm::ivec2(facing.shift, -pose.size.y * 2 / 5), pose.eyes);
}

Sheet drawBodies() {
  Sheet sheet(kColumns * kCell, static_cast<int>(kJellies.size() * kFacings.size()) * kCell);
  glm::ivec2 cell(0);
  for (const Jelly& jelly : kJellies) {
    for (const Facing& facing : kFacings) {
      for (const Pose& pose : kPoses) {
        drawSlime(sheet, cell * kCell + kFoot, jelly, pose, facing);
        ++cell.x;
      }
      cell = {0, cell.y + 1};
    }
  }
  return sheet;
}

Sheet drawSprouts() {
  Sheet sheet(kColumns * kCell, kCell);
  glm::ivec2 foot = kFoot;
  for (const Pose& pose : kPoses) {
    const glm::ivec2 crown = foot - glm::ivec2(0, pose.size.y);
    sheet.stamp(crown - glm::ivec2(1, 2), {"Gg", "Gg", "GG"});
    sheet.stamp(crown + glm::ivec2(pose.sway - 6, -7),
                {"        GGG", " GGG   GlllG", "GlllG GllggG", "GgllgGGlggG", " GGgggggGG", "   GGGgG"});
    foot.x += kCell;
  }
  return sheet;
}

Sheet drawShadows() {
  Sheet sheet(2 * kCell, 4);
  sheet.stamp({3, 0}, {"   ssssssssssssssssssss", "ssssssssssssssssssssssssss", " ssssssssssssssssssssssss",
                       "     ssssssssssssssss"});
  sheet.stamp({kCell + 8, 1}, {" ssssssssssssss", "ssssssssssssssss", "   ssssssssss"});
  return sheet;
}

Sheet drawFireflies() {
  Sheet sheet(10, 5);
  sheet.stamp({0, 0}, {"o+++o", "+oyo+", "+yYy+", "++y++", " +++"});
  sheet.stamp({5, 0}, {"", " +y+", "ooYoo", " +y+"});
  return sheet;
}

}  // namespace

int main(int argc, char** argv) {
  const std::filesystem::path folder = argc > 1 ? argv[1] : ".";
  const bool written =
      drawBodies().write(folder / "slime-body.png") && drawSprouts().write(folder / "slime-sprout.png") &&
      drawShadows().write(folder / "slime-shadow.png") && drawFireflies().write(folder / "slime-firefly.png");
  return written ? 0 : 1;
}
