#pragma once

#include "geometry/mesh/mesh.h"
#include "geometry/solids.h"

namespace arcmend {

/// The triangles round each vertex of a mesh. It stays valid when vertices move or triangles are turned over.
class Stars {
 public:
  explicit Stars(const Mesh& mesh);

  /// The indices of the triangles that have this vertex as a corner.
  std::span<const std::uint32_t> of(std::size_t vertex) const {
    return std::span(triangles_).subspan(starts_[vertex], starts_[vertex + 1] - starts_[vertex]);
  }

 private:
  std::vector<std::uint32_t> starts_;
  std::vector<std::uint32_t> triangles_;
};

/// The two corners that follow `vertex`, in the triangle's own order.
/// \pre `vertex` is a corner of the triangle.
inline std::array<std::uint32_t, 2> corners_after(const Triangle& triangle, std::size_t vertex) {
  if (triangle[0] == vertex) return {triangle[1], triangle[2]};
  if (triangle[1] == vertex) return {triangle[2], triangle[0]};
  return {triangle[0], triangle[1]};
}

/// The mean of a triangle's corners.
inline Vec3 middle_of(const Mesh& mesh, const Triangle& triangle) {
  return (1.0 / 3) * (mesh.vertices[triangle[0]] + mesh.vertices[triangle[1]] + mesh.vertices[triangle[2]]);
}

/// The vertices that share an edge with `vertex`, in rising order.
std::vector<std::uint32_t> ring_of(const Mesh& mesh, const Stars& stars, std::size_t vertex);

/// Whether the triangles fail to close round the vertex.
/// \pre The triangles are wound consistently.
bool is_on_border(const Mesh& mesh, const Stars& stars, std::size_t vertex);

/// The parts of a mesh that share no vertex.
struct Pieces {
  std::vector<std::uint32_t> of_triangle;  ///< Numbered from 0, in the order of their first triangles.
  std::size_t count = 0;
};

Pieces pieces_of(const Mesh& mesh);

/// The box round each piece.
/// \pre `pieces` is the mesh's.
std::vector<Block> bounds_of(const Mesh& mesh, const Pieces& pieces);

/// The median length of an edge, from a sample; zero if there are no triangles.
double usual_edge(const Mesh& mesh);

/// Removes the vertices of no triangle, keeps the order of the rest, and returns those removed.
std::vector<Vec3> drop_unused_vertices(Mesh& mesh);

/// Removes the triangles whose entry in `dropped` is set, and then all unused vertices.
/// \pre `dropped` has an entry for each triangle.
void drop_triangles(Mesh& mesh, const std::vector<bool>& dropped);

}  // namespace arcmend
