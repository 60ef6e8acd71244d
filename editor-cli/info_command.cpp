#include <fmt/format.h>

#include <qam/skinning.hpp>

#include "commands.hpp"
#include "json.hpp"
#include "models.hpp"

namespace qam::cli {
namespace {

Json arrayOf(glm::vec3 v) {
  return {v.x, v.y, v.z};
}

Json describeMesh(const Model& model, const Mesh& mesh) {
  const Material& material = model.materials()[mesh.material.index()];
  std::ptrdiff_t influences = 0;
  for (const Vertex& vertex : mesh.vertices) {
    influences =
        std::max(influences, std::ranges::count_if(vertex.weights, [](float weight) { return weight > 0; }));
  }
  return {{"name", mesh.name},
          {"node", model.joints()[mesh.node.index()].name},
          {"vertices", mesh.vertices.size()},
          {"triangles", mesh.indices.size() / 3},
          {"influences", influences},
          {"material", material.name},
          {"textured", static_cast<bool>(material.texture)}};
}

/// Of the meshes at rest, or of the joints if there is no mesh.
Bounds boundsOf(const Model& model) {
  const Pose rest(model);
  if (const std::optional<Bounds> box = measureBounds(model, allMeshes(model), rest)) return *box;
  if (rest.joints.empty()) return {};
  Bounds box{rest.joints.front()[3], rest.joints.front()[3]};
  for (const glm::mat4& joint : rest.joints)
    box = {glm::min(box.min, glm::vec3(joint[3])), glm::max(box.max, glm::vec3(joint[3]))};
  return box;
}

/// The joints of each part, from the top of a limb or the bottom of the spine. Null if it is no human figure.
Json describeFigure(const detail::Figure& figure) {
  const detail::Humanoid& parts = figure.parts;
  if (!parts) return {};
  const auto namesOf = [&](const std::vector<JointId>& joints) {
    Json names = Json::array();
    for (const JointId joint : joints) {
      if (figure.body.isReal(joint)) names.push_back(figure.body.joints()[joint.index()].name);
    }
    return names;
  };
  Json all{{"hips", namesOf({parts.hips})},
           {"spine", namesOf(parts.spine)},
           {"head", namesOf({parts.neck, parts.head})}};
  for (const auto& [side, h] : {std::pair("left", parts.halves[0]), {"right", parts.halves[1]}}) {
    all[detail::concat(side, "Arm")] = namesOf({h.clavicle, h.upperArm, h.lowerArm, h.hand});
    all[detail::concat(side, "Leg")] = namesOf({h.upperLeg, h.lowerLeg, h.foot, h.toes});
  }
  return all;
}

Json describe(const Character& character, const Diagnostics& warnings) {
  const Model& model = character.model;
  const Bounds box = boundsOf(model);
  Json info{{"size", arrayOf(box.max - box.min)},
            {"bounds", {{"min", arrayOf(box.min)}, {"max", arrayOf(box.max)}}}};
  for (const char* list : {"joints", "clips", "meshes", "morphs", "diagnostics"}) info[list] = Json::array();
  for (const Joint& joint : model.joints()) {
    info["joints"].push_back(
        {{"name", joint.name}, {"parent", joint.parent ? Json(joint.parent.index()) : Json()}});
  }
  for (const ClipInfo& clip : model.clips()) {
    info["clips"].push_back({{"name", clip.name},
                             {"length", toSeconds(clip.length)},
                             {"cycle", clip.cycle},
                             {"bytes", clip.bytes}});
  }
  for (const Mesh& mesh : model.meshes()) info["meshes"].push_back(describeMesh(model, mesh));
  for (const Morph& morph : model.morphs())
    info["morphs"].push_back({{"name", morph.name}, {"node", model.joints()[morph.node.index()].name}});
  info["figure"] = describeFigure(character.figure);
  for (const Diagnostic& warning : warnings) info["diagnostics"].push_back(toJson(warning));
  return info;
}

std::string text(const Json& name) {
  return name.get<std::string>().empty() ? "(unnamed)" : printable(name.get<std::string>());
}

void printJoints(const Json& joints) {
  constexpr std::size_t kDeepestIndent = 40;
  std::vector<std::size_t> depths;
  for (const Json& joint : joints) {
    depths.push_back(joint["parent"].is_null() ? 1 : depths[joint["parent"].get<std::size_t>()] + 1);
    fmt::print("{:{}}{}\n", "", 2 * std::min(depths.back(), kDeepestIndent), text(joint["name"]));
  }
}

void printClips(const Json& clips) {
  for (std::size_t i = 0; i < clips.size(); ++i) {
    const auto length = clips[i]["length"].get<double>();
    const char* const kind = clips[i]["cycle"].get<bool>() ? "cycle" : "";
    fmt::print("  {:3}  {:7.3f} s  {:5}  {}\n", i, length, length == 0 ? "pose" : kind,
               text(clips[i]["name"]));
  }
}

void printFigure(const Json& figure) {
  fmt::print("\nHuman figure:{}\n", figure.is_null() ? " none" : "");
  for (const auto& [part, joints] : figure.items()) {
    std::string names;
    for (const Json& joint : joints) names += (names.empty() ? "" : ", ") + text(joint);
    fmt::print("  {:9} {}\n", part, names.empty() ? "(none)" : names);
  }
}

void printForPeople(const Json& info) {
  const auto size = info["size"].get<std::vector<double>>();
  fmt::print("Size: {:.3f} m wide, {:.3f} m high, {:.3f} m deep\n", size[0], size[1], size[2]);
  fmt::print("\nJoints: {}\n", info["joints"].size());
  printJoints(info["joints"]);
  printFigure(info["figure"]);
  fmt::print("\nClips: {}\n", info["clips"].size());
  printClips(info["clips"]);
  fmt::print("\nMeshes: {}\n", info["meshes"].size());
  for (const Json& mesh : info["meshes"]) {
    fmt::print("  {} on {}: {} vertices, {} triangles, up to {} joints a vertex{}\n", text(mesh["name"]),
               text(mesh["node"]), mesh["vertices"].dump(), mesh["triangles"].dump(),
               mesh["influences"].dump(), mesh["textured"].get<bool>() ? ", textured" : "");
  }
  fmt::print("\nMorphs: {}\n", info["morphs"].size());
  for (const Json& morph : info["morphs"])
    fmt::print("  {} on {}\n", text(morph["name"]), text(morph["node"]));
}

}  // namespace

Exit info(const InfoOptions& options) {
  const Result<Character> model = loadCharacter(options.file);
  if (!model) {
    printDiagnostics(model.diagnostics());
    return Exit::BadInput;
  }
  Diagnostics warnings = model.diagnostics();
  warnings.insert(warnings.end(), model->asides.begin(), model->asides.end());
  const Json description = describe(*model, warnings);
  if (options.json) {
    fmt::print("{}\n", jsonText(description));
  } else {
    printForPeople(description);
    // On a terminal they come last, where a long list of joints does not scroll them away.
    printDiagnostics(warnings);
  }
  return Exit::Done;
}

}  // namespace qam::cli
