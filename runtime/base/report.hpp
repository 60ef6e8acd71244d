#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>

#include <qam/result.hpp>

#include "base/spelling.hpp"
#include "base/text.hpp"

namespace qam::detail {

/// Collects what is wrong with some input, so that one run can tell all of it.
class Report {
 public:
  /// The fields of a `Diagnostic` that are for tools.
  struct Topic {
    Diagnostic::Kind kind;
    std::string_view name;
  };
  static constexpr Topic kUnfinished{Diagnostic::Kind::Unfinished, {}};

  void error(const Location& where, std::string cause, std::string remedy = {}, Topic topic = {});
  void warning(const Location& where, std::string cause, std::string remedy = {}, Topic topic = {});
  void add(const Diagnostics& diagnostics);

  /// A remedy that names the nearest of `valid`. It is empty once the report is long, because a search
  /// for each of thousands of errors would take quadratic time.
  template <class Name = std::identity>
  [[nodiscard]] std::string nearest(std::string_view wrong, const auto& valid, Name name = {}) const {
    static_assert(!std::is_same_v<decltype(std::invoke(name, *std::begin(valid))), std::string>,
                  "the search keeps views of the names, so they must outlive it");
    if (diagnostics_.size() >= kSuggestions) return {};
    NearestName search(wrong);
    for (const auto& item : valid) search.consider(std::invoke(name, item));
    return search.remedy();
  }

  [[nodiscard]] std::size_t errorCount() const { return errors_; }
  [[nodiscard]] bool failed() const { return errors_ > 0; }

  /// In order of file and line, with no repeats.
  [[nodiscard]] Diagnostics take();

  /// Takes over a result's diagnostics, and gives its value if it has one.
  template <class T>
  std::optional<T> unwrap(Result<T> result) {
    add(result.diagnostics());
    return result ? std::optional<T>(*std::move(result)) : std::nullopt;
  }

  /// `value` with the warnings, or the errors if there are any. With no value there must be an error.
  template <class T>
  Result<T> finish(std::optional<T> value) {
    if (failed() || !value) return take();
    return {*std::move(value), take()};
  }

 private:
  static constexpr std::size_t kSuggestions = 100;
  static constexpr std::size_t kKept = 10'000;
  void add(Diagnostic diagnostic);

  Diagnostics diagnostics_;
  std::size_t errors_ = 0;
  std::size_t dropped_ = 0;
};

/// "line 12", or "other.qam:12" when seen from another file.
std::string describe(const Location& place, const Location& seenFrom);

}  // namespace qam::detail
