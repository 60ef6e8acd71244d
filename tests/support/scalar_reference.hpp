#pragma once

#include <functional>
#include <vector>

#include "pose/model_data.hpp"

namespace qam::test {

/// What the SIMD kernels compute, in plain scalar code, one joint at a time.
class ScalarReference {
 public:
  explicit ScalarReference(const Model& model);

  /// Fills `joints` and `palette`.
  void evaluate(const detail::BlendStack& stack, std::span<glm::mat4> joints,
                std::span<glm::mat4> palette) const;

 private:
  using Frame = std::vector<Transform>;
  [[nodiscard]] std::vector<Frame> unpack(const detail::Clip& clip) const;
  [[nodiscard]] Transform sample(const detail::BlendLayer& layer, std::size_t joint) const;
  [[nodiscard]] Transform blend(const detail::BlendStack& stack, std::size_t joint) const;

  const detail::ModelData& model_;
  std::vector<std::vector<Frame>> clips_;  // The rest pose comes last.
};

/// Runs `body` once with each SIMD target that is compiled in and that this processor has.
void forEachSimdTarget(const std::function<void(const char* name)>& body);

}  // namespace qam::test
