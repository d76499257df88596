#include "scan/cleanup/debris.h"

#include "base/numbers.h"
#include "geometry/mesh/neighbours.h"
#include "geometry/mesh/triangle_tree.h"

namespace arcmend {
namespace {

/// In mm, along the diagonal of its box. A larger piece could be a wire, a pin or a clamp. Empirical.
constexpr double largest_debris = 10;
/// Debris is also under this share of the largest body's size. Empirical.
constexpr double largest_debris_share = 0.2;
/// If small pieces have more than this share of the area, they are the scan itself. Empirical.
constexpr double greatest_debris_area_share = 0.1;
/// In mm. A piece this near a body touches it. It is a few times a scanner's noise.
constexpr double touching_distance = 0.2;
/// In mm. A piece this near the border of a body may be an island of the same surface. Empirical.
constexpr double island_distance = 30;

struct Piece {
  Block bounds;
  double area_mm2 = 0;
  bool is_debris = false;

  double size() const { return norm(bounds.size()); }
};

std::vector<Piece> measure(const Mesh& mesh, const Pieces& pieces) {
  std::vector<Piece> measured(pieces.count);
  std::ranges::transform(bounds_of(mesh, pieces), measured.begin(),
                         [](const Block& bounds) { return Piece{bounds}; });
  for (std::size_t k = 0; k < mesh.triangles.size(); ++k)
    measured[pieces.of_triangle[k]].area_mm2 += norm(area_vector(mesh, mesh.triangles[k]));
  return measured;
}

/// Marks the small pieces as debris. Returns whether there are some, and they are a small part of the scan.
bool mark_small(std::vector<Piece>& pieces) {
  const double limit =
      std::min(largest_debris, largest_debris_share * std::ranges::max(pieces, {}, &Piece::size).size());
  double small_mm2 = 0;
  double total_mm2 = 0;
  for (Piece& piece : pieces) {
    piece.is_debris = piece.size() < limit;
    total_mm2 += piece.area_mm2;
    if (piece.is_debris) small_mm2 += piece.area_mm2;
  }
  return std::ranges::any_of(pieces, &Piece::is_debris) && small_mm2 < greatest_debris_area_share * total_mm2;
}

std::vector<bool> debris_triangles(const Pieces& pieces, const std::vector<Piece>& measured) {
  std::vector<bool> flags(pieces.of_triangle.size());
  for (std::size_t k = 0; k < flags.size(); ++k) flags[k] = measured[pieces.of_triangle[k]].is_debris;
  return flags;
}

void keep_islands(const Mesh& bodies, std::vector<Piece>& pieces) {
  if (bodies.vertices.size() < Neighbours::count) return;
  const Stars stars(bodies);
  const Neighbours neighbours(bodies.vertices, Neighbours::Distance::InSpace);
  for (Piece& piece : pieces) {
    const std::uint32_t nearest = neighbours.nearest(piece.bounds.centre());
    if (is_on_border(bodies, stars, nearest) &&
        distance(piece.bounds, bodies.vertices[nearest]) < island_distance)
      piece.is_debris = false;
  }
}

void keep_attached(const Mesh& mesh, const Pieces& pieces, std::vector<Piece>& measured) {
  Mesh bodies = mesh;
  drop_triangles(bodies, debris_triangles(pieces, measured));
  keep_islands(bodies, measured);
  const TriangleTree tree(bodies);
  for (std::size_t k = 0; k < mesh.triangles.size(); ++k) {
    Piece& piece = measured[pieces.of_triangle[k]];
    for (std::size_t n = 0; n < 3 && piece.is_debris; ++n) {
      const Vec3 from = mesh.vertices[mesh.triangles[k][n]];
      const Vec3 to = mesh.vertices[mesh.triangles[k][(n + 1) % 3]];
      if (from != to && tree.meets({from, to, touching_distance})) piece.is_debris = false;
    }
  }
}

}  // namespace

std::optional<Problem> drop_debris(Mesh& mesh, const Pieces& pieces) {
  if (pieces.count < 2) return std::nullopt;
  std::vector<Piece> measured = measure(mesh, pieces);
  if (!mark_small(measured)) return std::nullopt;
  keep_attached(mesh, pieces, measured);
  const auto count = std::ranges::count_if(measured, &Piece::is_debris);
  if (count == 0) return std::nullopt;
  const Piece largest =
      std::ranges::max(measured, {}, [](const Piece& piece) { return piece.is_debris ? piece.size() : -1; });
  drop_triangles(mesh, debris_triangles(pieces, measured));
  return Problem{
      ProblemCode::DebrisDropped, {as_figure(count), rounded(largest.size(), 1)}, largest.bounds.centre()};
}

}  // namespace arcmend
