#include "command_line.hpp"

#include <charconv>

#include <CLI/CLI.hpp>

#include "console.hpp"
#include "inspection/inspection.hpp"
#include "io/files.hpp"
#include "io/numbers.hpp"
#include "report.hpp"
#include "samples.hpp"

namespace qam::viewer {
namespace {

constexpr int kLargestSide = 8192;
constexpr std::size_t kLargestCrowd = 100'000;
constexpr int kFastestRecording = 50;  // Frames a second. Browsers slow a faster GIF down.
constexpr std::chrono::seconds kLongestRecording{600};

constexpr const char* kFooter = R"(Keys:
  1-9, 0, a-z  ask for a mode      Space  pause          [ ]  step back, forwards
  - + =        slower, faster, 1x  /      skeleton       ,    panels
  ;            graph               '      timeline
  Ctrl+E       edit or play        Ctrl+O open           Ctrl+N  new from a model
  Ctrl+S       save                Ctrl+Z undo           Ctrl+Y  redo
  Ctrl+R       replay the inputs   Ctrl+F find a state   Ctrl+Q  quit
Mouse:
  Drag to orbit, right-drag to pan, scroll to zoom, double-click to frame again.
  In the graph, click a state to force it, and right-click to set or clear the goal.
Examples:
  qamview
  qamview hero.glb --edit
  qamview hero.qam --graph --timeline
  qamview hero.qam --model other.glb --skeleton
  qamview hero.glb --clip walk
  qamview --sample raptor --crowd 400
  qamview --sample slime --variant 1 --at 0:direction=left --at 0:mode=hop
  qamview --at 0:mode=walk --at 0.4:mode=fire --time 0.9 --screenshot fire.png
  qamview --at 1:mode=run --seconds 3 --size 640x400 --record run.gif)";

/// All of the text as a whole number.
template <class Number>
std::optional<Number> toWhole(std::string_view text) {
  Number number{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc{} || end != text.data() + text.size()) return std::nullopt;
  return number;
}

std::optional<Ticks> toTime(std::string_view text) {
  return toTicks(detail::parseNumber(text).value_or(-1));
}

std::optional<Ticks> toLength(std::string_view text) {
  const std::optional<Ticks> length = toTime(text);
  return length > Ticks{0} && length <= kLongestRecording ? length : std::nullopt;
}

std::optional<double> toTolerance(std::string_view text) {
  const double metres = detail::parseNumber(text).value_or(0);
  return metres >= limits::kFinestTolerance && metres <= 1 ? std::optional(metres) : std::nullopt;
}

template <auto Most>
std::optional<decltype(Most)> toCount(std::string_view text) {
  const auto count = toWhole<decltype(Most)>(text).value_or(0);
  return count >= 1 && count <= Most ? std::optional(count) : std::nullopt;
}

std::optional<glm::ivec2> toSize(std::string_view text) {
  const std::size_t cross = text.find('x');
  if (cross == std::string_view::npos) return std::nullopt;
  const std::optional<int> width = toCount<kLargestSide>(text.substr(0, cross));
  const std::optional<int> height = toCount<kLargestSide>(text.substr(cross + 1));
  if (!width || !height) return std::nullopt;
  return glm::ivec2(*width, *height);
}

std::optional<std::string> toSample(const std::string& text) {
  return std::ranges::count(kSamples, text) > 0 ? std::optional(text) : std::nullopt;
}

std::string listSamples() {
  std::string list(kSamples.front());
  for (std::size_t i = 1; i < kSamples.size(); ++i)
    list.append(i + 1 < kSamples.size() ? ", " : " or ").append(kSamples[i]);
  return list;
}

/// An empty name, as from a shell variable that is not set, must not pass for no name.
std::optional<std::string> toInput(const std::string& text) {
  return text.empty() ? std::nullopt : std::optional(text);
}

/// Refuses another type of file, so that `--screenshot hero.qam` cannot destroy hero.qam.
auto toOutput(std::string_view extension) {
  return [extension](const std::string& text) {
    const bool suits = !std::filesystem::path(text).has_extension() || detail::hasExtension(text, extension);
    return suits ? toInput(text) : std::nullopt;
  };
}

/// How the help shows an option.
struct Usage {
  const char* name;
  const char* value;
  std::string description;
};

CLI::Option* describe(CLI::Option* option, const Usage& usage) {
  return option->type_name(usage.value)->description(usage.description)->allow_extra_args(false);
}

/// An option whose text is its value. One with a vector of them may be repeated.
template <class Value>
CLI::Option* addText(CLI::App& app, const Usage& usage, Value& value) {
  return describe(app.add_option(usage.name, value), usage);
}

/// An option that `parse` turns into a value, or else refuses with what it `expects`.
template <class Value, class Parse>
CLI::Option* addParsed(CLI::App& app, const Usage& usage, Value& value, Parse parse,
                       const std::string& expects) {
  return describe(app.add_option(usage.name), usage)->each([&value, parse, expects](const std::string& text) {
    const auto parsed = parse(text);
    if (!parsed) throw CLI::ValidationError(detail::quote(text) + " is not " + expects);
    value = *parsed;  // NOLINT(bugprone-optional-value-conversion): only some values are optional.
  });
}

/// Help that gives an option's value, and leaves its rules to the error messages.
class PlainHelp : public CLI::Formatter {
 public:
  std::string make_option_opts(const CLI::Option* option) const override {
    return option->get_expected_min() == 0 ? "" : " " + option->get_type_name();
  }
};

void declareFile(CLI::App& app, Arguments& arguments) {
  addParsed(app, {"FILE", "", "A .qam file, a baked puppet, a sprite or a model; or drop one on the window"},
            arguments.source.file, toInput, "the name of a file");
  addParsed(app, {"--sample", "NAME", "In place of FILE: " + listSamples() + "; the first by default"},
            arguments.sample, toSample, "a sample: " + listSamples())
      ->excludes("FILE");
}

void declareLoading(CLI::App& app, LoadOptions& load) {
  load.onProgress = cli::showClipProgress;
  addText(app, {"--puppet", "NAME", "Which of the file's puppets to show"}, load.puppet);
  addText(app, {"--model", "FILE", "Put the same machine on another model"}, load.model);
  addParsed(app, {"--tolerance", "METRES", "How far compression may move the skin"}, load.tolerance,
            toTolerance, detail::concat("a length of ", limits::kFinestTolerance, " to 1 metres"));
  addText(app, {"--root", "DIR", "The data folder of a Mana World sprite"}, load.spriteRoot);
  addText(app, {"--layer", "FILE", "Draw another Mana World sprite over it; may be repeated"},
          load.spriteLayers);
  addText(app, {"--dye", "PALETTES", "Colour a Mana World sprite, as in '#402000,ffc080;#0000ff'"},
          load.spriteDye);
}

void declarePlaying(CLI::App& app, Source& source) {
  const std::string whole = "a whole number of 0 or more";
  addText(app, {"--clip", "NAME_OR_INDEX", "Which clip of a bare model to play"}, source.clip);
  addText(app, {"--clips", "PATH", "Put a file or a folder of clips on a bare model; may be repeated"},
          source.clips);
  addParsed(app, {"--variant", "N", "Which variant of a sprite to show"}, source.variant,
            toWhole<std::size_t>, whole);
  addParsed(app, {"--seed", "N", "Decides every weighted draw"}, source.seed, toWhole<std::uint64_t>, whole);
  addParsed(app, {"--time", "T", "Start at this time, in seconds"}, source.start, toTime,
            "a time of 0 seconds to 100 years");
  addText(app,
          {"--at", "T:KEY=VALUE",
           "Set mode, state, speed, goal, direction, frame, param.NAME or ik.NAME; may be repeated"},
          source.inputs);
  addParsed(app, {"--crowd", "N", "Show N puppets that change modes at random"}, source.crowd,
            toCount<kLargestCrowd>, detail::concat("a whole number of 1 to ", kLargestCrowd))
      ->excludes("--at");
}

void declarePresentation(CLI::App& app, Presentation& presentation) {
  addParsed(app, {"--size", "WxH", "Of the window or the picture; 1280x800 by default"}, presentation.size,
            toSize, detail::concat("a size such as 1280x800, with sides of 1 to ", kLargestSide));
  ViewSettings& settings = presentation.settings;
  app.add_flag("--skeleton", settings.skeleton, "Show which machine controls each joint")
      ->excludes("--crowd");
  app.add_flag("--graph", settings.graph, "Show the live graph of states")->excludes("--crowd");
  app.add_flag("--timeline", settings.timeline, "Show the recent past of each machine")->excludes("--crowd");
  app.add_flag("--edit", settings.editing, "Start in the editor")->excludes("--crowd");
  app.add_flag_callback("--no-panels", [&settings] { settings.panels = false; }, "Show the stage alone");
}

void declareOutputs(CLI::App& app, Arguments& arguments) {
  addParsed(app, {"--screenshot", "OUT.png", "Write a picture; needs no display"}, arguments.screenshot,
            toOutput(".png"), "the name of a .png file");
  addParsed(app, {"--record", "OUT.gif", "Write an animation; needs no display"}, arguments.gif,
            toOutput(".gif"), "the name of a .gif file")
      ->excludes("--screenshot");
  Recording& recording = arguments.recording;
  addParsed(app, {"--seconds", "S", "The length of the recording; 4 by default"}, recording.length, toLength,
            detail::concat("a length above 0 and up to ", kLongestRecording.count(), " seconds"))
      ->needs("--record");
  addParsed(app, {"--fps", "N", "Its frames in a second; 25 by default"}, recording.framesPerSecond,
            toCount<kFastestRecording>, detail::concat("a whole number of 1 to ", kFastestRecording))
      ->needs("--record");
}

void declareOptions(CLI::App& app, Arguments& arguments) {
  declareFile(app, arguments);
  declareLoading(app, arguments.source.load);
  declarePlaying(app, arguments.source);
  declarePresentation(app, arguments.presentation);
  declareOutputs(app, arguments);
  app.set_version_flag("--version", "qamview " QAM_VERSION);
  app.formatter(std::make_shared<PlainHelp>());
  app.footer(kFooter);
}

}  // namespace

std::variant<Arguments, ExitStatus> parseCommandLine(int argc, char** argv) {
  CLI::App app("Shows a puppet, and edits the machines that drive it.", "qamview");
  Arguments arguments;
  declareOptions(app, arguments);
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& helpOrVersion) {
    app.exit(helpOrVersion);
    return ExitStatus::Done;
  } catch (const CLI::ParseError& error) {
    report({{.cause = error.what(), .remedy = "see qamview --help"}});
    return ExitStatus::BadUsage;
  }
  return arguments;
}

}  // namespace qam::viewer
