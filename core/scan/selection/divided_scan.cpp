#include "scan/selection/divided_scan.h"

#include <tuple>

#include "base/problem.h"
#include "geometry/mesh/surfels.h"
#include "scan/cleanup/topology.h"
#include "scan/selection/crop.h"
#include "scan/selection/triangle_distance.h"

namespace arcmend {
namespace {

/// In mm. A point that is typed, or picked on a thinned drawing, lies this near the surface. Empirical.
constexpr double farthest_body_point = 5;
/// Less than this is no part at all.
constexpr double least_part_mm2 = 100;

std::size_t triangle_at(const Mesh& scan, Vec3 point) {
  std::optional<std::size_t> nearest;
  double least = farthest_body_point;
  for (std::size_t k = 0; k < scan.triangles.size(); ++k) {
    const double gap = distance_to_triangle(point, corners_of(scan, scan.triangles[k]));
    if (gap < least) std::tie(nearest, least) = std::pair(k, gap);
  }
  if (!nearest) throw InputError(ProblemCode::BodyNotFound, {farthest_body_point});
  return *nearest;
}

Mesh with_pieces(Mesh mesh, const Pieces& pieces, const std::vector<bool>& is_wanted) {
  std::vector<bool> dropped(mesh.triangles.size());
  for (std::size_t k = 0; k < dropped.size(); ++k) dropped[k] = !is_wanted[pieces.of_triangle[k]];
  drop_triangles(mesh, dropped);
  mesh.vertices.shrink_to_fit();
  mesh.triangles.shrink_to_fit();
  return mesh;
}

}  // namespace

DividedScan divided(Mesh scan, const Selection& selection) {
  const Pieces pieces = pieces_of(scan);
  std::vector<bool> is_part(pieces.count, selection.bodies.empty());
  for (const Vec3 point : selection.bodies) is_part[pieces.of_triangle[triangle_at(scan, point)]] = true;
  DividedScan result{.part = with_pieces(scan, pieces, is_part)};
  std::vector<std::uint32_t> bodies = pieces.of_triangle;  // Of the part's triangles.
  std::erase_if(bodies, [&](std::uint32_t body) { return !is_part[body]; });
  is_part.flip();
  result.other_bodies = with_pieces(scan, pieces, is_part);
  for (const Crop& crop : selection.crops) {
    CroppedMesh sides = cropped(result.part, crop);
    for (std::uint32_t& source : sides.sources) source = bodies[source];
    bodies = std::move(sides.sources);
    result.part = std::move(sides.kept);
    result.cropped_off = joined(std::move(result.cropped_off), sides.dropped);
  }
  if (area_of(result.part) < least_part_mm2) throw InputError(ProblemCode::CropEmpty, {});

  std::vector<bool> is_left(pieces.count);
  for (const std::uint32_t body : bodies) is_left[body] = true;
  const double volume = enclosed_volume(with_pieces(std::move(scan), pieces, is_left));
  result.volume_mm3 = std::abs(volume);
  if (volume < 0) {
    for (Mesh* mesh : {&result.part, &result.other_bodies, &result.cropped_off})
      *mesh = inside_out(std::move(*mesh));
  }
  return result;
}

Mesh joined(Mesh first, const Mesh& second) {
  const auto shift = static_cast<std::uint32_t>(first.vertices.size());
  first.vertices.insert(first.vertices.end(), second.vertices.begin(), second.vertices.end());
  for (const Triangle& t : second.triangles)
    first.triangles.push_back({t[0] + shift, t[1] + shift, t[2] + shift});
  return first;
}

}  // namespace arcmend
