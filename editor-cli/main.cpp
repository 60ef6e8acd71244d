// The command line of `qam`. Each command is in a file of its own.

#include <charconv>
#include <cstdio>

#include <CLI/CLI.hpp>

#include "base/limits.hpp"
#include "base/text.hpp"
#include "commands.hpp"
#include "inspect_commands.hpp"
#include "io/numbers.hpp"

namespace qam::cli {
namespace {

/// CLI11's own range check lets "nan" through.
CLI::Validator numberFrom(double least, double most) {
  const auto check = [=](const std::string& text) -> std::string {
    const std::optional<double> number = detail::parseNumber(text);
    if (!number) return detail::concat(detail::quote(text), " is not a number; ", detail::numberRemedy(text));
    return *number >= least && *number <= most ? ""
                                               : detail::concat(text, " is not from ", least, " to ", most);
  };
  return {check, ""};
}

CLI::Validator seconds() {
  return numberFrom(0, toSeconds(limits::kLifetime));
}

/// CLI11 would wrap a negative number, and read one with a leading 0 as octal.
CLI::Validator wholeNumber() {
  const auto check = [](std::string& text) -> std::string {
    std::uint64_t number = 0;
    const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    if (error != std::errc() || *stop != 0)
      return detail::quote(text) + " is not a whole number of 0 or more";
    text = std::to_string(number);
    return {};
  };
  return {check, ""};
}

void addLoadOptions(CLI::App& command, LoadOptions& load) {
  command.add_option("--puppet", load.puppet, "Which of the file's puppets (default: the first)")
      ->type_name("NAME");
  command.add_option("--model", load.model, "Put the machine on this model")->type_name("FILE");
  command
      .add_option("--tolerance", load.tolerance,
                  "How far compression may move the skin (default: the puppet's, or 0.001)")
      ->type_name("METRES")
      ->check(numberFrom(limits::kFinestTolerance, 1));
}

void addScenario(CLI::App& command, Scenario& scenario, const std::string& fileHelp) {
  command.add_option("file", scenario.file, fileHelp)->required()->type_name("FILE");
  command
      .add_option("--at", scenario.inputs,
                  "Set mode, state or speed at exactly T seconds; repeat it for more")
      ->type_name("T:KEY=VALUE")
      ->allow_extra_args(false);
  command.add_option("--seed", scenario.seed, "The seed of weighted draws (default 0)")
      ->type_name("N")
      ->transform(wholeNumber());
  addLoadOptions(command, scenario.load);
}

/// Adds a command whose options live as long as the parser.
template <class Options>
std::pair<CLI::App&, Options&> addCommand(CLI::App& app, const std::string& name, const std::string& help,
                                          Exit (*command)(const Options&), Exit& exit) {
  auto options = std::make_shared<Options>();
  CLI::App* const sub =
      app.add_subcommand(name, help)->callback([options, command, &exit] { exit = command(*options); });
  return {*sub, *options};
}

void addBake(CLI::App& app, Exit& exit) {
  auto [command, options] =
      addCommand(app, "bake", "Write a puppet as one binary file for qam::runtime", bake, exit);
  command.add_option("file", options.file, "A .qam file")->required()->type_name("FILE");
  command.add_option("-o,--output", options.output, "The file to write (default: FILE with .qamb)")
      ->type_name("OUT");
  addLoadOptions(command, options.load);
  command.footer("Example:\n  qam bake hero.qam -o data/hero.qamb");
}

void addCheck(CLI::App& app, Exit& exit) {
  auto [command, options] = addCommand(app, "check", "Report every problem in .qam files", check, exit);
  command.add_option("files", options.files, "The files to check")->required()->type_name("FILE");
  command.footer("Example:\n  qam check hero.qam");
}

void addInfo(CLI::App& app, Exit& exit) {
  auto [command, options] =
      addCommand(app, "info", "List a model's joints, clips, meshes and morphs", info, exit);
  command.add_option("model", options.file, "A model file")->required()->type_name("FILE");
  command.add_flag("--json", options.json, "Print JSON");
  command.footer("Example:\n  qam info hero.fbx");
}

void addRun(CLI::App& app, Exit& exit) {
  auto [command, options] = addCommand(app, "run", "Run a machine and print what happens", run, exit);
  addScenario(command, options.scenario, "A .qam file");
  command.add_option("--seconds", options.seconds, "How long to run")
      ->required()
      ->type_name("S")
      ->check(seconds());
  command.add_option("--fps", options.fps, "Steps a second; the result is the same for any (default 60)")
      ->type_name("N")
      ->check(numberFrom(0.001, 1e6));
  command.add_flag("--json", options.json, "Print JSON Lines");
  command.footer("Example:\n  qam run hero.qam --seconds 3 --at 0.5:mode=walk --at 1.2:mode=fire");
}

void addPose(CLI::App& app, Exit& exit) {
  auto [command, options] = addCommand(app, "pose", "Print joint matrices and bounds as JSON", pose, exit);
  addScenario(command, options.scenario, "A .qam file or a model");
  command.add_option("--clip", options.clip, "A model's clip (default: the rest pose)")
      ->type_name("NAME_OR_INDEX");
  command.add_option("--time", options.time, "The moment, in seconds (default 0)")
      ->type_name("T")
      ->check(seconds());
  command.footer(
      "Examples:\n  qam pose hero.glb --clip walk --time 0.4\n  qam pose hero.qam --time 1 --at 0:mode=run");
}

Exit runCommandLine(int argc, char** argv) {
  CLI::App app("Checks and runs hierarchical animation machines.", "qam");
  app.set_version_flag("--version", "qam " QAM_VERSION);
  app.require_subcommand(1);
  Exit exit = Exit::Done;
  addCheck(app, exit);
  addInfo(app, exit);
  addRun(app, exit);
  addPose(app, exit);
  addBake(app, exit);
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& done) {
    app.exit(done);
  } catch (const CLI::ParseError& error) {
    printError(error.what(), "see qam --help");
    return Exit::BadUsage;
  }
  if (std::fflush(stdout) != 0)
    throw std::system_error(errno, std::generic_category(), "cannot write the output");
  return exit;
}

}  // namespace
}  // namespace qam::cli

int main(int argc, char** argv) {
  try {
    return static_cast<int>(qam::cli::runCommandLine(argc, argv));
  } catch (const std::bad_alloc&) {
    qam::cli::printError("there is not enough memory");
  } catch (const std::exception& error) {
    qam::cli::printError(error.what());
  }
  return static_cast<int>(qam::cli::Exit::BadInput);
}
