#pragma once

#include <optional>
#include <string>
#include <string_view>

#include <qam/result.hpp>

namespace qam::cli {

enum class Exit { Done = 0, BadInput = 1, BadUsage = 2 };

/// Writes to standard error.
void printDiagnostics(const Diagnostics& diagnostics);
void printError(std::string cause, std::string remedy = {});

/// Prints a result's diagnostics, and gives its value if it has one.
template <class T>
std::optional<T> reported(Result<T> result) {
  printDiagnostics(result.diagnostics());
  return result ? std::optional<T>(*std::move(result)) : std::nullopt;
}

/// Replaces a file in one step, or prints why it cannot.
bool writeOutput(const std::string& file, std::string_view bytes);

/// A JSON string literal.
std::string jsonString(std::string_view text);

/// A user's text for a terminal, with no control characters.
std::string printable(std::string_view text);

}  // namespace qam::cli
