#pragma once

#include <map>

#include "geometry/mesh/mesh.h"

namespace arcmend {

/// A closed block of 150 × 120 mm, with its top at z = 0. Each of `levels` is a rectangle of a hollow in it,
/// as (half length, half width, z), from the rim to the floor.
inline Mesh block_with(const std::vector<Vec3>& levels, double thickness = 25) {
  std::vector<Vec3> rings{{75, 60, -thickness}, {75, 60, 0}};
  rings.insert(rings.end(), levels.begin(), levels.end());
  Mesh mesh;
  for (const Vec3 ring : rings) {
    for (const Vec2 corner : {Vec2{-1, -1}, Vec2{1, -1}, Vec2{1, 1}, Vec2{-1, 1}})
      mesh.vertices.push_back({corner.x * ring.x, corner.y * ring.y, ring.z});
  }
  const auto last = static_cast<std::uint32_t>(mesh.vertices.size() - 4);
  add_polygon(mesh, std::array{3U, 2U, 1U, 0U});
  for (std::uint32_t k = 0; k < last; ++k) {
    const std::uint32_t next = k / 4 * 4 + (k + 1) % 4;
    add_polygon(mesh, std::array{k, next, next + 4, k + 4});
  }
  add_polygon(mesh, std::array{last, last + 1, last + 2, last + 3});
  return mesh;
}

inline Mesh slit_block(double width, double depth, double thickness = 25) {
  return block_with({{30, width / 2, 0}, {30, width / 2, -depth}}, thickness);
}

/// The edges that have no partner running the other way.
inline int open_edges_of(const Mesh& mesh) {
  std::map<std::pair<std::uint32_t, std::uint32_t>, int> balance;
  for (const Triangle& t : mesh.triangles) {
    for (std::size_t k = 0; k < 3; ++k)
      balance[std::minmax(t[k], t[(k + 1) % 3])] += t[k] < t[(k + 1) % 3] ? 1 : -1;
  }
  return static_cast<int>(std::ranges::count_if(balance, [](const auto& edge) { return edge.second != 0; }));
}

}  // namespace arcmend
