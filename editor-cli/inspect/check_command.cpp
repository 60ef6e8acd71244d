#include <algorithm>

#include <fmt/format.h>

#include "inspect/findings.hpp"
#include "inspect_commands.hpp"
#include "json.hpp"
#include "puppet_file.hpp"

namespace qam::cli {
namespace {

std::string shellWord(const std::string& word) {
  constexpr std::string_view kPlain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-./:=+";
  if (!word.empty() && word.find_first_not_of(kPlain) == std::string::npos) return word;
  std::string quoted = "'";
  for (const char c : word) quoted += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return quoted + '\'';
}

std::string commandFor(const Latency& latency, const Witness& witness, const std::string& file,
                       std::string_view puppet) {
  // A case with no response runs on for a while, to show that none comes.
  const double seconds =
      std::ceil(toSeconds(witness.endTime) * 10) / 10 + (latency.kind == Response::Kind::Timed ? 0 : 5);
  std::string command = fmt::format("qam run {} --seconds {}", shellWord(file), seconds);
  if (!puppet.empty()) command += " --puppet " + shellWord(std::string(puppet));
  if (witness.seed != 0) command += fmt::format(" --seed {}", witness.seed);
  for (const std::string& input : witness.inputs) command += " --at " + shellWord(input);
  return command;
}

std::string_view verdictOf(std::optional<Response::Kind> kind) {
  if (!kind) return "unused";
  if (kind == Response::Kind::Timed) return "timed";
  return kind == Response::Kind::Unbounded ? "unbounded" : "never";
}

std::string_view reasonOf(Response::Kind kind) {
  if (kind == Response::Kind::Unbounded) return "weighted draws or parameters can put it off for any time";
  return kind == Response::Kind::Lost ? "a changeMode overrules the request"
                                      : "no transition that names it can follow";
}

Json rowOf(const Latency& latency, const PuppetAsset& asset, const std::string& file, bool namePuppet) {
  Json row{{"file", file},
           {"puppet", asset.name()},
           {"mode", asset.name(latency.mode)},
           {"result", verdictOf(latency.kind)}};
  row["seconds"] = latency.kind == Response::Kind::Timed ? Json(latency.seconds) : Json();
  if (latency.kind)
    row.update({{"machine", asset.name(latency.machine)}, {"state", asset.name(latency.state)}});
  if (latency.kind && *latency.kind > Response::Kind::Timed) row["reason"] = reasonOf(*latency.kind);
  row["command"] = latency.witness
                       ? Json(commandFor(latency, *latency.witness, file, namePuppet ? asset.name() : ""))
                       : Json();
  return row;
}

void printLatencies(const Json& rows) {
  const auto text = [](const Json& value) { return printable(value.get<std::string>()); };
  std::string heading;
  for (const Json& row : rows) {
    const std::string own = fmt::format("{}, puppet {}: the worst time from request to response",
                                        text(row["file"]), text(row["puppet"]));
    if (std::exchange(heading, own) != own) fmt::print("{}\n", own);
    if (!row.contains("state")) {
      fmt::print("  {}: no request changes anything\n", text(row["mode"]));
      continue;
    }
    const std::string worst = row["seconds"].is_null()
                                  ? text(row["result"])
                                  : fmt::format("{:.3f} s", row["seconds"].get<double>());
    fmt::print("  {}: {}, from state {} of {}{}\n    {}\n", text(row["mode"]), worst, text(row["state"]),
               text(row["machine"]), row.contains("reason") ? ": " + text(row["reason"]) : "",
               row["command"].is_null() ? "(an upper bound: no run was found that gets there)"
                                        : text(row["command"]));
  }
}

Diagnostics checkOne(const std::string& file, const CheckOptions& options, Json& latencies) {
  const Progress progress("checking " + file);
  detail::Report report;
  const std::optional<detail::Document> document = detail::openDocument(file, report, options.load);
  if (!document) return report.take();
  Findings findings =
      examine(*document, report, options.latency, std::make_shared<detail::ModelCache>(), showClipProgress);
  for (const auto& [asset, own] : findings.latencies) {
    for (const Latency& latency : own)
      latencies.push_back(rowOf(latency, asset, file, document->puppets.size() > 1));
  }
  Diagnostics diagnostics = std::move(findings.diagnostics);
  for (Diagnostic& diagnostic : diagnostics) {
    if (diagnostic.file.empty()) diagnostic.file = file;  // A baked file keeps no places.
  }
  return diagnostics;
}

}  // namespace

Exit check(const CheckOptions& options) {
  Json result{{"ok", true}, {"diagnostics", Json::array()}, {"latencies", Json::array()}};
  for (const std::string& file : options.files) {
    const Diagnostics diagnostics = checkOne(file, options, result["latencies"]);
    if (firstError(diagnostics) || (options.strict && !diagnostics.empty())) result["ok"] = false;
    for (const Diagnostic& diagnostic : diagnostics) result["diagnostics"].push_back(toJson(diagnostic));
    if (!options.json) printDiagnostics(diagnostics);
  }
  if (options.json) {
    fmt::print("{}\n", jsonText(result));
  } else {
    printLatencies(result["latencies"]);
  }
  return result["ok"].get<bool>() ? Exit::Done : Exit::BadInput;
}

}  // namespace qam::cli
