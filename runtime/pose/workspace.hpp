#pragma once

#include <cstddef>

#include "pose/blend_stack.hpp"

namespace qam::detail {

/// So many blocks and clips are decoded at once, which bounds the memory that sampling needs.
inline constexpr std::size_t kChunkBlocks = 4;
inline constexpr std::size_t kBatchSamples = 4;

constexpr std::size_t floatsIn(std::size_t blocks) {
  return blocks * kRowsPerBlock * kBlock;
}

/// Decoding starts and ends on whole vectors.
constexpr std::size_t decodedFloatsIn(std::size_t blocks) {
  return floatsIn(blocks) + 2 * kBlock;
}

/// The scratch memory of one pose. Nothing in it outlasts the call that uses it.
struct Workspace {
  PoseBlock* pose;   ///< What the tasks work on.
  PoseBlock* layer;  ///< An additive or model-space layer, before it is applied.
  float* temporary;  ///< For one task at a time.
  float* slots;      ///< The model-space matrices. They take the place of the two above.
  std::byte* lists;  ///< For whoever records the tasks.
};

/// Where the parts of a workspace lie, for one model or puppet.
class WorkspaceLayout {
 public:
  /// Up to this size a workspace is on the stack, which leaves a frame within 32 KB.
  static constexpr std::size_t kMostOnStack = std::size_t{22} * 1024;

  constexpr WorkspaceLayout() = default;
  constexpr WorkspaceLayout(std::size_t joints, std::size_t groups, bool hasLayers, std::size_t listBytes,
                            std::size_t taskBytes = 0, std::size_t movingBlocks = kChunkBlocks) {
    const std::size_t poseBytes = blocksFor(joints) * sizeof(PoseBlock);
    const std::size_t chunk = std::min(movingBlocks, kChunkBlocks);
    const std::size_t sampling =
        (kBatchSamples * decodedFloatsIn(chunk) + floatsIn(chunk) + groups * kBlock) * sizeof(float);
    const std::size_t eachJoint = (joints + 1) * sizeof(Transform);  // The most that most other tasks need.
    layer_ = poseBytes;
    temporary_ = layer_ + (hasLayers ? poseBytes : 0);
    lists_ = inWholeRows(std::max(temporary_ + std::max({sampling, eachJoint, taskBytes}),
                                  layer_ + slotOffset(joints) * sizeof(float)));
    bytes_ = lists_ + inWholeRows(listBytes);
  }

  [[nodiscard]] constexpr std::size_t bytes() const { return bytes_; }

  /// What does not fit on the stack. The lists go first, since a frame touches little of their room.
  [[nodiscard]] constexpr std::size_t bytesOffStack() const {
    if (bytes_ <= kMostOnStack) return 0;
    return lists_ <= kMostOnStack ? bytes_ - lists_ : bytes_;
  }

  /// `memory` has `bytes()`, and is aligned as a `Row` is.
  [[nodiscard]] Workspace in(void* memory) const {
    return in(memory, static_cast<std::byte*>(memory) + lists_);
  }

  /// Calls `use` with a workspace. `offStack` has `bytesOffStack()`, and is null if that is 0.
  void with(void* offStack, const auto& use) const {
    lists_ <= kMostOnStack ? onStack(use, offStack) : use(in(offStack));
  }

  /// The same with all of it on the stack, or all but the lists. It is not inlined, so only the size that is
  /// used takes room.
  template <std::size_t Bytes = kMostOnStack>
  [[gnu::noinline]] void onStack(const auto& use, void* lists = nullptr) const {
    alignas(Row) std::array<std::byte, Bytes> memory;
    use(in(memory.data(), lists ? lists : memory.data() + lists_));
  }

 private:
  static constexpr std::size_t inWholeRows(std::size_t bytes) {
    return (bytes + sizeof(Row) - 1) / sizeof(Row) * sizeof(Row);
  }

  [[nodiscard]] Workspace in(void* memory, void* lists) const {
    auto* const start = static_cast<std::byte*>(memory);
    return {reinterpret_cast<PoseBlock*>(start), reinterpret_cast<PoseBlock*>(start + layer_),
            reinterpret_cast<float*>(start + temporary_), reinterpret_cast<float*>(start + layer_),
            static_cast<std::byte*>(lists)};
  }

  std::size_t layer_ = 0;
  std::size_t temporary_ = 0;
  std::size_t lists_ = 0;
  std::size_t bytes_ = 0;
};

}  // namespace qam::detail
