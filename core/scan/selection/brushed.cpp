#include "scan/selection/brushed.h"

#include "base/invariant.h"
#include "geometry/mesh/neighbours.h"
#include "geometry/mesh/surfels.h"
#include "geometry/solids.h"
#include "scan/selection/triangle_distance.h"

namespace arcmend {
namespace {

/// The line is followed in steps of the radius over this, and triangles are divided to the same size.
constexpr double dabs_per_radius = 3;
/// The most steps between two points of the line, however far apart they are.
constexpr double most_steps = 2000;
/// A triangle is on the face under the line if their normals agree within this cosine, 60°. Empirical.
constexpr double same_face_cosine = 0.5;

struct Piece {
  Corners corners;
  std::uint32_t dab = 0;  ///< The nearest.
  double gap = 0;         ///< To that dab.
};

Vec3 normal_of(const Corners& corners) {
  return unit(cross(corners[1] - corners[0], corners[2] - corners[0]));
}

std::vector<Vec3> dabs_along(std::span<const Vec3> line, double step) {
  std::vector<Vec3> dabs{line[0]};
  for (std::size_t k = 1; k < line.size(); ++k) {
    const int steps = ceil_to_int(std::min(distance(line[k - 1], line[k]) / step, most_steps));
    for (int n = 1; n <= steps; ++n) dabs.push_back(mix(line[k - 1], line[k], 1.0 * n / steps));
  }
  dabs.resize(std::max(dabs.size(), Neighbours::count), line[0]);
  return dabs;
}

std::vector<Piece> pieces_near(const Mesh& mesh, const std::vector<Vec3>& dabs, double radius) {
  const Neighbours neighbours(dabs, Neighbours::Distance::InSpace);
  Block bounds{dabs[0], dabs[0]};
  for (const Vec3 dab : dabs) bounds = bounds.with(dab);
  std::vector<Piece> pieces;
  std::vector<Corners> open;
  for (const Triangle& triangle : mesh.triangles) {
    for (open.push_back(corners_of(mesh, triangle)); !open.empty();) {
      Corners c = open.back();
      open.pop_back();
      const std::array sides{distance(c[0], c[1]), distance(c[1], c[2]), distance(c[2], c[0])};
      const auto* const longest = std::ranges::max_element(sides);
      const Vec3 middle = centre_of(c);
      if (distance(bounds, middle) > radius + *longest) continue;
      const std::uint32_t dab = neighbours.nearest(middle);
      const double gap = distance_to_triangle(dabs[dab], c);
      if (distance(dabs[dab], middle) > radius + *longest) continue;
      if (*longest > radius / dabs_per_radius) {
        std::ranges::rotate(c, c.begin() + (longest - sides.begin()));
        open.push_back({c[0], mix(c[0], c[1], 0.5), c[2]});
        open.push_back({mix(c[0], c[1], 0.5), c[1], c[2]});
      } else if (distance(dabs[dab], middle) <= radius) {
        pieces.push_back({c, dab, gap});
      }
    }
  }
  return pieces;
}

}  // namespace

Mesh brushed(const Mesh& mesh, std::span<const Vec3> line, double radius) {
  ARCMEND_REQUIRE(!line.empty() && radius > 0);
  const std::vector<Vec3> dabs = dabs_along(line, radius / dabs_per_radius);
  const std::vector<Piece> pieces = pieces_near(mesh, dabs, radius);
  std::vector<const Piece*> under(dabs.size());
  for (const Piece& piece : pieces) {
    if (under[piece.dab] == nullptr || piece.gap < under[piece.dab]->gap) under[piece.dab] = &piece;
  }
  MeshBuilder builder(pieces.size());
  for (const Piece& piece : pieces) {
    if (dot(normal_of(piece.corners), normal_of(under[piece.dab]->corners)) > same_face_cosine)
      builder.add(piece.corners);
  }
  return std::move(builder).finish();
}

}  // namespace arcmend
