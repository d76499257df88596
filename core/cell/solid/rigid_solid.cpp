#include "cell/solid/rigid_solid.h"

#include "cell/solid/mesh_gauge.h"
#include "geometry/mesh/primitives.h"

namespace arcmend {
namespace {

/// mm. A rod needs some length to have a direction.
constexpr double least_half_length = 0.01;
/// mm. A triangle within this radius is taken for its sphere, which is far quicker than preparing it for FCL.
constexpr double small_triangle = 1.5;

/// The rod along the box's longest side that holds all the points.
Rod hull_of(std::span<const Vec3> points, const Block& box) {
  const Vec3 size = box.size();
  Vec3 along = size.x > size.y ? Vec3{1, 0, 0} : Vec3{0, 1, 0};
  if (size.z > dot(size, along)) along = {0, 0, 1};
  const Vec3 half = std::max(dot(size, along) / 2, least_half_length) * along;
  Rod hull{box.centre() - half, box.centre() + half};
  for (const Vec3 point : points)
    hull.radius = std::max(hull.radius, norm(cross(point - box.centre(), along)));
  return hull;
}

}  // namespace

RigidSolid::RigidSolid(Mesh mesh, Form form)
    : form_(form),
      mesh_(std::move(mesh)),
      tree_(mesh_),
      box_(block_round(mesh_.vertices)),
      sphere_{box_.centre()},
      hull_(hull_of(mesh_.vertices, box_)) {
  for (const Vec3 vertex : mesh_.vertices)
    sphere_.radius = std::max(sphere_.radius, distance(vertex, sphere_.centre));
}

RigidSolid::RigidSolid(const Rod& rod) : RigidSolid(mesh_of(rod), Form::Rod) { hull_ = rod; }
RigidSolid::RigidSolid(const Block& block) : RigidSolid(mesh_of(block), Form::Block) {}
RigidSolid::RigidSolid(Mesh mesh) : RigidSolid(std::move(mesh), Form::Mesh) {}
RigidSolid::~RigidSolid() = default;

Rod RigidSolid::hull_at(const Frame& pose, double margin) const {
  return grown(Rod{pose.to_parent(hull_.from), pose.to_parent(hull_.to), hull_.radius}, margin);
}

bool RigidSolid::holds(Vec3 point) const {
  return form_ != Form::Mesh && distance(box_, point) == 0 && distance(hull_, point) == 0;
}

const MeshGauge& RigidSolid::gauge() const {
  std::call_once(gauge_made_, [this] { gauge_ = std::make_unique<const MeshGauge>(mesh_); });
  return *gauge_;
}

bool RigidSolid::may_reach(const Sphere& sphere) const {
  const auto [centre, radius] = sphere;
  if (distance(box_, centre) > radius || distance(hull_, centre) > radius) return false;
  const Vec3 half{0, 0, std::max(radius, least_half_length)};
  return form_ != Form::Mesh || radius > sphere_.radius ||
         tree_.meets({centre - half, centre + half, radius});
}

bool RigidSolid::encloses(const Sphere& sphere) const {
  if (distance(box_, sphere.centre) > 0) return false;
  const auto meets_along = [&](Vec3 way, double length, double radius) {
    return tree_.meets({sphere.centre, sphere.centre + length * way, radius});
  };
  return std::ranges::all_of(
      std::array<Vec3, 6>{{{1, 0, 0}, {-1, 0, 0}, {0, 1, 0}, {0, -1, 0}, {0, 0, 1}, {0, 0, -1}}},
      [&](Vec3 way) {
        return !meets_along(way, sphere.radius, sphere.radius) &&
               meets_along(way, 2 * sphere_.radius, least_half_length);
      });
}

bool RigidSolid::is_within(const Frame& pose, const RigidSolid& other, double margin) const {
  if (other.holds(pose.to_parent(mix(mesh_.vertices[0], sphere_.centre, form_ == Form::Mesh ? 0 : 1))) ||
      holds(pose.to_local(other.mesh_.vertices[0])))
    return true;
  if (!other.tree_.meets(hull_at(pose, margin))) return false;
  if (is_rod()) return true;
  if (!tree_.meets(other.hull_at(pose.inverse(), margin))) return false;
  return other.is_rod() || gauge().is_within(pose, other.gauge(), margin);
}

bool RigidSolid::is_within(const Frame& pose, const TriangleTree& surface, double margin) const {
  if (is_rod()) return surface.meets(hull_at(pose, margin));
  const auto is_near = [&](const Sphere& sphere) {
    return may_reach({pose.to_local(sphere.centre), sphere.radius + margin});
  };
  return surface.any_patch(is_near, [&](const Mesh& patch) {
    Mesh large{patch.vertices};
    for (const Triangle& triangle : patch.triangles) {
      const Block box = Block::between(patch.vertices[triangle[0]], patch.vertices[triangle[1]])
                            .with(patch.vertices[triangle[2]]);
      const double radius = norm(box.size()) / 2;
      if (!is_near({box.centre(), radius})) continue;
      if (radius < std::max(small_triangle, margin / 4)) return true;
      large.triangles.push_back(triangle);
    }
    return !large.triangles.empty() && gauge().is_within(pose, MeshGauge(large), margin);
  });
}

}  // namespace arcmend
