#pragma once

#include <qam/model_spec.hpp>

namespace qam::detail {

/// Assimp spells an FBX node's pivots, offsets and pre-rotation as a chain of helper nodes, named
/// `Node_$AssimpFbx$_PreRotation` and so on. This folds each chain into its node, in the rest pose and in
/// every clip. Assimp's own folding loses the channels of nodes that have pivots, and passes a mesh's
/// geometric offset on to its children.
void foldFbxPivots(spec::Model& model);

}  // namespace qam::detail
