#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "io/encoding.hpp"
#include "machine_file/schema.hpp"

namespace qam::cli {

using detail::Report;
struct SourceFile;

/// Offsets into a file's text.
struct Span {
  std::size_t begin = 0;
  std::size_t end = 0;
};

struct SourceAttribute {
  std::string name;
  std::string value;  ///< As the reader sees it.
  Span span;          ///< With the space before its name, and its closing quote.
  Span quoted;        ///< Between its quotes.
};

/// Anything in a file but white space, with where it stands.
struct Node {
  enum class Kind { Element, Comment, Declaration, Text };

  Kind kind = Kind::Element;
  Span span{};
  const SourceFile* file = nullptr;
  const Node* parent = nullptr;  ///< Null outside the root element, and for it.

  // The rest is for elements.
  std::string name{};
  Location where{};
  const detail::ElementRule* rule = nullptr;  ///< Null if the format has no such element.
  std::vector<SourceAttribute> attributes{};
  std::size_t nameEnd = 0;
  bool selfClosing = false;
  Span content{};  ///< Between its tags.
  std::vector<Node> children{};

  [[nodiscard]] std::string_view text() const;
  /// Null, or empty, if it is absent.
  [[nodiscard]] const SourceAttribute* find(std::string_view attribute) const;
  [[nodiscard]] std::string_view value(std::string_view attribute) const;
  /// `otherwise` unless the attribute is a number.
  [[nodiscard]] double number(std::string_view attribute, double otherwise = 0) const;

  /// The elements directly in it, and those at any depth, in file order.
  [[nodiscard]] std::vector<const Node*> elements() const;
  [[nodiscard]] std::vector<const Node*> descendants() const;
  /// Those directly in it that have this name, and the first of them whose key attribute has this value.
  [[nodiscard]] std::vector<const Node*> elementsNamed(std::string_view element) const;
  [[nodiscard]] const Node* child(std::string_view element, std::string_view key) const;
  /// Itself or the nearest around it that has this name, or null.
  [[nodiscard]] const Node* enclosing(std::string_view element) const;
  /// Whether it is `other` or stands inside it.
  [[nodiscard]] bool within(const Node& other) const;
};

/// A `.qam` file as it was written. Its nodes point at it, so it never moves.
struct SourceFile {
  std::filesystem::path path;
  std::string bytes;
  detail::ExactText exact;
  std::vector<Node> nodes;
  const Node* root = nullptr;

  [[nodiscard]] std::string_view text() const { return exact.text; }
  [[nodiscard]] std::string_view text(Span span) const {
    return text().substr(span.begin, span.end - span.begin);
  }
  /// The first that it uses.
  [[nodiscard]] std::string_view lineEnd() const;
  /// Other text in this file's encoding, or an error.
  std::optional<std::string> encode(std::string text, Report& report) const;
};

/// Null, with an error, unless it is XML with a `<qam>` root of a known version. It may break the schema.
std::unique_ptr<SourceFile> parseSource(std::string bytes, const std::filesystem::path& path, Report& report);
std::unique_ptr<SourceFile> readSource(const std::filesystem::path& path, const Location& askedAt,
                                       Report& report);

}  // namespace qam::cli
