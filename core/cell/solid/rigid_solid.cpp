#include "cell/solid/rigid_solid.h"

#include "cell/solid/mesh_gauge.h"
#include "geometry/mesh/primitives.h"

namespace arcmend {
namespace {

/// mm. A rod needs some length to have a direction.
constexpr double least_half_length = 0.01;
/// mm. A triangle within this radius is taken for its sphere, which is far quicker than preparing it for FCL.
constexpr double small_triangle = 1.5;

/// The normals of the largest triangles, without those that are nearly parallel to an earlier one.
std::vector<Vec3> chief_normals(const Mesh& mesh) {
  constexpr std::size_t most = 24;
  constexpr double parallel_cosine = 0.985;
  std::vector<Vec3> areas(mesh.triangles.size());
  std::ranges::transform(mesh.triangles, areas.begin(),
                         [&](const Triangle& t) { return area_vector(mesh, t); });
  std::ranges::stable_sort(areas, std::greater<>{}, [](Vec3 area) { return dot(area, area); });
  std::vector<Vec3> normals;
  for (const Vec3 area : areas) {
    if (normals.size() == most || norm(area) == 0) break;
    if (std::ranges::none_of(normals,
                             [&](Vec3 other) { return std::abs(dot(other, unit(area))) > parallel_cosine; }))
      normals.push_back(unit(area));
  }
  return normals;
}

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
RigidSolid::RigidSolid(Mesh mesh) : RigidSolid(std::move(mesh), Form::Mesh) {
  for (const Vec3 normal : chief_normals(mesh_)) {
    const auto [low, high] =
        std::ranges::minmax(mesh_.vertices, {}, [&](Vec3 vertex) { return dot(vertex, normal); });
    slabs_.push_back({normal, {dot(low, normal), dot(high, normal)}});
  }
}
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
  const auto is_outside = [&](const Slab& slab) {
    const double along = dot(sphere.centre, slab.normal);
    return along < slab.span.low - sphere.radius || along > slab.span.high + sphere.radius;
  };
  if (std::ranges::any_of(slabs_, is_outside)) return false;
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

bool RigidSolid::is_nested(const Frame& pose, const RigidSolid& other) const {
  return other.holds(pose.to_parent(mix(mesh_.vertices[0], sphere_.centre, form_ == Form::Mesh ? 0 : 1))) ||
         holds(pose.to_local(other.mesh_.vertices[0]));
}

/// Whether each surface meets the other's hull. That is exact if either is a rod.
bool RigidSolid::hulls_meet(const Frame& pose, const RigidSolid& other, double margin) const {
  return other.tree_.meets(hull_at(pose, margin)) &&
         (is_rod() || tree_.meets(other.hull_at(pose.inverse(), margin)));
}

bool RigidSolid::may_be_within(const Frame& pose, const RigidSolid& other, double margin) const {
  return is_nested(pose, other) || hulls_meet(pose, other, margin);
}

bool RigidSolid::is_within(const Frame& pose, const RigidSolid& other, double margin) const {
  return is_nested(pose, other) ||
         (hulls_meet(pose, other, margin) &&
          (is_rod() || other.is_rod() || gauge().is_within(pose, other.gauge(), margin)));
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
