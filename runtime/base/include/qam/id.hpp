#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>

namespace qam {

/// An index into one table of one asset, counted from 0. A default id names nothing and tests false.
template <class Tag>
class Id {
 public:
  constexpr Id() = default;
  constexpr explicit Id(std::size_t index) : index_(static_cast<std::uint32_t>(index)) {}

  [[nodiscard]] constexpr std::uint32_t index() const { return index_; }
  constexpr explicit operator bool() const { return index_ != kNone; }
  friend constexpr auto operator<=>(const Id&, const Id&) = default;

 private:
  static constexpr std::uint32_t kNone = UINT32_MAX;
  std::uint32_t index_ = kNone;
};

using MachineId = Id<struct MachineTag>;
using StateId = Id<struct StateTag>;  ///< Unique in a whole tree of machines.
using ModeId = Id<struct ModeTag>;    ///< Shared by all machines of a tree that use the name.
using AnimationId = Id<struct AnimationTag>;
using ParameterId = Id<struct ParameterTag>;
using IkId = Id<struct IkTag>;
using CurveId = Id<struct CurveTag>;

using JointId = Id<struct JointTag>;
using ClipId = Id<struct ClipTag>;
using MeshId = Id<struct MeshTag>;
using MorphId = Id<struct MorphTag>;
using MaterialId = Id<struct MaterialTag>;
using TextureId = Id<struct TextureTag>;

using SheetId = Id<struct SheetTag>;
using LayerId = Id<struct LayerTag>;
using DirectionId = Id<struct DirectionTag>;

}  // namespace qam
