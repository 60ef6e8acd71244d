#include <fstream>

#include <gmock/gmock.h>

#include "cli/qam_program.hpp"
#include "io/encoding.hpp"
#include "io/xml.hpp"
#include "machine_file/schema.hpp"

namespace qam::test {
namespace {

namespace fs = std::filesystem;
using testing::AllOf;
using testing::HasSubstr;
using testing::Not;
using Words = std::vector<std::string>;

constexpr std::string_view kDoor = R"(<!-- A door. -->
<qam version="1">
  <machine name="door" start="Shut">
    <mode name="shut"/>
    <!-- Asked for by the handle. -->
    <mode name='open'/>

    <state   name="Shut">
      <playAnimation animation="rest"/>  <!-- still -->
      <transition mode="open" tween='0.2' to="Open"/>
      <transition mode="knock"><branch machine="knocker" state="Open"/></transition>
    </state>
    <state name="Open" extends="Shut"><playAnimation animation="rest"/></state>

    <machine name="knocker">
      <failure mode="open"/>
      <state name="Open"><playAnimation animation="rest"/><merge/></state>
    </machine>
  </machine>
  <puppet name="oak">
    <animation name="rest" duration="1"/>
  </puppet>
</qam>
)";

std::string replaced(std::string_view original, std::string_view from, std::string_view to) {
  std::string text(original);
  EXPECT_THAT(text, HasSubstr(std::string(from)));
  for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size()))
    text.replace(at, from.size(), to);
  return text;
}

class Editing : public testing::Test {
 protected:
  /// Runs a command, with the file as its first operand.
  Finished attempt(Words words) {
    words.insert(words.begin() + 1, file);
    return runQam(words);
  }

  /// The file after a command that must succeed.
  std::string after(const Words& words) {
    const Finished result = attempt(words);
    EXPECT_EQ(result.status, 0) << testing::PrintToString(words) << result.err;
    return readText(file);
  }

  /// The messages of a command that must fail and change nothing.
  std::string refusal(const Words& words, int status = 1) {
    const std::string before = readText(file);
    const Finished result = attempt(words);
    EXPECT_EQ(result.status, status) << testing::PrintToString(words);
    EXPECT_EQ(readText(file), before);
    return result.err;
  }

  void useSamples() {
    for (const char* name : {"character.qam", "ranger.qam", "raptor.qam"})
      folder.write(name, readText(sourcePath("samples/characters") / name));
    for (const char* name : {"ranger.glb", "raptor.glb"})
      fs::create_symlink(buildPath("samples") / name, folder / name);
    file = folder / "ranger.qam";
  }

  ScratchFolder folder;
  fs::path file = folder.write("door.qam", kDoor);
};

TEST_F(Editing, OneAttributeIsAOneLineDiff) {
  const Finished preview = attempt({"set", "transition:open", "tween=0.5", "--dry-run"});
  EXPECT_THAT(preview.out, AllOf(HasSubstr("@@ -7,7 +7,7 @@\n"),
                                 HasSubstr("-->\n-      <transition mode=\"open\" tween='0.2' to=\"Open\"/>\n"
                                           "+      <transition mode=\"open\" tween='0.5' to=\"Open\"/>\n ")));
  EXPECT_EQ(readText(file), kDoor);
  EXPECT_EQ(after({"set", "transition:open", "tween=0.5"}), replaced(kDoor, "0.2", "0.5"));
  EXPECT_EQ(after({"unset", "transition:open", "tween"}), replaced(kDoor, " tween='0.2'", ""));
}

TEST_F(Editing, KeepsLineEndsMarkAndEncoding) {
  for (const char* lineEnd : {"\n", "\r\n", "\r"}) {
    for (const auto& [mark, encoding] :
         {std::pair{"\xEF\xBB\xBF", "UTF-8"}, {"\xFF\xFE", "UTF-16LE"}, {"", "UTF-32BE"}}) {
      const auto encode = [&](std::string_view text) {
        return detail::encodeExactly({mark, encoding, replaced(text, "\n", lineEnd)}).value_or("");
      };
      folder.write("door.qam", encode(kDoor));
      EXPECT_EQ(after({"add", "mode:é"}),
                encode(replaced(kDoor, "'open'/>\n", "'open'/>\n    <mode name=\"é\"/>\n")));
      EXPECT_EQ(after({"remove", "mode:é"}), encode(kDoor));
    }
  }
}

TEST_F(Editing, WritesAReferenceForWhatACodePageLacks) {
  const std::string old = "<?xml version='1.0' encoding='ISO-8859-1'?><!-- \xE9 -->" + std::string(kDoor);
  folder.write("door.qam", old);
  EXPECT_EQ(after({"rename", "puppet:oak", "樫"}), replaced(old, "oak", "&#27179;"));
}

TEST_F(Editing, EscapesTheUsersText) {
  after({"add", "state:Shut/event:e", "data= <a & \"b\">\n", "--comment", "x --> y"});
  EXPECT_THAT(attempt({"run", "--seconds", "1", "--json"}).out, HasSubstr(R"("data":" <a & \"b\">\n")"));
  refusal({"set", "event:e", "data=\x01"});
  refusal({"set", "event:e", "data=\xFF"});
}

TEST_F(Editing, PlacesAnActionAfterItsFellowsButBeforeOneThatLeaves) {
  EXPECT_THAT(after({"add", "state:Shut/event:a"}),
              HasSubstr("<!-- still -->\n      <event name=\"a\"/>\n      <transition"));
  EXPECT_THAT(after({"add", "machine:knocker/event:b"}), HasSubstr("<event name=\"b\"/><merge/>"));
  EXPECT_THAT(after({"add", "state:Shut/event:c", "--before", "playAnimation"}),
              HasSubstr("\"Shut\">\n      <event name=\"c\"/>\n"));
}

TEST_F(Editing, AMoveTakesItsCommentAlong) {
  EXPECT_THAT(after({"move", "mode:open", "--before", "mode:shut"}),
              HasSubstr("\">\n    <!-- Asked for by the handle. -->\n    <mode name='open'/>\n    <mode "
                        "name=\"shut\"/>\n\n"));
}

TEST_F(Editing, AnAmbiguousOrWrongAddressIsExplained) {
  EXPECT_THAT(refusal({"remove", "state:Open"}), HasSubstr("machine:door/machine:knocker/state:Open"));
  EXPECT_THAT(refusal({"remove", "state:Shot"}), HasSubstr("did you mean \"state:Shut\""));
  EXPECT_THAT(refusal({"set", "transition:open", "twen=1"}), HasSubstr("did you mean \"tween\""));
  for (const char* address : {"", "a//b", "state#0", "state#x", ":Shut"}) refusal({"remove", address}, 2);
}

TEST_F(Editing, ARenameStaysInItsScope) {
  EXPECT_EQ(after({"rename", "machine:knocker/state:Open", "Bang"}),
            replaced(replaced(kDoor, "state=\"Open", "state=\"Bang"), "\"Open\"><play", "\"Bang\"><play"));
  EXPECT_THAT(after({"rename", "mode:open", "ajar"}), Not(HasSubstr("open")));
  EXPECT_THAT(after({"rename", "mode:knock", "rap"}), HasSubstr("mode=\"rap\""));
  EXPECT_THAT(refusal({"rename", "mode:rap", "shut"}), HasSubstr("already in use"));
  refusal({"rename", "mode:rap", "default"});
}

TEST_F(Editing, ARenameReachesEveryPuppetAndKeepsImplicitMeanings) {
  useSamples();
  const Words pose{"pose", folder / "raptor.qam", "--time", "0.7",
                   "--at", "0:mode=walk",         "--at",   "0.1:mode=fire"};
  const std::string before = runQam(pose).out;
  after({"rename", "animation:walkRight", "stride"});
  after({"rename", "animation:fire", "shot"});
  after({"rename", "markup:neck", "throat"});
  after({"rename", "machine:body", "legs"});
  EXPECT_THAT(readText(file), AllOf(HasSubstr(R"(<animation name="shot" clip="fire"/>)"),
                                    HasSubstr(R"(<markup name="throat" joint="neck"/>)")));
  EXPECT_EQ(runQam(pose).out, before);
}

TEST_F(Editing, ARemovalListsWhatWouldDangle) {
  EXPECT_THAT(refusal({"remove", "mode:open"}), AllOf(HasSubstr("door.qam:10:"), HasSubstr("door.qam:16:")));
  EXPECT_THAT(refusal({"remove", "animation:rest"}),
              AllOf(HasSubstr("door.qam:9:"), HasSubstr("door.qam:17:")));
  EXPECT_THAT(after({"remove", "mode:open", "failure:open", "transition:open"}), HasSubstr("by the handle"));
}

TEST_F(Editing, OnlyNewErrorsRefuseAnEdit) {
  refusal({"set", "transition:open", "to=Opne"});
  refusal({"add", "state:Shut"});
  refusal({"add", "include:door.qam"});
  after({"set", "transition:open", "to=Opne", "--force"});
  after({"rename", "state:Shut", "Closed"});
  after({"set", "machine:door", "speed=2"});
}

TEST_F(Editing, AddOnlyWarnsOfWhatIsUnfinished) {
  const std::vector<std::pair<Words, std::string>> steps{
      {{"puppet:p"}, "has no machine"},
      {{"machine:m", "start=A"}, "starts in"},
      {{"state:A"}, ""},
      {{"state:A/loop"}, "a loop that takes no time"},
      {{"state:A/playAnimation:walk"}, "is not defined by puppet"},
      {{"machine:m/machine:arms"}, ""},
      {{"state:A/branch:arms"}, "which has no start state"},
      {{"machine:m/transition:fire"}, ""},
      {{"transition:fire/branch:arms"}, "which has no start state"},
      {{"machine:arms/binding"}, "is empty"},
      {{"layer:body"}, ""},
      {{"state:A/playAnimation:run"}, "has no strip in any layer"},
      {{"binding/add:hat"}, "is not defined by the puppet"},
      {{"strip:walk"}, "has no frames"},
  };
  folder.write("door.qam", "<qam version='1'/>");
  for (auto [words, warning] : steps) {
    words.insert(words.begin(), "add");
    const Finished result = attempt(words);
    EXPECT_EQ(result.status, 0) << words[1] << result.err;
    EXPECT_THAT(result.err, HasSubstr(warning)) << words[1];
  }
}

TEST_F(Editing, ANameDoesNotPassForAnUnfinishedPart) {
  refusal({"add", "state:Shut/transition:push", "to=it starts in here"});
}

/// Adds all that is in `parent`, an element to a command.
void addChildren(const detail::XmlElement& parent, const std::string& address, std::vector<Words>& adds,
                 std::vector<Words>& links) {
  std::map<std::string, int> counts;
  for (const detail::XmlElement& child : parent.children) {
    Words add{"add", address + child.name};
    const std::string own = detail::concat(address, child.name, "#", ++counts[child.name]);
    for (const detail::XmlAttribute& attribute : child.attributes)
      add.push_back(attribute.name + '=' + attribute.value);
    // What can name a state or a machine waits until all of those exist.
    (address.find("state#") == std::string::npos ? adds : links).push_back(add);
    addChildren(child, own + '/', adds, links);
  }
}

TEST_F(Editing, RebuildsTheSampleWithTheSameTrace) {
  useSamples();
  std::vector<Words> commands;
  for (const char* name : {"character.qam", "ranger.qam"}) {
    detail::Report report;
    detail::XmlElement root =
        detail::parseXml(readText(folder / name), {}, report).value_or(detail::XmlElement());
    std::erase_if(root.children, [](const detail::XmlElement& child) { return child.name == "include"; });
    std::vector<Words> links;
    addChildren(root, "", commands, links);
    commands.insert(commands.end(), links.begin(), links.end());
  }
  Words trace{"run", "--json", "--seconds", "30", "--seed", "3"};
  int second = 9;
  for (const char* mode :
       {"walk", "fire", "run", "jump", "look", "stopFire", "walk", "hit", "jump", "walkBackwards", "idle"})
    trace.insert(trace.end(), {"--at", detail::concat(++second, ":mode=", mode)});
  const std::string expected = attempt(trace).out;

  file = folder / "rebuilt.qam";
  after({"new"});
  for (const Words& command : commands) after(command);
  EXPECT_THAT(expected, HasSubstr("footstep"));
  EXPECT_EQ(attempt(trace).out, expected);
  after({"fmt", "--check"});
}

TEST_F(Editing, FormatKeepsCommentsAndSingleBlankLines) {
  folder.write("door.qam",
               "\n<qam version='1'>\n\n\t<machine start='A' name='a\"'>   <!-- why -->\n\n\n"
               "<!-- one\n     two -->\n<state name='A'> </state><state name='B'><loop "
               "/></state>\n\n</machine></qam>");
  EXPECT_THAT(refusal({"fmt", "--check"}), HasSubstr("door.qam:1:"));
  EXPECT_EQ(after({"fmt"}), R"(<qam version="1">
  <machine name="a&quot;" start="A"> <!-- why -->

    <!-- one
         two -->
    <state name="A"/>
    <state name="B"><loop/></state>
  </machine>
</qam>
)");
}

TEST_F(Editing, FormatIsIdempotentAndKeepsEveryTrace) {
  for (const auto& entry : fs::directory_iterator(sourcePath("tests/conformance"))) {
    if (entry.path().extension() != ".qam") continue;
    folder.write("door.qam", readText(entry));
    const std::string trace = attempt({"run", "--seconds", "5"}).out;
    after({"fmt"});
    after({"fmt", "--check"});
    EXPECT_EQ(attempt({"run", "--seconds", "5"}).out, trace) << entry;
  }
}

TEST(Schema, EveryKeyKindAndViaExists) {
  for (const detail::ElementRule& rule : detail::qamSchema()) {
    EXPECT_TRUE(rule.key.empty() || rule.find(rule.key)) << rule.name;
    for (const detail::AttributeRule& attribute : rule.attributes) {
      EXPECT_EQ(attribute.role != detail::NameRole::None, detail::findNameKind(attribute.kind) != nullptr)
          << attribute.name;
      EXPECT_TRUE(attribute.via.empty() || rule.find(attribute.via)) << attribute.name;
    }
  }
}

TEST_F(Editing, ParametersAndBlendsAreAddedRenamedAndRemoved) {
  std::ofstream(file) << R"(<qam version="1">
  <machine name="m" start="A">
    <parameter name="pace" value="1"/>
    <state name="A">
      <playAnimation animation="gait" speedParameter="pace"/>
      <transition to="A"><when parameter="pace" above="1"/></transition>
      <transition to="A"/>
    </state>
  </machine>
  <puppet name="p" model=")"
                      << buildPath("samples/ranger.glb").string() << R"(">
    <animation name="slow" clip="walk"/>
    <mirror name="other" of="slow"/>
    <blend name="gait" x="pace" y="pace"><point animation="slow"/><point animation="run" x="3"/></blend>
  </puppet>
</qam>
)";
  std::string text = readText(file);
  after({"add", "machine:m/parameter:lean"});
  EXPECT_THAT(after({"add", "puppet:p/blend:tilt", "x=lean", "--force"}),
              HasSubstr(R"(<blend name="tilt" x="lean"/>)"));
  after({"add", "blend:tilt/point:slow", "--force"});
  after({"add", "blend:tilt/point:run", "x=1"});
  after({"remove", "blend:tilt"});
  EXPECT_EQ(after({"remove", "parameter:lean"}), text);
  EXPECT_THAT(refusal({"remove", "parameter:pace"}), HasSubstr("pace"));

  for (const auto& [kind, from, to] : {std::tuple("parameter:", "pace", "rate"),
                                       {"animation:", "slow", "amble"},
                                       {"animation:", "gait", "move"}}) {
    text = replaced(text, '"' + std::string(from) + '"', '"' + std::string(to) + '"');
    EXPECT_EQ(after({"rename", std::string(kind) + from, to}), text);
  }
}

}  // namespace
}  // namespace qam::test
