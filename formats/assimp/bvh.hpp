#pragma once

#include <string>
#include <string_view>

#include <qam/model_spec.hpp>

#include "base/report.hpp"

namespace qam::detail {

/// What Assimp refuses or passes over in a BVH file: spaces in names, and a header that does not fit the
/// rows.
class BvhFile {
 public:
  static bool recognises(std::string_view bytes);
  explicit BvhFile(std::string_view bytes);

  /// For Assimp, with each name as one word.
  [[nodiscard]] const std::string& text() const { return text_; }
  /// Gives the joints that were read from `text` their spaces back.
  static void restoreNames(spec::Model& model);

  [[nodiscard]] bool isCutShort() const;
  void warnOfHeader(const Location& file, Report& report) const;

 private:
  struct Field {
    double value = 0;
    int line = 0;  ///< 0 if it is absent.
  };

  void joinName(std::size_t from);

  std::string text_;
  double channels_ = 0;
  Field frames_;
  Field frameTime_;
  double numbers_ = 0;  // In all rows.
};

}  // namespace qam::detail
