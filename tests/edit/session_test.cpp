// Work in memory: undo, saving, the disk's changes and the journal.

#include "edit/session.hpp"

#include <gmock/gmock.h>

#include "base/text.hpp"
#include "edit/element_edits.hpp"
#include "edit/graph_edits.hpp"
#include "edit/journal.hpp"
#include "edit/line_diff.hpp"
#include "edit/preview.hpp"
#include "edit/puppet_edits.hpp"
#include "edit/text_lines.hpp"
#include "support/files.hpp"
#include "support/property.hpp"

namespace qam::test {
namespace {

using cli::Node;
using cli::Session;
using testing::HasSubstr;

constexpr std::string_view kGate = R"(<qam version="1">
  <!-- A gate. -->
  <machine name="gate" start="Shut">
    <state name="Shut"/>
    <state name="Open"/>
  </machine>
  <puppet name="gate"/>
</qam>
)";

std::string gateWith(std::string_view from, std::string_view to, std::string text = std::string(kGate)) {
  return text.replace(text.find(from), from.size(), to);
}

class Sessions : public testing::Test {
 protected:
  [[nodiscard]] const Node* machine() const { return session->workspace()->file().root->elements().front(); }
  [[nodiscard]] const std::string& work() const { return session->files().front()->work; }
  void setSpeed(const std::string& speed) const {
    cli::setValues(*session, machine(), {{"speed", speed}});
    session->commit();
  }

  ScratchFolder folder;
  std::filesystem::path file = folder.write("gate.qam", kGate);
  detail::Report report;
  std::unique_ptr<Session> session = Session::open(file, report);
  std::string fast = gateWith(R"(start="Shut")", R"(start="Shut" speed="2")");
};

TEST_F(Sessions, AnElementIsFoundAgainAfterEditsAroundIt) {
  const Node* const open = machine()->child("state", "Open");
  const Node* const shut = machine()->child("state", "Shut");
  cli::addChild(*session, machine(), "mode", {{"name", "m"}});
  cli::enterValue(*session, open, {"name", "Wide"});
  cli::removeWithUses(*session, shut);
  EXPECT_EQ(session->current(open), machine()->child("state", "Wide"));
  EXPECT_EQ(session->current(shut), nullptr);
  EXPECT_EQ(session->nearest(shut), machine());
}

TEST_F(Sessions, AnEditThatWouldNotBeXmlIsRefused) {
  cli::setValues(*session, machine(), {{"start", "a\x01"}});
  EXPECT_EQ(work(), kGate);
  EXPECT_TRUE(session->complaints.failed());
}

TEST_F(Sessions, ChangesToOtherLinesOnTheDiskAreMergedAndCanBeUndone) {
  setSpeed("2");
  folder.write("gate.qam", gateWith("A gate.", "The gate."));
  EXPECT_TRUE(session->takeDiskChanges());
  EXPECT_EQ(work(), gateWith("A gate.", "The gate.", fast));
  session->undo();
  EXPECT_EQ(work(), fast);
}

TEST_F(Sessions, ASaveMergesWhatNoOneHasNoticed) {
  setSpeed("2");
  folder.write("gate.qam", gateWith("Open", "Wide"));
  ASSERT_TRUE(session->save(report));
  EXPECT_EQ(readText(file), gateWith("Open", "Wide", fast));
  EXPECT_FALSE(session->isUnsaved());
}

TEST_F(Sessions, AClashStopsASaveUntilASideIsChosen) {
  setSpeed("2");
  cli::enterValue(*session, machine()->child("state", "Open"), {"name", "Wide"});
  const std::string theirs = gateWith(R"(start="Shut")", R"(start="Shut" speed="3")");
  folder.write("gate.qam", theirs);
  EXPECT_FALSE(session->save(report));
  EXPECT_EQ(readText(file), theirs);
  session->settleClash(Session::Side::Theirs);
  EXPECT_EQ(work(), gateWith("Open", "Wide", theirs));
  EXPECT_TRUE(session->save(report));
}

TEST_F(Sessions, ANewFileDoesNotReplaceOneThatHasAppeared) {
  session = Session::create(folder / "new.qam", std::string(kGate));
  folder.write("new.qam", fast);
  EXPECT_FALSE(session->save(report));
  EXPECT_EQ(readText(folder / "new.qam"), fast);
}

TEST_F(Sessions, AFileThatHasGoneIsUnsavedWork) {
  std::filesystem::remove(file);
  session->takeDiskChanges();
  EXPECT_TRUE(session->isUnsaved());
  ASSERT_TRUE(session->save(report));
  EXPECT_EQ(readText(file), kGate);
}

TEST_F(Sessions, AFileThatGoesAndComesBackIsMergedAsEver) {
  setSpeed("2");
  std::filesystem::remove(file);
  session->takeDiskChanges();
  folder.write("gate.qam", gateWith("A gate.", "The gate."));
  ASSERT_TRUE(session->save(report));
  EXPECT_EQ(readText(file), gateWith("A gate.", "The gate.", fast));
}

TEST_F(Sessions, WorkThatWasNeverSavedComesBackUnderTheNameThatIsFreeNow) {
  const std::vector<Session::File> unsaved{{file, std::nullopt, fast}};
  session = Session::create(folder / "gate2.qam", "<qam/>");
  session->recover(unsaved);
  ASSERT_TRUE(session->save(report));
  EXPECT_EQ(readText(folder / "gate2.qam"), fast);
  EXPECT_EQ(readText(file), kGate);
}

TEST_F(Sessions, ARenameReachesOtherFilesAndAFailedSaveWritesNone) {
  const std::string other =
      "<qam version='1'><include file='gate.qam'/><puppet name='b' machine='gate'/></qam>";
  const std::filesystem::path second = folder.write("other.qam", other);
  session = Session::open(file, report);
  cli::enterValue(*session, machine(), {"name", "door"});
  std::filesystem::remove(second);
  std::filesystem::create_directory(second);
  EXPECT_FALSE(session->save(report));
  EXPECT_THAT(report.take().at(0).cause, HasSubstr("cannot be written"));
  EXPECT_EQ(readText(file), kGate);
  std::filesystem::remove(second);
  EXPECT_TRUE(session->save(report));
  EXPECT_EQ(readText(second), gateWith("'gate'", "'door'", other));
}

TEST_F(Sessions, SavingInAnotherFolderKeepsPathsTrue) {
  cli::setValues(*session, session->workspace()->file().root->child("puppet", "gate"),
                 {{"model", "art/gate.glb"}});
  std::filesystem::create_directory(folder / "copy");
  ASSERT_TRUE(session->saveAs(folder / "copy/gate.qam", report));
  EXPECT_THAT(readText(folder / "copy/gate.qam"), HasSubstr(R"(model="../art/gate.glb")"));
  EXPECT_EQ(readText(file), kGate);
}

TEST_F(Sessions, PathsStayTrueWhenAnEditFromBeforeASaveElsewhereIsUndone) {
  session =
      Session::open(folder.write("gate.qam", gateWith("/>\n</qam>", " model='gate.glb'/>\n</qam>")), report);
  setSpeed("2");
  std::filesystem::create_directory(folder / "copy");
  ASSERT_TRUE(session->saveAs(folder / "copy/gate.qam", report));
  session->undo();
  EXPECT_EQ(work(), gateWith("/>\n</qam>", " model='../gate.glb'/>\n</qam>"));
}

TEST_F(Sessions, AClashInUtf16IsShownAsText) {
  const auto wide = [](std::string_view text) {
    std::string bytes = "\xFF\xFE";
    for (const char c : text) bytes += {c, '\0'};
    return bytes;
  };
  session = Session::open(folder.write("gate.qam", wide(kGate)), report);
  setSpeed("2");
  folder.write("gate.qam", wide(gateWith(R"(start="Shut")", R"(start="Open")")));
  session->takeDiskChanges();
  EXPECT_THAT(session->files().front()->clashes.at(0).other, HasSubstr(R"(start="Open")"));
}

TEST_F(Sessions, AJournalBringsWorkBackOntoAFileThatHasChanged) {
  setSpeed("2");
  ASSERT_TRUE(cli::Journal(folder / "state", file).write(*session, report));
  folder.write("gate.qam", gateWith("Open", "Wide"));
  session = Session::open(file, report);
  cli::Journal journal(folder / "state", file);
  session->recover(journal.read(report));
  EXPECT_EQ(work(), gateWith("Open", "Wide", fast));
  EXPECT_FALSE(cli::Journal(folder / "state", file).hasWork()) << "a second window must not take it";
  ASSERT_TRUE(session->save(report) && journal.write(*session, report));
  EXPECT_FALSE(journal.hasWork());
}

TEST_F(Sessions, ADamagedJournalIsSetAsideWithAWarning) {
  setSpeed("2");
  ASSERT_TRUE(cli::Journal(folder / "state", file).write(*session, report));
  for (const auto& entry : std::filesystem::directory_iterator(folder / "state"))
    std::filesystem::resize_file(entry.path(), 9);
  EXPECT_THAT(cli::Journal(folder / "state", file).read(report), testing::IsEmpty());
  EXPECT_TRUE(std::filesystem::exists(report.take().at(0).file));
}

TEST_F(Sessions, ALineIsMendedWithTheOthersBytesKept) {
  session = Session::open(
      folder.write("gate.qam", "<qam version='1'>\r\n<!-- \xF0\x9F\x9A\xAA -->\r\n</qma>\r\n"), report);
  EXPECT_EQ(session->workspace(), nullptr);
  cli::TextLines(*session->files().front()).replace(2, "</qam>", *session);
  EXPECT_NE(session->workspace(), nullptr);
  EXPECT_EQ(work(), "<qam version='1'>\r\n<!-- \xF0\x9F\x9A\xAA -->\r\n</qam>\r\n");
}

TEST_F(Sessions, ALineThatWasBeingTypedWhenTheDiskChangedIsKept) {
  const cli::TextLines lines(*session->files().front());
  const std::string longer = gateWith("<!-- A gate. -->", "<!-- A\n gate. -->");
  folder.write("gate.qam", longer);
  session->takeDiskChanges();
  lines.replace(4, R"(    <state name="Wide"/>)", *session);
  EXPECT_EQ(work(), gateWith("Open", "Wide", longer));
}

TEST(MergeLines, KeepsBothSidesOfChangesToDifferentLines) {
  forAllSeeds(300, [](Dice& dice) {
    std::string base;
    std::array<std::string, 2> sides;
    std::string both;
    for (std::size_t line = 0; line < 12; ++line) {
      const std::string old = numbered("line ", line) + "\n";
      const auto changed =
          dice.among<std::string>({old, old, "", "new " + old, detail::concat(old, "after ", old)});
      const std::size_t side = dice.below(2);
      base += old;
      sides.at(side) += changed;
      sides.at(1 - side) += old;
      both += changed;
    }
    const cli::Merged merged = cli::mergeLines(base, sides[0], sides[1]);
    RC_ASSERT(merged.clashes.empty());
    RC_ASSERT(merged.text == both);
  });
}

TEST(MergeLines, KeepsLinesThatBothAddAtOnePlaceAndFlagsOneThatIsChangedAndRemoved) {
  EXPECT_EQ(cli::mergeLines("a\nz\n", "a\nb\nz\n", "a\nc\nz\n").text, "a\nb\nc\nz\n");
  EXPECT_EQ(cli::mergeLines("a\nz\n", "a\nb\nz\n", "a\nb\nz\n").text, "a\nb\nz\n");
  EXPECT_THAT(cli::mergeLines("a\nb\nz\n", "a\nz\n", "a\nB\nz\n").clashes,
              testing::ElementsAre(testing::FieldsAre("", "B\n")));
}

void makeRandomEdit(Session& session, Dice& dice) {
  cli::Nodes all;
  for (const cli::SourceFile* file : session.workspace()->files()) {
    all.push_back(file->root);
    std::ranges::copy(file->root->descendants(), std::back_inserter(all));
  }
  const auto any = [&](std::string_view name = {}) -> const Node* {
    cli::Nodes some = all;
    std::erase_if(some, [&](const Node* node) { return !name.empty() && node->name != name; });
    return some.empty() ? nullptr : some[dice.below(some.size())];
  };
  const auto word =
      dice.among<std::string>({"walk", "Idle", "0.25", "-1", "", "a\"<'&%##", "\xC3\xA9", "true", "default"});
  const Node* const element = any();
  const Node* const state = any("state");
  const Node* const machine = any("machine");
  const detail::ElementRule& rule = *element->rule;
  switch (dice.below(10)) {
    case 0: cli::removeWithUses(session, element); break;
    case 1: cli::moveInList(session, element, dice.oneIn(2)); break;
    case 2: cli::addState(session, machine, {word, dice.oneIn(2)}); break;
    case 3: cli::addSubMachine(session, machine, {3, 4}); break;
    case 4: cli::connectStates(session, state, any("state"), {word}); break;
    case 5: cli::toggleJoint(session, machine, any("puppet"), word, word.size() % 2 == 0); break;
    case 6:
      if (!rule.children.empty())
        cli::addDraft(session, element, *detail::findRule(rule.children[dice.below(rule.children.size())]),
                      {});
      break;
    default:
      if (!rule.attributes.empty())
        cli::enterValue(session, element,
                        {std::string(rule.attributes[dice.below(rule.attributes.size())].name), word});
  }
}

std::vector<std::string> worksOf(const Session& session) {
  std::vector<std::string> works;
  for (const Session::File* file : session.files()) works.push_back(file->work);
  return works;
}

TEST(Undo, AnyEditsAndAsManyUndosGiveTheFirstBytesAndRedosTheLast) {
  const std::string machine = readText(buildPath("samples/character.qam"));
  forAllSeeds(40, [&](Dice& dice) {
    std::string odd = machine;
    if (dice.oneIn(2)) std::ranges::replace(odd, '\n', '\r');
    const ScratchFolder folder;
    folder.write("character.qam", dice.oneIn(2) ? "\xEF\xBB\xBF" + odd : odd);
    detail::Report report;
    const auto session = Session::open(
        folder.write("hero.qam",
                     "<qam version='1'>\r\n\t<include file='character.qam'/><!-- c -->\r\n\t<puppet "
                     "name='p'><animation name='idle' duration='1'/></puppet></qam>"),
        report);
    const std::vector<std::string> first = worksOf(*session);
    cli::Preview preview({}, std::make_shared<detail::ModelCache>());
    cli::Arrangement arrangement;
    const std::size_t edits = 1 + dice.below(40);
    for (std::size_t edit = 0; edit < edits; ++edit) {
      makeRandomEdit(*session, dice);
      session->commit();
      // Whatever errors it has, it can be built and drawn.
      preview.update(*session);
      session->forgetOldVersions();
      if (edit + 1 == edits)
        RC_ASSERT(arrangement.arrange(preview.diagram, {}).nodes.size() >= preview.diagram.nodes.size());
    }
    const std::vector<std::string> last = worksOf(*session);
    for (std::size_t edit = 0; edit < edits; ++edit) session->undo();
    RC_ASSERT(worksOf(*session) == first);
    RC_ASSERT(!session->isUnsaved());
    for (std::size_t edit = 0; edit < edits; ++edit) session->redo();
    RC_ASSERT(worksOf(*session) == last);
  });
}

}  // namespace
}  // namespace qam::test
