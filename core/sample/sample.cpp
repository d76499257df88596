#include "sample/sample.h"

#include "base/random.h"
#include "geometry/polyline.h"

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

/// A smooth wave between -1 and 1 with no period in sight.
double wobble(Vec2 p, double length) {
  const Vec2 q = (1 / length) * p;
  return 0.5 * std::sin(q.x + 1.7 * std::sin(0.6 * q.y)) +
         0.5 * std::sin(0.83 * q.y + 1.3 * std::cos(0.7 * q.x + 1));
}

void add_face(Mesh& mesh, Lattice lattice, const PlateRecipe& recipe) {
  for (int j = 0; j < lattice.rows; ++j) {
    for (int i = 0; i < lattice.columns; ++i) {
      const Vec2 p{recipe.size.x * (i / (lattice.columns - 1.0) - 0.5),
                   recipe.size.y * (j / (lattice.rows - 1.0) - 0.5)};
      const double curl =
          recipe.ragged ? 0.25 * square(std::max(0.0, 3 - edge_distance(p, recipe.size))) * (1 + wobble(p, 9))
                        : 0;
      mesh.vertices.push_back(
          at_height(p, -recipe.bow * square(2 * p.x / recipe.size.x) - recipe.loss(p) - curl));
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

/// A hollow with a rounded floor and walls of about `slope`; `inside` is the distance in from its rim.
double hollow(double inside, double depth, double slope) {
  return inside > 0 ? depth * std::tanh(inside * slope / depth) : 0;
}

double inside_oval(Vec2 p, Vec2 centre, Vec2 radii) {
  return (1 - std::hypot((p.x - centre.x) / radii.x, (p.y - centre.y) / radii.y)) *
         std::min(radii.x, radii.y);
}

double pit(Vec2 p, Vec2 centre, double radius, double depth) {
  return hollow(radius - distance(p, centre) + 0.08 * radius * wobble(p, 5), depth, 1.3);
}

double abraded(Vec2 p) {
  const double scour =
      hollow(inside_oval(p, {-16, -4}, {48, 38}) + 2.5 * wobble(p, 11), 7.5 - 0.06 * p.x, 0.55);
  return std::max(scour * (1 + 0.05 * wobble({p.x / 4, p.y}, 2.5)), pit(p, {55, 36}, 12, 6));
}

double pitted(Vec2 p) {
  return std::max({pit(p, {-45, 25}, 17, 11), pit(p, {5, -22}, 20, 8), pit(p, {48, 28}, 12, 6),
                   pit(p, {-48, -34}, 9, 4)});
}

double cracked(Vec2 p) {
  const double main = 8 - nearest_on({{-58, -30}, {-20, -8}, {12, -14}, {56, 16}}, p).distance;
  const double branch = 5.5 - nearest_on({{-20, -8}, {-12, 18}, {-26, 42}}, p).distance;
  return hollow(std::max(main, branch), 8, 1.3);
}

std::function<double(Vec2)> loss_of(Sample sample) {
  switch (sample) {
    case Sample::Plate:
      return abraded;
    case Sample::Pits:
      return pitted;
    case Sample::Island:
      return [](Vec2 p) { return hollow(13 - std::abs(norm(p) - 34 + 1.5 * wobble(p, 14)), 7, 1); };
    case Sample::Crack:
      return cracked;
    case Sample::Edge:
      return [](Vec2 p) { return hollow(inside_oval(p, {82, 5}, {50, 40}), 9, 0.35); };
    case Sample::Shallow:
      return [](Vec2 p) { return hollow(inside_oval(p, {0, 0}, {58, 42}), 2, 0.12); };
    case Sample::Sound:
      break;
  }
  return [](Vec2) { return 0.0; };
}

}  // namespace

Mesh scan_of(const PlateRecipe& recipe) {
  const Lattice lattice{round_to_int(recipe.size.x / recipe.spacing) + 1,
                        round_to_int(recipe.size.y / recipe.spacing) + 1};
  Mesh mesh;
  add_face(mesh, lattice, recipe);
  if (recipe.thickness > 0) add_sides_and_back(mesh, lattice, recipe.thickness);
  Random random(recipe.seed);
  for (Vec3& vertex : mesh.vertices) {
    vertex = recipe.pose.to_parent(
        vertex + Vec3{random.normal(recipe.noise), random.normal(recipe.noise), random.normal(recipe.noise)});
  }
  return mesh;
}

Names names(Sample /*tag*/) {
  static constexpr std::array<std::string_view, 7> words{"plate", "pits",    "island", "crack",
                                                         "edge",  "shallow", "sound"};
  return words;
}

PlateRecipe recipe_for(Sample sample) {
  const bool all_round = sample == Sample::Plate || sample == Sample::Edge;
  return {.loss = loss_of(sample),
          .bow = 0.5,
          .thickness = all_round ? 25.0 : 0.0,
          .noise = 0.03,
          .ragged = !all_round,
          .pose = Frame::facing({210, -45, 380}, {0.25, -0.35, 0.9}, {0.8, 0.5, 0})};
}

}  // namespace arcmend
