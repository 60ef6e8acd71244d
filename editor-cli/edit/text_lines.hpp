#pragma once

#include "edit/session.hpp"

namespace qam::cli {

/// A file line by line, for mending one that is not XML. A line that is not changed keeps its bytes.
class TextLines {
 public:
  explicit TextLines(const Session::File& file);

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  [[nodiscard]] std::size_t size() const { return lines_.size(); }
  /// Counted from 0, with no line end.
  [[nodiscard]] std::string_view operator[](std::size_t line) const;
  /// A line with no text left goes altogether. What has changed in the session's file meanwhile is merged.
  void replace(std::size_t line, std::string_view text, Session& session) const;

 private:
  std::filesystem::path path_;
  std::string bytes_;
  detail::ExactText exact_;
  std::vector<Span> lines_;
};

}  // namespace qam::cli
