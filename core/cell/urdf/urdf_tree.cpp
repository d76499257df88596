#include "cell/urdf/urdf_tree.h"

#include <console_bridge/console.h>
#include <urdf_parser/urdf_parser.h>

#include "cell/given_shape.h"
#include "geometry/mesh/primitives.h"
#include "geometry/rotation.h"
#include "io/file.h"
#include "io/scan_file.h"
#include "io/text.h"
#include "platform/paths.h"

namespace arcmend {
namespace {

namespace fs = std::filesystem;

constexpr double mm_in_metre = 1000;
constexpr double most_urdf_megabytes = 10;
/// mm. No part of a robot is farther from its link's origin. A mesh that is has lost its scale.
constexpr double farthest_point = 10'000;
/// mm. A link's mesh that is smaller was scaled twice.
constexpr double least_mesh_size = 1;
/// Radians. Limits that are farther apart were written in degrees.
constexpr double widest_travel = 150;
constexpr double least_travel = 0.01;
/// How many folders above the URDF are searched for a package.
constexpr int most_folders_up = 4;

/// Collects what urdfdom would print. It reports some faults only there, and leaves the shape out.
class Complaints : public console_bridge::OutputHandler {
 public:
  Complaints() : lock_(mutex()) { console_bridge::useOutputHandler(this); }
  ~Complaints() override { console_bridge::noOutputHandler(); }
  Complaints(const Complaints&) = delete;
  Complaints& operator=(const Complaints&) = delete;

  void log(const std::string& text, console_bridge::LogLevel level, const char* /*file*/,
           int /*line*/) override {
    if (level >= console_bridge::CONSOLE_BRIDGE_LOG_ERROR && first_.empty()) first_ = text;
  }
  const std::string& first() const { return first_; }

 private:
  static std::mutex& mutex() {
    static std::mutex own;
    return own;
  }

  std::scoped_lock<std::mutex> lock_;
  std::string first_;
};

Vec3 vec_of(const urdf::Vector3& v) { return {v.x, v.y, v.z}; }

Frame frame_of(const urdf::Pose& pose) {
  const auto turned = [&](double x, double y, double z) {
    return vec_of(pose.rotation * urdf::Vector3(x, y, z));
  };
  return {mm_in_metre * vec_of(pose.position), turned(1, 0, 0), turned(0, 1, 0), turned(0, 0, 1)};
}

Mesh ball_of(double radius) {
  constexpr int steps = 12;
  std::vector<Hoop> hoops;
  for (int k = 0; k <= steps; ++k)
    hoops.push_back({radius * std::sin(pi * k / steps), -radius * std::cos(pi * k / steps)});
  return lathed(hoops);
}

class TreeReader {
 public:
  TreeReader(const std::string& source, const MeshFinder& meshes) : tree_{source}, meshes_(meshes) {}

  UrdfTree read(const urdf::ModelInterface& model) && {
    tree_.name = model.getName();
    add(*model.getRoot(), 0);
    return std::move(tree_);
  }

 private:
  void add(const urdf::Link& link, std::size_t parent) {
    UrdfLink own{link.name, parent};
    if (link.parent_joint) read_joint(*link.parent_joint, own);
    for (const auto& shape : link.collision_array) own.shapes.push_back(shape_of(*shape, link.name));
    const std::size_t index = tree_.links.size();
    tree_.links.push_back(std::move(own));
    for (const auto& child : link.child_links) add(*child, index);
  }

  void read_joint(const urdf::Joint& joint, UrdfLink& link) const {
    link.joint = joint.name;
    link.origin = frame_of(joint.parent_to_joint_origin_transform);
    const bool turns = joint.type == urdf::Joint::REVOLUTE || joint.type == urdf::Joint::CONTINUOUS;
    if (joint.type != urdf::Joint::FIXED) link.kind = turns ? JointKind::Revolute : JointKind::Sliding;
    if (turns) link.axis = unit(vec_of(joint.axis));
    if (joint.limits) link.speed_rad_s = joint.limits->velocity;
    if (joint.limits && joint.type == urdf::Joint::REVOLUTE)
      link.limits = {joint.limits->lower, joint.limits->upper};
    if (joint.mimic) link.mimic = {joint.mimic->joint_name, joint.mimic->multiplier, joint.mimic->offset};
    const bool is_in_range =
        norm(link.origin.origin) < farthest_point && std::abs(norm(link.axis) - 1) < 1e-6;
    if (!is_in_range)
      throw urdf_refusal(tree_.source,
                         phrase("its joint {0} has no axis, or its origin is not in metres", joint.name));
  }

  /// In metres.
  Mesh geometry_of(const urdf::Geometry& geometry) const {
    if (const auto* box = dynamic_cast<const urdf::Box*>(&geometry))
      return mesh_of(Block::between(-0.5 * vec_of(box->dim), 0.5 * vec_of(box->dim)));
    if (const auto* drum = dynamic_cast<const urdf::Cylinder*>(&geometry))
      return mesh_of(Rod{{0, 0, -drum->length / 2}, {0, 0, drum->length / 2}, drum->radius});
    if (const auto* ball = dynamic_cast<const urdf::Sphere*>(&geometry)) return ball_of(ball->radius);
    const auto& file = dynamic_cast<const urdf::Mesh&>(geometry);
    Mesh mesh = meshes_(file.filename);
    for (Vec3& v : mesh.vertices) v = {v.x * file.scale.x, v.y * file.scale.y, v.z * file.scale.z};
    return mesh;
  }

  Mesh shape_of(const urdf::Collision& shape, const std::string& link) {
    Mesh mesh = geometry_of(*shape.geometry);
    for (Vec3& vertex : mesh.vertices) vertex = mm_in_metre * vertex;
    mesh = placed(std::move(mesh), frame_of(shape.origin));
    const auto is_near = [](Vec3 vertex) { return norm(vertex) < farthest_point; };
    if (mesh.triangles.empty() || !std::ranges::all_of(mesh.vertices, is_near) ||
        norm(extent_of(mesh)) < least_mesh_size)
      throw urdf_refusal(tree_.source,
                         phrase("a shape of its link {0} is empty, or is not scaled to metres", link));
    triangles_ += mesh.triangles.size();
    if (triangles_ > most_cell_triangles)
      throw urdf_refusal(tree_.source, phrase("it has more than {0} triangles", most_cell_triangles));
    return mesh;
  }

  UrdfTree tree_;
  const MeshFinder& meshes_;
  std::size_t triangles_ = 0;
};

/// Where a mesh may be, the likeliest place first. A package may have been unpacked under another name.
std::vector<fs::path> places_for(std::string name, const fs::path& urdf) {
  std::ranges::replace(name, '\\', '/');
  const std::size_t scheme_end = name.find("://");
  const std::string rest = scheme_end == std::string::npos ? name : name.substr(scheme_end + 3);
  std::vector<fs::path> places;
  fs::path folder = real_path(folder_of(urdf));
  for (int up = 0; up <= most_folders_up; ++up, folder = folder.parent_path()) {
    places.push_back(seen_from(folder, rest));
    if (name.starts_with("package://")) places.push_back(folder / rest.substr(rest.find('/') + 1));
  }
  return places;
}

Mesh mesh_beside(const fs::path& urdf, const std::string& name) {
  std::error_code ignored;
  for (const fs::path& place : places_for(name, urdf)) {
    if (!fs::is_regular_file(place, ignored)) continue;
    if (is_word(place.extension().string(), ".dae"))
      throw urdf_refusal(urdf.string(), phrase("its mesh {0} is COLLADA, and must be saved as STL", name));
    return read_scan(place).mesh;
  }
  throw InputError(ProblemCode::UrdfMeshMissing, {urdf.string(), name});
}

}  // namespace

std::vector<std::size_t> UrdfTree::chain(Range count) const {
  std::vector<std::size_t> driven;
  for (std::size_t k = 0; k < links.size(); ++k) {
    if (!links[k].is_driven()) continue;
    if (links[k].kind != JointKind::Revolute)
      throw urdf_refusal(source, phrase("its joint {0} is not revolute", links[k].joint));
    driven.push_back(k);
  }
  if (!count.holds(static_cast<double>(driven.size()))) {
    throw urdf_refusal(
        source,
        count.low == count.high
            ? phrase("it has {0} revolute joints, and a robot must have six", driven.size())
            : phrase("it has {0} revolute joints, and a positioner must have one or two", driven.size()));
  }
  for (std::size_t k = 0; k < driven.size(); ++k) {
    const UrdfLink& link = links[driven[k]];
    if (mover_of(link.parent) != (k > 0 ? driven[k - 1] : 0))
      throw urdf_refusal(source, phrase("its joint {0} is not in one chain with the others", link.joint));
    if (link.limits && !Range{least_travel, widest_travel}.holds(link.limits->high - link.limits->low))
      throw urdf_refusal(source,
                         phrase("its joint {0} needs a lower and an upper limit, in radians", link.joint));
  }
  return driven;
}

std::vector<Frame> UrdfTree::frames_at(std::span<const std::size_t> chain,
                                       std::span<const double> angles) const {
  std::vector<Frame> frames(links.size());
  for (std::size_t k = 1; k < links.size(); ++k) {
    const UrdfLink& link = links[k];
    const Mimic drive = link.mimic.value_or(Mimic{link.joint});
    const auto driver =
        std::ranges::find(chain, drive.joint, [&](std::size_t own) { return links[own].joint; });
    frames[k] = frames[link.parent].after(link.origin);
    if (link.kind == JointKind::Revolute && driver != chain.end())
      frames[k] =
          frames[k].after(rotation(link.axis, drive.ratio * angles[driver - chain.begin()] + drive.offset));
  }
  return frames;
}

std::size_t UrdfTree::mover_of(std::size_t link) const {
  while (link > 0 && links[link].kind == JointKind::Fixed) link = links[link].parent;
  return link;
}

std::optional<std::size_t> UrdfTree::fixed_to(std::size_t mover, std::string_view word) const {
  for (std::size_t k = 0; k < links.size(); ++k) {
    if (("_" + folded(links[k].name)).ends_with("_" + std::string(word)) && mover_of(k) == mover) return k;
  }
  return std::nullopt;
}

UrdfTree parse_urdf(std::string_view bytes, const std::string& source, const MeshFinder& meshes) {
  const std::string outline = outline_of_urdf(bytes, source);
  urdf::ModelInterfaceSharedPtr model;
  {
    Complaints complaints;
    model = urdf::parseURDF(outline);
    if (!model || !complaints.first().empty())
      throw urdf_refusal(source, phrase("the URDF reader says \"{0}\"", complaints.first()));
  }
  return TreeReader(source, meshes).read(*model);
}

UrdfTree load_urdf(const fs::path& file) {
  return parse_urdf(read_file(file, most_urdf_megabytes), file.string(),
                    [&](const std::string& name) { return mesh_beside(file, name); });
}

bool is_urdf_name(const fs::path& file) {
  return is_word(file.extension().string(), ".urdf") || is_word(file.extension().string(), ".xacro");
}

}  // namespace arcmend
