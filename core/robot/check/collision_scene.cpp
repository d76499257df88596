#include "robot/check/collision_scene.h"

namespace arcmend {
namespace {

/// mm. The nozzle is shrunk by this to allow for scan noise, which the planner's own nozzle check does not
/// see.
constexpr double grazing = 0.5;

std::vector<PointTree::Point> staged(std::span<const Vec3> collision_points,
                                     const std::vector<std::vector<Vec3>>& crests) {
  std::vector<PointTree::Point> points;
  for (const Vec3 point : collision_points) points.push_back({point, 0});
  for (std::size_t k = 0; k < crests.size(); ++k) {
    for (const Vec3 point : crests[k]) points.push_back({point, k + 1});
  }
  return points;
}

}  // namespace

CollisionScene::CollisionScene(std::span<const Vec3> collision_points,
                               const std::vector<std::vector<Vec3>>& crests,
                               std::vector<std::shared_ptr<const TriangleTree>> meshes)
    : metal_(staged(collision_points, crests)), meshes_(std::move(meshes)) {}

std::optional<Contact> CollisionScene::contact(std::span<const LinkShape> link_shapes, const Setup& setup,
                                               double g1, std::size_t beads_laid, Detail detail) const {
  const Frame part = setup.part_at(g1);
  for (const auto& [body, rod] : link_shapes) {
    const double slack = body == Body::Nozzle ? grazing : 0;
    const Rod on_part{part.to_local(rod.from + slack * unit(rod.to - rod.from)), part.to_local(rod.to),
                      rod.radius - slack};
    if (const std::optional<PointTree::Point> point = metal_.inside(on_part, beads_laid))
      return Contact{body, point->stage == 0 ? Body::Part : Body::Weld};
    const auto is_hit = [&](const auto& mesh) { return mesh->meets(on_part); };
    if (detail == Detail::Triangles && std::ranges::any_of(meshes_, is_hit)) return Contact{body, Body::Part};
    if (body == Body::Base) continue;  // The base may stand on the table.
    for (const Obstacle& obstacle : setup.obstacles) {
      if (std::visit([&moving = rod](const auto& solid) { return meets(moving, solid); }, obstacle.solid))
        return Contact{body, obstacle.body};
    }
  }
  return std::nullopt;
}

}  // namespace arcmend
