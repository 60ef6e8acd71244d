// Subsets and the host's skeleton.

#include <glm/gtc/type_ptr.hpp>

#include "c/handles.hpp"

qam_status qam_subset_create(const qam_asset* asset, const qam_id* joints, size_t count,
                             qam_subset** subset) {
  qam::c::clear(subset);
  if (asset == nullptr || subset == nullptr || qam::c::isMissing(joints, count)) return QAM_ERROR_ARGUMENT;
  return qam::c::guarded([&] {
    std::vector<qam::JointId> ids;
    for (const qam_id joint : std::span(joints, count)) {
      if (joint >= qam_asset_count(asset, QAM_JOINTS)) return QAM_ERROR_ARGUMENT;
      ids.emplace_back(joint);
    }
    *subset = new qam_subset{asset->memory, qam::JointSubset(asset->asset.model(), ids)};
    return QAM_OK;
  });
}

void qam_subset_destroy(qam_subset* subset) {
  delete subset;
}

qam_status qam_skeleton_create(const qam_asset* asset, const char* const* names, const qam_joint* joints,
                               size_t joint_count, const qam_palette_entry* palette, size_t palette_count,
                               qam_skeleton** skeleton, qam_report** report) {
  qam::c::clear(skeleton, report);
  if (asset == nullptr || skeleton == nullptr || names == nullptr || joints == nullptr ||
      qam::c::isMissing(palette, palette_count))
    return QAM_ERROR_ARGUMENT;
  return qam::c::guarded([&] {
    std::vector<qam::Joint> ownJoints;
    for (std::size_t i = 0; i < joint_count; ++i) {
      const auto& [parent, translation, q, scale] = joints[i];
      ownJoints.push_back({names[i] ? names[i] : "",
                           qam::JointId(parent),
                           {glm::make_vec3(translation), {q[3], q[0], q[1], q[2]}, glm::make_vec3(scale)}});
    }
    std::vector<qam::PaletteEntry> entries;
    for (const qam_palette_entry& entry : std::span(palette, palette_count))
      entries.push_back({qam::JointId(entry.joint), glm::make_mat4(entry.inverse_bind)});

    const qam::Result<qam::HostSkeleton> matched = matchSkeleton(asset->asset.model(), ownJoints, entries);
    qam::c::handOver(matched.diagnostics(), report);
    if (!matched) return QAM_ERROR_INPUT;
    *skeleton = new qam_skeleton{asset->memory, *matched, palette_count};
    return QAM_OK;
  });
}

qam_id qam_skeleton_match(const qam_skeleton* skeleton, qam_id joint) {
  if (skeleton == nullptr || joint >= skeleton->skeleton.matches().size()) return QAM_NONE;
  return skeleton->skeleton.matches()[joint].index();
}

void qam_skeleton_destroy(qam_skeleton* skeleton) {
  delete skeleton;
}
