#pragma once

#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace qam {

/// Where something was written. It is empty for what was built from C++.
struct Location {
  std::shared_ptr<const std::string> file{};
  int line = 0;  ///< Counted from 1; 0 stands for the whole file.
};

enum class Severity { Error, Warning };

struct Diagnostic {
  /// What a tool can act on, whatever the wording. Later releases may add kinds.
  enum class Kind {
    Other,
    Unfinished,        ///< A part has yet to be added, such as a start state.
    UnknownAnimation,  ///< The puppet has nothing to play by `name`.
    UnknownMarkup,     ///< The puppet has no markup, joint or layer called `name`.
    Duplicate,         ///< `name` is defined a second time.
  };

  Severity severity = Severity::Error;
  std::string file{};
  int line = 0;
  std::string cause{};
  std::string remedy{};  ///< Empty when the cause says it all.
  Kind kind = Kind::Other;
  std::string name{};  ///< What its kind is about, if that names something.
};

using Diagnostics = std::vector<Diagnostic>;

/// `file:line: error: cause; remedy`, without the parts that are absent.
[[nodiscard]] std::string toString(const Diagnostic& diagnostic);

/// The first error, or null if there are only warnings.
[[nodiscard]] const Diagnostic* firstError(const Diagnostics& diagnostics);

/// A value with any warnings, or no value and at least one error.
template <class T>
class [[nodiscard]] Result {
 public:
  Result(T value, Diagnostics warnings = {}) : value_(std::move(value)), diagnostics_(std::move(warnings)) {}
  Result(Diagnostic error) : diagnostics_{std::move(error)} {}
  Result(Diagnostics errors) : diagnostics_(std::move(errors)) {}

  explicit operator bool() const { return value_.has_value(); }

  // NOLINTBEGIN(bugprone-unchecked-optional-access): as with std::optional, the caller tests first.
  T& operator*() & { return *value_; }
  const T& operator*() const& { return *value_; }
  T operator*() && { return std::move(*value_); }
  T* operator->() { return &*value_; }
  const T* operator->() const { return &*value_; }
  // NOLINTEND(bugprone-unchecked-optional-access)

  /// The first error. For a result with a value, it is blank.
  [[nodiscard]] const Diagnostic& error() const {
    static const Diagnostic kBlank;
    const Diagnostic* const first = firstError(diagnostics_);
    return first ? *first : kBlank;
  }
  /// Every error and warning.
  [[nodiscard]] const Diagnostics& diagnostics() const { return diagnostics_; }

 private:
  std::optional<T> value_;
  Diagnostics diagnostics_;
};

}  // namespace qam
