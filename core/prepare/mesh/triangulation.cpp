#include "prepare/mesh/triangulation.h"

// CGAL's own long numbers decide the few predicates that doubles cannot, so GMP is not needed.
#define CGAL_DISABLE_GMP 1
#define CGAL_DO_NOT_USE_BOOST_MP 1
#include <CGAL/Constrained_Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Triangulation_face_base_with_info_2.h>
#include <CGAL/Triangulation_vertex_base_with_info_2.h>

namespace arcmend {
namespace {

constexpr std::uint32_t unnumbered = UINT32_MAX;

struct VertexInfo {
  std::uint32_t number = unnumbered;
};

struct FaceInfo {
  PlanarTriangle triangle;
  bool has_area = false;
};

using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
using Structure = CGAL::Triangulation_data_structure_2<
    CGAL::Triangulation_vertex_base_with_info_2<VertexInfo, Kernel>,
    CGAL::Constrained_triangulation_face_base_2<Kernel,
                                                CGAL::Triangulation_face_base_with_info_2<FaceInfo, Kernel>>>;
using Delaunay = CGAL::Constrained_Delaunay_triangulation_2<Kernel, Structure, CGAL::Exact_predicates_tag>;

void fill_area(Delaunay::Face_handle start, std::size_t area) {
  std::vector<Delaunay::Face_handle> pending{start};
  while (!pending.empty()) {
    const Delaunay::Face_handle face = pending.back();
    pending.pop_back();
    if (std::exchange(face->info().has_area, true)) continue;
    face->info().triangle.area = area;
    for (int side = 0; side < 3; ++side) {
      if (!face->is_constrained(side)) pending.push_back(face->neighbor(side));
    }
  }
}

/// An edge that others have divided is not found, and says nothing.
void note_sides(const Delaunay& delaunay, Delaunay::Vertex_handle from, Delaunay::Vertex_handle to,
                double length) {
  Delaunay::Face_handle face;
  int side = 0;
  if (from == to || !delaunay.is_edge(from, to, face, side)) return;
  const bool is_left = face->vertex(Delaunay::ccw(side)) == from;
  (is_left ? face : face->neighbor(side))->info().triangle.left_of += length;
  (is_left ? face->neighbor(side) : face)->info().triangle.right_of += length;
}

}  // namespace

std::vector<PlanarTriangle> triangulated(std::vector<Vec2>& points, std::span<const Edge> edges) {
  Delaunay delaunay;
  std::vector<Delaunay::Vertex_handle> vertices;
  vertices.reserve(points.size());
  for (const Vec2 point : points) {
    const Delaunay::Vertex_handle vertex =
        delaunay.insert(Kernel::Point_2(point.x, point.y),
                        vertices.empty() ? Delaunay::Face_handle() : vertices.back()->face());
    if (vertex->info().number == unnumbered)
      vertex->info().number = static_cast<std::uint32_t>(vertices.size());
    vertices.push_back(vertex);
  }
  if (delaunay.dimension() < 2) return {};
  for (const auto& [from, to] : edges) {
    if (vertices[from] != vertices[to]) delaunay.insert_constraint(vertices[from], vertices[to]);
  }
  for (const auto& [from, to] : edges)
    note_sides(delaunay, vertices[from], vertices[to], distance(points[from], points[to]));
  for (const Delaunay::Vertex_handle vertex : delaunay.finite_vertex_handles()) {
    if (vertex->info().number != unnumbered) continue;
    vertex->info().number = static_cast<std::uint32_t>(points.size());
    points.push_back({vertex->point().x(), vertex->point().y()});
  }
  fill_area(delaunay.infinite_face(), 0);
  std::size_t areas = 0;
  std::vector<PlanarTriangle> triangles;
  for (const Delaunay::Face_handle face : delaunay.finite_face_handles()) {
    if (!face->info().has_area) fill_area(face, ++areas);
    PlanarTriangle& triangle = triangles.emplace_back(face->info().triangle);
    for (int k = 0; k < 3; ++k) triangle.corners[k] = face->vertex(k)->info().number;
  }
  return triangles;
}

}  // namespace arcmend
