#include "sample/plate.h"

#include <algorithm>

#include "sample/scanner.h"

namespace arcmend {
namespace {

/// Vertices of the face, row by row.
struct Lattice {
  int columns;
  int rows;
  std::uint32_t at(int i, int j) const { return static_cast<std::uint32_t>(j * columns + i); }
};

double edge_distance(Vec2 p, Vec2 size) {
  return std::min(size.x / 2 - std::abs(p.x), size.y / 2 - std::abs(p.y));
}

void add_face(Mesh& mesh, Lattice lattice, const PlateRecipe& recipe) {
  for (int j = 0; j < lattice.rows; ++j) {
    for (int i = 0; i < lattice.columns; ++i) {
      const Vec2 p{recipe.size.x * (i / (lattice.columns - 1.0) - 0.5),
                   recipe.size.y * (j / (lattice.rows - 1.0) - 0.5)};
      const double curl =
          recipe.ragged ? 0.25 * square(std::max(0.0, 3 - edge_distance(p, recipe.size))) * (1 + wobble(p, 9))
                        : 0;
      mesh.vertices.push_back(at_height(
          p, recipe.camber(p) - recipe.bow * square(2 * p.x / recipe.size.x) - recipe.loss(p) - curl));
    }
  }
  for (int j = 1; j < lattice.rows; ++j) {
    for (int i = 1; i < lattice.columns; ++i) {
      const Vec2 p = mesh.vertices[lattice.at(i, j)].xy();
      if (recipe.ragged && edge_distance(p, recipe.size) < 0.7 + 0.9 * wobble(p, 2)) continue;
      mesh.triangles.push_back({lattice.at(i - 1, j - 1), lattice.at(i, j - 1), lattice.at(i, j)});
      mesh.triangles.push_back({lattice.at(i - 1, j - 1), lattice.at(i, j), lattice.at(i - 1, j)});
    }
  }
}

void add_sides_and_back(Mesh& mesh, Lattice lattice, double thickness) {
  std::vector<std::uint32_t> rim;
  for (int i = 0; i + 1 < lattice.columns; ++i) rim.push_back(lattice.at(i, 0));
  for (int j = 0; j + 1 < lattice.rows; ++j) rim.push_back(lattice.at(lattice.columns - 1, j));
  for (int i = lattice.columns - 1; i > 0; --i) rim.push_back(lattice.at(i, lattice.rows - 1));
  for (int j = lattice.rows - 1; j > 0; --j) rim.push_back(lattice.at(0, j));
  const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
  const auto count = static_cast<std::uint32_t>(rim.size());
  for (const std::uint32_t top : rim) mesh.vertices.push_back(at_height(mesh.vertices[top].xy(), -thickness));
  mesh.vertices.push_back({0, 0, -thickness});
  for (std::uint32_t k = 0; k < count; ++k) {
    const std::uint32_t next = (k + 1) % count;
    mesh.triangles.push_back({rim[k], first + k, first + next});
    mesh.triangles.push_back({rim[k], first + next, rim[next]});
    mesh.triangles.push_back({first + k, first + count, first + next});
  }
}

}  // namespace

Mesh scan_of(const PlateRecipe& recipe) {
  const Lattice lattice{round_to_int(recipe.size.x / recipe.spacing) + 1,
                        round_to_int(recipe.size.y / recipe.spacing) + 1};
  Mesh mesh;
  add_face(mesh, lattice, recipe);
  if (recipe.thickness > 0) add_sides_and_back(mesh, lattice, recipe.thickness);
  return as_scanned(std::move(mesh), recipe.noise, recipe.pose, recipe.seed);
}

}  // namespace arcmend
