#include "geometry/mesh/primitives.h"

namespace arcmend {
namespace {

constexpr std::uint32_t side_count = 24;

/// The corner of a polygon whose sides touch the unit circle.
Vec2 polygon_corner(double turn) { return 1 / std::cos(pi / side_count) * heading(turn); }

/// Joins each ring of `count` vertices to the next.
void join_rings(Mesh& mesh, std::uint32_t count) {
  for (std::uint32_t ring = 0; ring + count < mesh.vertices.size(); ring += count) {
    for (std::uint32_t k = 0; k < count; ++k) {
      const std::uint32_t a = ring + k;
      const std::uint32_t b = ring + (k + 1) % count;
      for (const Triangle triangle : {Triangle{a, b, b + count}, Triangle{a, b + count, a + count}}) {
        if (norm(area_vector(mesh, triangle)) > 0) mesh.triangles.push_back(triangle);
      }
    }
  }
}

/// A convex outline, drawn out along Z and closed at both ends.
Mesh extruded(const std::vector<Vec2>& outline, double low, double high) {
  Mesh mesh;
  for (const auto& [z, is_lid] : {std::pair(low, true), {low, false}, {high, false}, {high, true}}) {
    for (const Vec2 corner : outline) mesh.vertices.push_back(at_height(is_lid ? outline[0] : corner, z));
  }
  join_rings(mesh, static_cast<std::uint32_t>(outline.size()));
  return mesh;
}

}  // namespace

Mesh lathed(std::span<const Hoop> hoops) {
  Mesh mesh;
  for (const Hoop hoop : hoops) {
    for (std::uint32_t k = 0; k < side_count; ++k)
      mesh.vertices.push_back(at_height(hoop.radius * polygon_corner(2 * pi * k / side_count), hoop.z));
  }
  join_rings(mesh, side_count);
  return mesh;
}

Mesh mesh_of(const Block& block) {
  const auto [low, high] = block;
  return extruded({low.xy(), {high.x, low.y}, high.xy(), {low.x, high.y}}, low.z, high.z);
}

Mesh mesh_of(const Rod& rod) { return tapered(rod, rod.radius); }

Mesh tapered(const Rod& rod, double end_radius) {
  const double length = distance(rod.from, rod.to);
  return placed(lathed(std::array<Hoop, 4>{{{0, 0}, {rod.radius, 0}, {end_radius, length}, {0, length}}}),
                Frame::facing(rod.from, rod.to - rod.from));
}

Mesh beam_between(const Rod& first, const Rod& second) {
  const Frame frame = Frame::facing(first.from, first.to - first.from, second.from - first.from);
  const Vec2 hub = frame.to_local(second.from).xy();
  std::vector<Vec2> outline;
  for (std::uint32_t k = 0; k < side_count; ++k) {
    const Vec2 way = heading(2 * pi * (k + 0.5) / side_count);
    const bool is_second = dot(hub, way) + second.radius > first.radius;
    outline.push_back(is_second ? hub + second.radius * way : first.radius * way);
  }
  return placed(extruded(outline, 0, distance(first.from, first.to)), frame);
}

void merge(Mesh& mesh, const Mesh& more) {
  const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
  mesh.vertices.insert(mesh.vertices.end(), more.vertices.begin(), more.vertices.end());
  for (const auto& [a, b, c] : more.triangles) mesh.triangles.push_back({first + a, first + b, first + c});
}

Block block_round(std::span<const Vec3> points) {
  Block block{points[0], points[0]};
  for (const Vec3 point : points) block = block.with(point);
  return block;
}

}  // namespace arcmend
