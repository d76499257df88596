#include "io/readers/readings.h"

#include <algorithm>

namespace arcmend {
namespace {

/// Fewer bytes than this, apart from blanks and zeros, cannot hold a point.
constexpr std::ptrdiff_t fewest_point_bytes = 3;

void drop_unmeasured(Scan& scan) {
  std::vector<Vec3>& points = scan.mesh.vertices;
  std::vector<std::uint32_t> new_index(scan.mesh.triangles.empty() ? 0 : points.size());
  std::uint32_t kept = 0;
  for (std::size_t k = 0; k < points.size(); ++k) {
    if (!is_measured(points[k])) continue;
    if (!new_index.empty()) new_index[k] = kept;
    if (!scan.normals.empty()) scan.normals[kept] = scan.normals[k];
    points[kept++] = points[k];
  }
  scan.unmeasured += points.size() - kept;
  points.resize(kept);
  if (!scan.normals.empty()) scan.normals.resize(kept);
  for (Triangle& triangle : scan.mesh.triangles) {
    for (std::uint32_t& corner : triangle) corner = new_index[corner];
  }
}

}  // namespace

void add_measured_polygon(Mesh& mesh, std::span<const std::uint32_t> corners) {
  if (std::ranges::all_of(corners, [&](std::uint32_t k) { return is_measured(mesh.vertices[k]); }))
    add_polygon(mesh, corners);
}

Scan only_readings(Scan scan) {
  if (!scan.mesh.triangles.empty() || scan.normals.size() != scan.mesh.vertices.size()) scan.normals.clear();
  if (!std::ranges::all_of(scan.mesh.vertices, is_measured)) drop_unmeasured(scan);
  for (Vec3& normal : scan.normals)
    normal = is_measured(normal) && dot(normal, normal) > 0 ? unit(normal) : Vec3{};
  if (std::ranges::all_of(scan.normals, [](Vec3 normal) { return normal == Vec3{}; }))
    scan.normals = std::vector<Vec3>();
  return scan;
}

void note_left_over(Scan& scan, std::string_view rest, const MeshSource& source) {
  const auto is_data = [](char c) { return static_cast<unsigned char>(c) > ' '; };
  if (std::ranges::count_if(rest, is_data) >= fewest_point_bytes)
    scan.problems.push_back({ProblemCode::DataLeftOver, {source.name}});
}

}  // namespace arcmend
