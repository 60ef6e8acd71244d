// The library checks the compressed bytes, but only asserts on its arguments, so those are checked here.

#include "gltf/meshopt.hpp"

#include <meshoptimizer.h>

namespace qam::detail::gltf {
namespace {

using Decoder = int (*)(void*, std::size_t, std::size_t, const unsigned char*, std::size_t);
using Filter = void (*)(void*, std::size_t, std::size_t);

ModelFault tooNew() {
  return ModelFault("it needs a part of KHR_meshopt_compression that this build cannot decode",
                    "compress it with EXT_meshopt_compression, as gltfpack -c does");
}

Decoder decoderFor(std::string_view mode, std::size_t count, std::size_t stride) {
  const bool fitsIndices = stride == 2 || stride == 4;
  if (mode == "ATTRIBUTES" && stride > 0 && stride <= 256 && stride % 4 == 0)
    return meshopt_decodeVertexBuffer;
  if (mode == "TRIANGLES" && fitsIndices && count % 3 == 0) return meshopt_decodeIndexBuffer;
  if (mode == "INDICES" && fitsIndices) return meshopt_decodeIndexSequence;
  throw ModelFault(concat("a meshopt view has the mode ", quote(mode), ", which does not fit its sizes"));
}

Filter filterFor(std::string_view filter, std::size_t stride) {
  if (filter.empty() || filter == "NONE") return nullptr;
  if (filter == "OCTAHEDRAL" && (stride == 4 || stride == 8)) return meshopt_decodeFilterOct;
  if (filter == "QUATERNION" && stride == 8) return meshopt_decodeFilterQuat;
  if (filter == "EXPONENTIAL" && stride % 4 == 0) return meshopt_decodeFilterExp;
  if (filter == "COLOR") throw tooNew();
  throw ModelFault(
      concat("a meshopt view has the filter ", quote(filter), ", which does not fit its stride"));
}

}  // namespace

std::string decodeMeshopt(Json extension, std::string_view packed, ModelBudget& budget) {
  const std::size_t count = extension["count"].whole().value_or(0);
  const std::size_t stride = extension["byteStride"].whole().value_or(0);
  const Decoder decode = decoderFor(extension["mode"].text(), count, stride);
  const Filter filter = filterFor(extension["filter"].text(), stride);
  budget.spendNumbers(count * stride / 4);
  std::string bytes(count * stride, '\0');
  if (decode(bytes.data(), count, stride, reinterpret_cast<const unsigned char*>(packed.data()),
             packed.size()) != 0) {
    constexpr char kSecondVertexFormat = '\xA1';
    throw packed.starts_with(kSecondVertexFormat) ? tooNew() : ModelFault("its meshopt data is damaged");
  }
  if (filter) filter(bytes.data(), count, stride);
  return bytes;
}

}  // namespace qam::detail::gltf
