#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "geometry/frame.h"

namespace arcmend {

/// Corner indices, anticlockwise seen from outside the metal.
using Triangle = std::array<std::uint32_t, 3>;

/// An indexed triangle mesh. It need not be closed.
struct Mesh {
  std::vector<Vec3> vertices;
  std::vector<Triangle> triangles;
};

/// The triangle's normal times its area.
inline Vec3 area_vector(const Mesh& mesh, const Triangle& triangle) {
  const Vec3 corner = mesh.vertices[triangle[0]];
  return 0.5 * cross(mesh.vertices[triangle[1]] - corner, mesh.vertices[triangle[2]] - corner);
}

/// The size of the bounding box along x, y and z; zero for an empty mesh.
Vec3 extent_of(const Mesh& mesh);

/// The length, width and height of the smallest bounding box whose height is along `up`.
Vec3 size_standing(const Mesh& mesh, Vec3 up);

/// The volume in mm³. It is zero for a mesh that is not closed, and negative for one that is inside out.
double enclosed_volume(const Mesh& mesh);

/// The mesh with the orientation of every triangle reversed.
Mesh inside_out(Mesh mesh);

/// The mesh moved by `pose`.
inline Mesh placed(Mesh mesh, const Frame& pose) {
  for (Vec3& vertex : mesh.vertices) vertex = pose.to_parent(vertex);
  return mesh;
}

/// The point where a ray first hits the mesh, if it does. Every triangle is tested.
std::optional<Vec3> first_hit(const Mesh& mesh, Vec3 from, Vec3 direction);

/// Triangulates a flat polygon, convex or not, and adds it.
/// \pre `corners` are indices of the mesh's vertices.
void add_polygon(Mesh& mesh, std::span<const std::uint32_t> corners);

/// Builds a mesh from separate triangles, merging corners that are exactly equal.
class MeshBuilder {
 public:
  explicit MeshBuilder(std::size_t expected_triangles);
  void add(const std::array<Vec3, 3>& corners);
  Mesh finish() &&;

 private:
  void take_pending();
  std::uint32_t index_of(Vec3 vertex);
  std::size_t home_of(Vec3 vertex) const;
  std::size_t slot_of(Vec3 vertex) const;
  void grow();

  Mesh mesh_;
  std::vector<std::array<Vec3, 3>> pending_;
  std::vector<std::uint32_t> slots_;  // Open addressing: a node-based map would treble a big scan's memory.
};

}  // namespace arcmend
