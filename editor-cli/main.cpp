// The commands and options of `qam`. The work of each is done elsewhere.

#include <cstdio>

#include <fmt/core.h>
#include <CLI/CLI.hpp>

#include "authoring_commands.hpp"
#include "commands.hpp"
#include "completion.hpp"
#include "inspect_commands.hpp"
#include "inspection/inspection.hpp"
#include "io/numbers.hpp"
#include "machine_file/schema.hpp"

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
    const std::optional<std::uint64_t> number = detail::parseWhole<std::uint64_t>(text);
    if (!number) return detail::quote(text) + " is not a whole number of 0 or more";
    text = std::to_string(*number);
    return {};
  };
  return {check, ""};
}

constexpr const char* kPuppetHelp = "A .qam file, a baked puppet or another system's sprite";

void addFile(CLI::App& command, std::string& file, const std::string& help) {
  command.add_option("file", file, help)->required()->type_name("FILE");
}

void addOutput(CLI::App& command, std::string& output, const std::string& help) {
  command.add_option("-o,--output", output, help)->type_name("OUT");
}

void addSpriteOptions(CLI::App& command, LoadOptions& load) {
  command
      .add_option("--root", load.spriteRoot,
                  "The data folder of a Mana World sprite (default: found above it)")
      ->type_name("DIR");
  command
      .add_option("--layer", load.spriteLayers, "Draw another Mana World sprite over it; repeat it for more")
      ->type_name("FILE")
      ->allow_extra_args(false);
  command.add_option("--dye", load.spriteDye, "Colour a Mana World sprite, as in '#402000,ffc080;#0000ff'")
      ->type_name("PALETTES");
}

void addLoadOptions(CLI::App& command, LoadOptions& load) {
  addSpriteOptions(command, load);
  command.add_option("--puppet", load.puppet, "Which of the file's puppets (default: the first)")
      ->type_name("NAME");
  command.add_option("--model", load.model, "Put the machine on this model")->type_name("MODEL");
}

/// Only for commands whose result depends on a pose.
void addTolerance(CLI::App& command, LoadOptions& load) {
  command
      .add_option("--tolerance", load.tolerance,
                  "How far compression may move the skin (default: the puppet's, or 0.001)")
      ->type_name("METRES")
      ->check(numberFrom(limits::kFinestTolerance, 1));
}

void addScenario(CLI::App& command, Scenario& scenario, const std::string& fileHelp) {
  addFile(command, scenario.file, fileHelp);
  command
      .add_option("--at", scenario.inputs,
                  "Set mode, state, speed, goal, direction, frame, param.NAME or ik.NAME at exactly T "
                  "seconds; repeat "
                  "it for more")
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
  addFile(command, options.file, kPuppetHelp);
  addOutput(command, options.output, "The file to write (default: FILE with .qamb)");
  addLoadOptions(command, options.load);
  addTolerance(command, options.load);
  command.add_flag("--no-meshes", options.noMeshes,
                   "Leave out meshes and textures, for an engine that has its own");
  command.footer("Example:\n  qam bake hero.qam -o data/hero.qamb");
}

void addImport(CLI::App& app, Exit& exit) {
  auto [command, options] = addCommand(
      app, "import", "Convert a Qt, Animata or Mana World sprite to a .qam file", importFile, exit);
  addFile(command, options.file, "A .qml, .json, .yml or .xml file");
  addOutput(command, options.output, "The file to write (default: print it)");
  addSpriteOptions(command, options.load);
  command.footer("Example:\n  qam import graphics/sprites/monsters/scorpion.xml -o scorpion.qam");
}

void addCheck(CLI::App& app, Exit& exit) {
  auto [command, options] = addCommand(app, "check", "Report every problem in .qam files", check, exit);
  command.add_option("files", options.files, "The files to check")->required()->type_name("FILE");
  command.add_flag("--latency", options.latency, "Print each mode's worst time from request to response");
  command.add_flag("--json", options.json, "Print JSON");
  command.add_flag("--strict", options.strict, "Exit with status 1 for warnings too");
  addSpriteOptions(command, options.load);
  command.footer("Examples:\n  qam check hero.qam --latency\n  qam check --strict --json *.qam");
}

void addShow(CLI::App& app, Exit& exit) {
  auto [command, options] =
      addCommand(app, "show", "Outline a machine, with inherited transitions", show, exit);
  addFile(command, options.file, kPuppetHelp);
  addSpriteOptions(command, options.load);
  command.footer("Example:\n  qam show hero.qam");
}

void addGraph(CLI::App& app, Exit& exit) {
  auto [command, options] = addCommand(app, "graph", "Draw a machine as DOT, SVG or PNG", graph, exit);
  addFile(command, options.file, kPuppetHelp);
  addOutput(command, options.output, "A .dot, .svg or .png file (default: print DOT)");
  addLoadOptions(command, options.load);
  command.footer("Example:\n  qam graph hero.qam -o hero.svg");
}

void addInfo(CLI::App& app, Exit& exit) {
  auto [command, options] =
      addCommand(app, "info", "List a model's joints, clips, meshes and morphs", info, exit);
  command.add_option("model", options.file, "A model, or a puppet for its model")
      ->required()
      ->type_name("MODEL");
  command.add_flag("--json", options.json, "Print JSON");
  command.footer("Example:\n  qam info hero.fbx");
}

void addSteps(CLI::App& command, auto& options, const char* fpsHelp) {
  command.add_option("--seconds", options.seconds, "How long to run")
      ->required()
      ->type_name("S")
      ->check(seconds());
  command.add_option("--fps", options.fps, fpsHelp)->type_name("N")->check(numberFrom(0.001, 1e6));
}

void addRun(CLI::App& app, Exit& exit) {
  auto [command, options] = addCommand(app, "run", "Run a machine and print what happens", run, exit);
  addScenario(command, options.scenario, kPuppetHelp);
  addSteps(command, options, "Steps a second; the events are the same for any (default 60)");
  command.add_option("--variant", options.variant, "The variant of a sprite's sheets (default 0)")
      ->type_name("N")
      ->transform(wholeNumber());
  command.add_flag("--json", options.json, "Print JSON Lines");
  command.footer("Example:\n  qam run hero.qam --seconds 3 --at 0.5:mode=walk --at 1.2:mode=fire");
}

void addTrack(CLI::App& app, Exit& exit) {
  auto [command, options] =
      addCommand(app, "track", "Print each step's root motion and joints as JSON", track, exit);
  addScenario(command, options.scenario, kPuppetHelp);
  addTolerance(command, options.scenario.load);
  addSteps(command, options, "Steps a second (default 60)");
  command.footer("Example:\n  qam track hero.qam --seconds 2 --at 0:mode=walk --at 1:ik.gaze=1,1.7,2");
}

void addPose(CLI::App& app, Exit& exit) {
  auto [command, options] = addCommand(app, "pose", "Print joint matrices and bounds as JSON", pose, exit);
  addScenario(command, options.scenario, "A puppet or a model");
  addTolerance(command, options.scenario.load);
  command.add_option("--clip", options.clip, "A model's clip (default: the rest pose)")
      ->type_name("NAME_OR_INDEX");
  command.add_option("--time", options.time, "The moment, in seconds (default 0)")
      ->type_name("T")
      ->check(seconds());
  command.footer(
      "Examples:\n  qam pose hero.glb --clip walk --time 0.4\n  qam pose hero.qam --time 1 --at 0:mode=run");
}

void addNew(CLI::App& app, Exit& exit) {
  auto [command, options] =
      addCommand(app, "new", "Write a working machine and puppet for a model", newFile, exit);
  addFile(command, options.file, "The .qam file to write");
  command.add_option("--model", options.model, "The model (default: none, and the file is empty)")
      ->type_name("MODEL");
  command.add_option("--clips", options.clips, "Files and folders with more clips, of any human rig")
      ->type_name("PATH")
      ->needs("--model");
  command.add_flag("--force", options.force, "Replace FILE if it exists");
  command.footer(
      "Examples:\n  qam new hero.qam --model models/hero.glb\n  qam new hero.qam --model hero.fbx --clips "
      "downloads");
}

void addFootsteps(CLI::App& app, Exit& exit) {
  auto [command, options] =
      addCommand(app, "footsteps", "Find when the feet land in a clip", footsteps, exit);
  command.add_option("model", options.model, "A model, or a puppet for its model")
      ->required()
      ->type_name("MODEL");
  command.add_option("--clip", options.clip, "The clip")->required()->type_name("NAME_OR_INDEX");
  command.add_flag("--json", options.json, "Print JSON");
  command.footer("Example:\n  qam footsteps hero.glb --clip walk");
}

constexpr std::string_view kAddressHelp =
    "An address is steps of ELEMENT[:NAME][#N] joined by /, such as machine:arms/state:Fire/transition:hit.\n"
    "Steps can be left out while it fits one place. qam list FILE prints them all.\n\nExamples:\n";

/// What every edit command takes.
std::pair<CLI::App&, EditOptions&> addEdit(CLI::App& app, const std::string& name, const std::string& help,
                                           Exit (*edit)(const EditOptions&), Exit& exit,
                                           std::string_view examples) {
  auto [command, options] = addCommand(app, name, help, edit, exit);
  addFile(command, options.file, "A .qam file");
  command.add_option("address", options.address, "What to " + name)->required()->type_name("ADDRESS");
  command.add_flag("--dry-run", options.dryRun, "Print the change as a diff, and write nothing");
  command.add_flag("--force", options.force, "Make the edit even if it brings errors");
  command
      .add_option("--also", options.also,
                  "A file in another folder that includes this one; repeat it for more")
      ->type_name("FILE")
      ->allow_extra_args(false);
  command.footer(detail::concat(kAddressHelp, examples));
  return {command, options};
}

void addAnchors(CLI::App& command, EditOptions& options) {
  CLI::Option* const before =
      command.add_option("--before", options.before, "Put it before this element")->type_name("ADDRESS");
  command.add_option("--after", options.after, "Put it after this element")
      ->type_name("ADDRESS")
      ->excludes(before);
}

/// The format in brief, a line for each element.
std::string describeElements() {
  std::string text = "Elements, with the attribute that :NAME sets, and their other attributes:\n";
  for (const detail::ElementRule& rule : detail::qamSchema().subspan(1)) {
    std::string usage = detail::concat(rule.name, rule.key.empty() ? "" : ":", rule.key);
    for (const detail::AttributeRule& attribute : rule.attributes) {
      if (attribute.name != rule.key) usage += detail::concat(" ", attribute.name, "=");
    }
    text += fmt::format("  {:<50} {}\n", usage, rule.about);
  }
  return text;
}

void addAdd(CLI::App& app, Exit& exit) {
  auto [command, options] =
      addEdit(app, "add", "Add an element, such as a state, an action or a transition", addElement, exit,
              "  qam add hero.qam mode:swim\n"
              "  qam add hero.qam state:Swim extends=Ready\n"
              "  qam add hero.qam state:Swim/playAnimation:swim speed=1.5\n"
              "  qam add hero.qam state:Ready/transition:swim tween=0.2 to=Swim");
  command.get_option("address")
      ->description("Where, with the new element as the last step")
      ->type_name("NEW_ADDRESS");
  command.add_option("settings", options.words, "Its attributes")->type_name("ATTRIBUTE=VALUE");
  addAnchors(command, options);
  command.add_option("--comment", options.comment, "A comment to put above it")->type_name("TEXT");
  command.footer(describeElements() + '\n' + command.get_footer());
}

void addSet(CLI::App& app, Exit& exit) {
  auto [command, options] = addEdit(app, "set", "Set attributes of an element", setAttributes, exit,
                                    "  qam set hero.qam machine:body start=Walk speed=1.2\n"
                                    "  qam set hero.qam state:Ready/transition:run tween=0.3 --dry-run");
  command.get_option("address")->description("The element");
  command.add_option("settings", options.words, "The new values")->required()->type_name("ATTRIBUTE=VALUE");
}

void addUnset(CLI::App& app, Exit& exit) {
  auto [command, options] = addEdit(app, "unset", "Remove attributes of an element", unsetAttributes, exit,
                                    "  qam unset hero.qam state:Ready/transition:run tween");
  command.get_option("address")->description("The element");
  command.add_option("attributes", options.words, "Their names")->required()->type_name("ATTRIBUTE");
}

void addRemove(CLI::App& app, Exit& exit) {
  auto [command, options] =
      addEdit(app, "remove", "Remove elements, unless something still refers to them", removeElements, exit,
              "  qam remove hero.qam 'state:Walk/event#2'\n"
              "  qam remove hero.qam mode:run state:Run state:Ready/transition:run");
  command.add_option("more", options.words, "Others to remove with it")->type_name("ADDRESS");
}

void addRename(CLI::App& app, Exit& exit) {
  auto [command, options] =
      addEdit(app, "rename", "Rename something, and every reference to it", renameSymbol, exit,
              "  qam rename hero.qam state:Walk Stroll\n"
              "  qam rename hero.qam mode:attack fire");
  command.add_option("name", options.newName, "The new name")->required()->type_name("NAME");
}

void addMove(CLI::App& app, Exit& exit) {
  auto [command, options] = addEdit(app, "move", "Move an element before or after another", reorderElement,
                                    exit, "  qam move hero.qam mode:walk --before mode:idle");
  addAnchors(command, options);
}

void addList(CLI::App& app, Exit& exit) {
  auto [command, options] =
      addCommand(app, "list", "Print the address of every element", listAddresses, exit);
  addFile(command, options.file, "A .qam file");
  command.add_option("address", options.address, "Only what it fits, and what is in that")
      ->type_name("ADDRESS");
  command.footer(detail::concat(kAddressHelp, "  qam list hero.qam\n  qam list hero.qam state:Walk"));
}

void addFormat(CLI::App& app, Exit& exit) {
  auto [command, options] = addCommand(app, "fmt", "Give .qam files the standard layout", formatFiles, exit);
  command.add_option("files", options.files, "The files to format")->required()->type_name("FILE");
  command.add_flag("--check", options.check, "Write nothing, and exit with status 1 if a file would change");
  command.add_flag("--dry-run", options.dryRun, "Print the change as a diff, and write nothing");
  command.footer("Examples:\n  qam fmt hero.qam\n  qam fmt --check *.qam");
}

void addSchema(CLI::App& app, Exit& exit) {
  addCommand(app, "schema", "Print the format's XSD, for XML editors", printSchema, exit)
      .first.footer("Example:\n  qam schema > qam.xsd");
}

std::vector<CommandSummary> summarise(const CLI::App& app) {
  std::vector<CommandSummary> summaries;
  for (const CLI::App* command : app.get_subcommands({})) {
    CommandSummary& summary = summaries.emplace_back(CommandSummary{command->get_name()});
    for (const CLI::Option* option : command->get_options()) {
      const std::string type = option->get_type_name();
      if (option->get_positional()) summary.operands.push_back(type.substr(0, type.find(':')));
      std::vector<std::string>& names =
          option->get_items_expected_max() == 0 ? summary.flags : summary.options;
      for (const std::string& name : option->get_lnames()) names.push_back("--" + name);
      for (const std::string& name : option->get_snames()) names.push_back("-" + name);
    }
  }
  return summaries;
}

void addCompletion(CLI::App& app) {
  CLI::App& command =
      *app.add_subcommand("completion", "Print a script that completes qam's commands in a shell");
  command.add_option("shell", "The shell")->required()->type_name("SHELL")->check(CLI::IsMember({"bash"}));
  command.callback([&app] { fmt::print("{}", bashCompletion(summarise(app))); });
  command.footer("Example:\n  source <(qam completion bash)");
}

void addCommands(CLI::App& app, Exit& exit) {
  for (const auto add : {addNew,   addInfo,   addFootsteps, addCheck,  addShow,   addGraph, addRun,
                         addPose,  addTrack,  addBake,      addImport, addList,   addAdd,   addSet,
                         addUnset, addRemove, addRename,    addMove,   addFormat, addSchema})
    add(app, exit);
  addCompletion(app);
  app.footer("Examples:\n  qam new hero.qam --model hero.glb\n  qam check hero.qam\n  qam add --help");
}

/// CLI11 would only say that a command is required.
bool isKnownCommand(const CLI::App& app, std::string_view word) {
  const std::vector<CommandSummary> commands = summarise(app);
  if (word.starts_with('-') || std::ranges::count(commands, word, &CommandSummary::name) > 0) return true;
  printError("there is no command " + detail::quote(word),
             detail::Report().nearest(word, commands, &CommandSummary::name) + " (qam --help lists them)");
  return false;
}

Exit runCommandLine(int argc, char** argv) {
  CLI::App app("Writes, checks and runs hierarchical animation machines.", "qam");
  app.set_version_flag("--version", "qam " QAM_VERSION);
  app.require_subcommand(1);
  Exit exit = Exit::Done;
  addCommands(app, exit);
  if (argc > 1 && !isKnownCommand(app, argv[1])) return Exit::BadUsage;
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& done) {
    app.exit(done);
  } catch (const CLI::ParseError& error) {
    const std::vector<CLI::App*> chosen = app.get_subcommands();
    if (chosen.empty()) {
      printError("a command must come first", "qam --help lists them");
    } else {
      printError(error.what(), "see qam " + chosen.front()->get_name() + " --help");
    }
    return Exit::BadUsage;
  }
  if (std::fflush(stdout) != 0)
    throw std::system_error(errno, std::generic_category(), "cannot write the output");
  return exit;
}

Exit runGuarded(int argc, char** argv) {
  try {
    return runCommandLine(argc, argv);
  } catch (const std::bad_alloc&) {
    printError("there is not enough memory");
  } catch (const std::exception& error) {
    printError(error.what());
  }
  return Exit::BadInput;
}

}  // namespace
}  // namespace qam::cli

int main(int argc, char** argv) {
  const qam::cli::Exit exit = qam::cli::runGuarded(argc, argv);
  if (std::find(argv, argv + argc, std::string_view("--json")) != argv + argc) qam::cli::printFailureAsJson();
  return static_cast<int>(exit);
}
