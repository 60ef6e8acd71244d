#include <sstream>

#include <nlohmann/json.hpp>

#include "sprites/animata/data_tree.hpp"

namespace qam::detail {
namespace {

using Json = nlohmann::json;
using Kind = DataNode::Kind;

class JsonEvents final : public Json::json_sax_t {
 public:
  explicit JsonEvents(const std::string& text) : text_(text), in_(text) {}

  DataNode read() {
    // Animata's own parser allows comments.
    Json::sax_parse(in_, this, Json::input_format_t::json, /*strict=*/true, /*ignore_comments=*/true);
    return tree_.takeRoot();
  }

  bool null() override { return add({.line = line()}); }
  bool boolean(bool value) override { return scalar(value ? "true" : "false", value); }
  bool number_integer(std::int64_t value) override { return scalar(std::to_string(value), value); }
  bool number_unsigned(std::uint64_t value) override {
    return value <= INT64_MAX ? number_integer(static_cast<std::int64_t>(value))
                              : number_float(static_cast<double>(value), std::to_string(value));
  }
  bool number_float(double value, const std::string& text) override { return scalar(text, value); }
  bool string(std::string& value) override { return scalar(value, value); }
  bool key(std::string& value) override { return string(value); }
  bool binary(Json::binary_t& /*value*/) override { return false; }
  bool start_object(std::size_t /*size*/) override { return open(Kind::Map); }
  bool start_array(std::size_t /*size*/) override { return open(Kind::List); }
  bool end_object() override { return add(tree_.close()); }
  bool end_array() override { return add(tree_.close()); }

  bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                   const Json::exception& error) override {
    // The library's message starts with its own code and place, and ends with unbounded input.
    std::string_view cause = error.what();
    const std::size_t dash = cause.find(" - ");
    cause = dash == std::string_view::npos ? "a number is too large" : cause.substr(dash + 3);
    throw DataFault{line(), concat("this is not valid JSON: ", cause.substr(0, cause.find("; last read")))};
  }

 private:
  /// The last character that was read is left out, since the one that ends a number may be a line's end.
  int line() {
    const auto read = static_cast<std::size_t>(in_.rdbuf()->pubseekoff(0, std::ios::cur, std::ios::in));
    for (; counted_ + 1 < read; ++counted_) line_ += text_[counted_] == '\n' ? 1 : 0;
    return line_;
  }

  bool open(Kind kind) {
    tree_.open(kind, line());
    return true;
  }

  bool add(DataNode node) {
    tree_.add(std::move(node));
    return true;
  }

  bool scalar(std::string text, DataNode::Scalar value) {
    return add({.kind = Kind::Scalar, .text = std::move(text), .scalar = std::move(value), .line = line()});
  }

  std::string_view text_;
  std::istringstream in_;
  DataTreeBuilder tree_;
  std::size_t counted_ = 0;
  int line_ = 1;
};

}  // namespace

DataNode readJson(const std::string& text) {
  return JsonEvents(text).read();
}

}  // namespace qam::detail
