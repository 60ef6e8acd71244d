// The expected colours are worked out from Dye and DyePalette in the ManaPlus client, 2.1.3.17.

#include <tuple>

#include <qam/baked.hpp>

#include "fixture.hpp"
#include "machine_file/writer.hpp"
#include "puppet_file.hpp"

namespace qam::test::mana {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

using Pixels = std::vector<std::uint32_t>;  // Each is 0xRRGGBBAA.

Pixels pixelsOf(const PuppetAsset& asset, std::size_t sheet = 0) {
  const Texture& image = asset.sprite().sheets()[sheet].image;
  Pixels pixels(image.pixels.size() / 4);
  for (std::size_t i = 0; i < image.pixels.size(); ++i) pixels[i / 4] = pixels[i / 4] << 8U | image.pixels[i];
  return pixels;
}

class ManaDye : public ManaWorld {
 protected:
  /// Writes one row as a TGA file, whose pixels are blue, green, red and alpha.
  void paint(const Pixels& pixels) const {
    std::string file(18, '\0');
    file[2] = 2;
    file[12] = static_cast<char>(pixels.size());
    file[14] = 1;
    file[16] = 32;
    for (const std::uint32_t pixel : pixels) {
      for (const unsigned shift : {8U, 16U, 24U, 0U}) file += static_cast<char>(pixel >> shift & 0xffU);
    }
    folder.write("graphics/paint.tga", file);
  }

  static std::string dyed(const std::string& dye, const std::string& more = {}) {
    return "<sprite>\n<imageset name='base' src='graphics/paint.tga|" + dye + "'/>" + more +
           action("stand", frame(0)) + "</sprite>";
  }

  [[nodiscard]] Pixels recolour(const Pixels& pixels, const std::string& dye,
                                const std::string& palettes = {}) const {
    paint(pixels);
    return pixelsOf(play(dyed(dye), {.spriteDye = palettes}).asset());
  }
};

TEST_F(ManaDye, EachPureColourHasAChannel) {
  EXPECT_THAT(recolour({0xff0000ff, 0x00ff00ff, 0xffff00ff, 0x0000ffff, 0xff00ffff, 0x00ffffff, 0xffffffff},
                       "W:#000007;R:#000001;G:#000002;Y:#000003;B:#000004;M:#000005;C:#000006"),
              ElementsAre(0x1ff, 0x2ff, 0x3ff, 0x4ff, 0x5ff, 0x6ff, 0x7ff));
}

TEST_F(ManaDye, ARampRunsFromBlackThroughItsColoursAndRoundsDown) {
  // Three colours stand at 85, 170 and 255. 50 is 150/255 of the way to the first, and 100 is 45/255 past it.
  EXPECT_THAT(
      recolour({0x555555ff, 0xaaaaaaff, 0xffffffff, 0x323232ff, 0x646464ff}, "W:#640A00,c800ff,102030"),
      ElementsAre(0x640a00ff, 0xc800ffff, 0x102030ff, 0x3a0500ff, 0x75082dff));
}

TEST_F(ManaDye, MixedBlackAndClearPixelsStayAndSoDoesAlpha) {
  EXPECT_THAT(recolour({0xff0100ff, 0xfffe00ff, 0x000000ff, 0xff000000, 0x00ff00ff, 0xff000080},
                       "R:#123456;Y:#123456;W:#123456"),
              ElementsAre(0xff0100ff, 0xfffe00ff, 0x000000ff, 0xff000000, 0x00ff00ff, 0x12345680));
}

TEST_F(ManaDye, SSwapsExactColoursAndShutsOutTheOtherChannels) {
  EXPECT_THAT(recolour({0x10203080, 0x102031ff, 0xffffffff, 0x777777ff},
                       "W:#ff0000;A:#ffffffff,00000000;S:#102030,a0b0c0,102030,000000,777777"),
              ElementsAre(0xa0b0c080, 0x102031ff, 0xffffffff, 0x777777ff));
}

TEST_F(ManaDye, ASwapsColoursWithTheirAlpha) {
  EXPECT_THAT(recolour({0x10203080, 0x102030ff}, "A:#10203080,a0b0c040"),
              ElementsAre(0xa0b0c040, 0x102030ff));
}

TEST_F(ManaDye, PalettesGoToTheOpenChannelsInOrder) {
  const Pixels pure{0xffffffff, 0xff0000ff, 0x0000ffff};
  EXPECT_EQ(recolour(pure, "W;R;B"), pure);
  EXPECT_THAT(recolour(pure, "B;R:#000002;W", "#000001;#000003;#000004"), ElementsAre(0x3ff, 0x2ff, 0x1ff));
  // The game reads no further than a channel that is still open.
  EXPECT_THAT(recolour(pure, "W;R;B:#000002", "#000001"), ElementsAre(0x1ff, 0xff0000ff, 0x0000ffff));
}

TEST_F(ManaDye, TheSheetKeepsOnlyWhatIsNotApplied) {
  paint({0xffffffff});
  EXPECT_EQ(play(dyed("W;R;B"), {.spriteDye = "#000001"}).asset().sprite().sheets()[0].dye, "R;B");
}

TEST_F(ManaDye, EachLayerHasItsOwnPalettesAndAnIncludeGetsNone) {
  paint({0xffffffff});
  write("more.xml", "<sprite><imageset name='more' src='graphics/paint.tga|W'/></sprite>");
  const std::string hair = write("hair.xml", dyed("W", "<include file='more.xml'/>")).string();
  const Puppet puppet = play("<being><sprite ref='hair'/><sprite ref='hair.xml|#000002'/></being>",
                             {.spriteLayers = {hair + "|#000003", hair}, .spriteDye = "#000001"});
  Pixels firsts;
  for (std::size_t sheet = 0; sheet < 8; ++sheet) firsts.push_back(pixelsOf(puppet.asset(), sheet).at(0));
  constexpr std::uint32_t kWhite = 0xffffffff;
  EXPECT_THAT(firsts, ElementsAre(0x1ff, kWhite, 0x2ff, kWhite, 0x3ff, kWhite, kWhite, kWhite));
}

TEST_F(ManaDye, NamedColoursComeFromThePaletteFile) {
  folder.write("palette.gpl",
               "GIMP Palette\nName: test\nColumns: 2\n#\n 16  32  48\tSea\r\n255 254 1\tSand\n");
  EXPECT_THAT(recolour({0x102030ff, 0x010101ff}, "S", "@Sea,Sand,010101,Sea,"),
              ElementsAre(0xfffe01ff, 0x102030ff));
  EXPECT_THAT(recolour({0x102030ff}, "A:@Sea,+80,Sand"), ElementsAre(0xfffe0180));
  EXPECT_THAT(toText(load(dyed("W:@Snad")).diagnostics()), HasSubstr("did you mean \"Sand\""));
}

TEST_F(ManaDye, AFaultyDyeIsAWarningWithItsLine) {
  paint({0xffffffff});
  for (const auto& [dye, cause, pixel] : {std::tuple("W:#12x45", "not 6 hexadecimal digits", 0x120450ffU),
                                          std::tuple("W:#1234567", "not 6 hexadecimal digits", 0x123456ffU),
                                          std::tuple("W:123456", "is not applied", 0xffffffffU),
                                          std::tuple("W:@Sky", "palette.gpl", 0x000000ffU)}) {
    const Result<PuppetAsset> asset = load(dyed(dye));
    EXPECT_THAT(toText(asset.diagnostics()), testing::AllOf(HasSubstr("main.xml:2"), HasSubstr(cause)));
    EXPECT_THAT(pixelsOf(unwrap(asset)), ElementsAre(pixel)) << dye;
  }
  for (const char* dye : {";", "W:", "W:#", "W:#,", "W:#, ,", "S:#123456", "|", "X:#123456"})
    EXPECT_THAT(pixelsOf(unwrap(load(dyed(dye)))), ElementsAre(0xffffffff)) << dye;
}

TEST_F(ManaDye, PalettesThatNothingTakesAreReported) {
  const LoadOptions options{.spriteDye = "#000001"};
  EXPECT_THAT(toText(load(sprite(action("stand", frame(0))), options).diagnostics()),
              HasSubstr("no dye channel"));
  EXPECT_FALSE(loadPuppet(sourcePath("tests/stored/lamp-1.qam"), options));
}

TEST_F(ManaDye, ImportedAndBakedFilesAreDyedOnce) {
  paint({0xffffffff, 0xff0000ff});
  detail::Report report;
  const detail::Document document =
      detail::openDocument(write("a.xml", dyed("W;R")), report, {.spriteDye = "#ff0000;#000001"})
          .value_or(detail::Document());
  const PuppetAsset imported =
      unwrap(loadPuppet(folder.write("a.qam", detail::writeDocument(document, folder / "a.qam"))));
  EXPECT_THAT(pixelsOf(imported), ElementsAre(0xff0000ff, 0x1ff));
  EXPECT_EQ(pixelsOf(unwrap(loadBakedPuppet(bakePuppet(imported)))), pixelsOf(imported));
}

}  // namespace
}  // namespace qam::test::mana
