#include <CLI/CLI.hpp>
#include <charconv>

#include "front_ends.hpp"

namespace qam::viewer {
namespace {

enum ExitStatus { Done = 0, BadInput = 1, BadUsage = 2 };

constexpr int kLargestSide = 8192;

constexpr const char* kFooter = R"(Keys:
  1-9, 0, a-z  ask for a mode      Space  pause          .  single step
  - + =        slower, faster, 1x  /      skeleton       ,  panels
Mouse:
  Drag to orbit, right-drag to pan, scroll to zoom, double-click to frame again.
Examples:
  qamview ranger.qam
  qamview ranger.qam --model other.glb --skeleton
  qamview ranger.qam --at 0:mode=walk --at 0.4:mode=fire --time 0.9 --screenshot fire.png)";

struct Arguments {
  std::string file;
  std::string screenshot;
  LoadOptions load;
  std::vector<std::string> cues;
  std::uint64_t seed = 0;
  Ticks start{};
  Presentation presentation;
};

/// All of the text as a number, whatever the locale.
template <class Number>
std::optional<Number> toNumber(std::string_view text) {
  Number number{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc{} || end != text.data() + text.size()) return std::nullopt;
  return number;
}

std::optional<Ticks> toTime(std::string_view text) {
  return toTicks(toNumber<double>(text).value_or(-1));
}

std::optional<glm::ivec2> toSize(std::string_view text) {
  const std::size_t cross = text.find('x');
  if (cross == std::string_view::npos) return std::nullopt;
  const glm::ivec2 size(toNumber<int>(text.substr(0, cross)).value_or(0),
                        toNumber<int>(text.substr(cross + 1)).value_or(0));
  if (std::min(size.x, size.y) < 1 || std::max(size.x, size.y) > kLargestSide) return std::nullopt;
  return size;
}

/// An option that `parse` turns into a value, or else refuses with what it `expects`.
template <class Value, class Parse>
CLI::Option* addParsed(CLI::App& app, const std::string& name, Value& value, Parse parse,
                       const std::string& expects) {
  return app.add_option(name)->each([&value, parse, expects](const std::string& text) {
    const std::optional<Value> parsed = parse(text);
    if (!parsed) throw CLI::ValidationError('"' + text + "\" is not " + expects);
    value = *parsed;
  });
}

/// Help that gives an option's value, and leaves its rules to the error messages.
class PlainHelp : public CLI::Formatter {
 public:
  std::string make_option_opts(const CLI::Option* option) const override {
    return option->get_expected_min() == 0 ? "" : " " + option->get_type_name();
  }
};

void declareOptions(CLI::App& app, Arguments& arguments) {
  CLI::Option* file = app.add_option("FILE", arguments.file, "A .qam file; or drop one on the window");
  file->type_name("");
  const auto needsFile = [file](CLI::Option* option, const char* type, const char* description) {
    return option->type_name(type)->description(description)->needs(file);
  };
  needsFile(app.add_option("--puppet", arguments.load.puppet), "NAME", "Which of the file's puppets to show");
  needsFile(app.add_option("--model", arguments.load.model), "MODEL",
            "Put the same machine on another model");
  needsFile(addParsed(app, "--seed", arguments.seed, toNumber<std::uint64_t>, "a whole number of 0 or more"),
            "N", "Decides every weighted draw");
  needsFile(addParsed(app, "--time", arguments.start, toTime, "a time of 0 seconds to 100 years"), "SECONDS",
            "Start at this time");
  needsFile(app.add_option("--at", arguments.cues), "T:KEY=VALUE", "At time T, set the mode, state or speed")
      ->allow_extra_args(false);
  needsFile(app.add_option("--screenshot", arguments.screenshot), "OUT.png",
            "Write a picture; needs no display");

  addParsed(app, "--size", arguments.presentation.size, toSize,
            "a size such as 1280x800, with sides of 1 to " + std::to_string(kLargestSide))
      ->type_name("WxH")
      ->description("Of the window or the picture; 1280x800 by default");
  app.add_flag("--skeleton", arguments.presentation.settings.skeleton,
               "Show which machine controls each joint");
  app.add_flag_callback(
      "--no-panels", [&] { arguments.presentation.settings.panels = false; }, "Show the stage alone");
  app.set_version_flag("--version", "qamview " QAM_VERSION);
  app.formatter(std::make_shared<PlainHelp>());
  app.footer(kFooter);
}

ExitStatus statusOf(bool succeeded) {
  return succeeded ? Done : BadInput;
}

ExitStatus view(const Arguments& arguments) {
  if (arguments.file.empty()) return statusOf(runWindow(std::nullopt, arguments.presentation));

  Document document = loadDocument(arguments.file, arguments.load);
  document.seed = arguments.seed;
  document.start = arguments.start;
  if (document.asset) {
    const Result<cli::Script> script = cli::Script::parse(arguments.cues, *document.asset);
    report(script.diagnostics());
    if (!script) return BadUsage;
    document.script = *script;
  }
  if (arguments.screenshot.empty()) return statusOf(runWindow(document, arguments.presentation));
  return statusOf(writeScreenshot(document, arguments.presentation, arguments.screenshot));
}

ExitStatus run(int argc, char** argv) {
  CLI::App app("Shows a puppet and the machines that drive it.", "qamview");
  Arguments arguments;
  declareOptions(app, arguments);
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& helpOrVersion) {
    app.exit(helpOrVersion);
    return Done;
  } catch (const CLI::ParseError& error) {
    report({{.cause = error.what(), .remedy = "see qamview --help"}});
    return BadUsage;
  }
  return view(arguments);
}

}  // namespace
}  // namespace qam::viewer

int main(int argc, char** argv) {
  return qam::viewer::run(argc, argv);
}
