#include "clip_argument.hpp"

#include "inspection/inspection.hpp"
#include "io/numbers.hpp"

namespace qam::cli {

Result<ClipId> findClip(const Model& model, std::string_view nameOrIndex) {
  if (const ClipId named = model.findClip(nameOrIndex)) return named;
  const std::size_t index = detail::parseWhole<std::size_t>(nameOrIndex).value_or(SIZE_MAX);
  if (index < model.clips().size()) return ClipId(index);
  return Diagnostic{.cause = detail::concat(detail::quote(nameOrIndex), " is not among the model's ",
                                            model.clips().size(), " clips"),
                    .remedy = detail::Report().nearest(nameOrIndex, model.clips(), &ClipInfo::name)};
}

}  // namespace qam::cli
