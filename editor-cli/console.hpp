#pragma once

#include <optional>
#include <string>
#include <string_view>

#include <qam/result.hpp>

#include "inspection/inspection.hpp"

namespace qam::cli {

enum class Exit { Done = 0, BadInput = 1, BadUsage = 2 };

/// Writes to standard error.
void printDiagnostics(const Diagnostics& diagnostics);
void printError(std::string cause, std::string remedy = {});

/// If an error has been printed: writes all that was, as one line of JSON, to standard output.
void printFailureAsJson();

/// Prints all that a report holds. True if none of it is an error.
bool printReport(detail::Report& report);

/// A line on standard error that says what long work is under way, and is erased with this object. It shows
/// only on a terminal. Let it go before printing results; diagnostics erase it themselves.
class Progress {
 public:
  explicit Progress(std::string_view work);
  /// For item `index`, counted from 0, of `count`.
  Progress(std::string_view work, std::size_t index, std::size_t count);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();
};

/// Says what share of some work is done. It takes the place of such a line, and goes at 1.
void showShare(std::string_view work, double done);
/// That, for `ModelOptions::onProgress`.
void showClipProgress(double done);

/// Prints a result's diagnostics, and gives its value if it has one.
template <class T>
std::optional<T> reported(Result<T> result) {
  printDiagnostics(result.diagnostics());
  return result ? std::optional<T>(*std::move(result)) : std::nullopt;
}

/// False, with an error that is bad usage, if the two are one file.
bool mayReplace(const std::string& output, const std::string& input);

/// Replaces a file in one step, or prints why it cannot.
bool writeOutput(const std::string& file, std::string_view bytes);

/// A JSON string literal.
std::string jsonString(std::string_view text);

/// A user's text for a terminal, with no control characters.
std::string printable(std::string_view text);

}  // namespace qam::cli
