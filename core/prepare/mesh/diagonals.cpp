#include "prepare/mesh/diagonals.h"

#include <unordered_map>

#include "prepare/mesh/refinement.h"

namespace arcmend {
namespace {

/// A flip must raise the cosine of the slope by this share.
constexpr double least_gain = 0.005;
constexpr int flip_rounds = 3;

/// One side of a triangle.
struct Side {
  std::size_t triangle = 0;
  std::size_t corner = 0;  ///< Where it starts.
};

bool flip_if_easier(Mesh& mesh, Side one, Side other, const Chart& chart) {
  Triangle& left = mesh.triangles[one.triangle];
  Triangle& right = mesh.triangles[other.triangle];
  const std::uint32_t from = left[one.corner];
  const std::uint32_t to = left[(one.corner + 1) % 3];
  const std::uint32_t apex = left[(one.corner + 2) % 3];
  const std::uint32_t other_apex = right[(other.corner + 2) % 3];
  const Vec3 up = chart.up(chart.to_chart(mesh.vertices[from]));
  const auto rise = [&](const Triangle& t) { return dot(unit(area_vector(mesh, t)), up); };
  const Triangle new_left{apex, from, other_apex};
  const Triangle new_right{other_apex, to, apex};
  const double before = std::min(rise(left), rise(right));
  if (before <= 0 || std::min(rise(new_left), rise(new_right)) <= (1 + least_gain) * before) return false;
  left = new_left;
  right = new_right;
  return true;
}

}  // namespace

void ease_diagonals(Mesh& mesh, std::size_t first, const Chart& chart, double longest) {
  for (int round = 0; round < flip_rounds; ++round) {
    std::unordered_map<std::uint64_t, Side> sides;
    std::vector<bool> is_flipped(mesh.triangles.size());
    for (std::size_t k = first; k < mesh.triangles.size(); ++k) {
      for (std::size_t corner = 0; corner < 3 && !is_flipped[k]; ++corner) {
        const std::uint32_t from = mesh.triangles[k][corner];
        const std::uint32_t to = mesh.triangles[k][(corner + 1) % 3];
        const Vec3 edge = mesh.vertices[to] - mesh.vertices[from];
        if (norm(cross(edge, chart.up(chart.to_chart(mesh.vertices[from])))) > longest) continue;
        const auto [entry, is_new] = sides.try_emplace(edge_key(from, to), Side{k, corner});
        if (is_new) continue;
        const Side other = sides.extract(entry).mapped();
        if (!is_flipped[other.triangle] && flip_if_easier(mesh, {k, corner}, other, chart))
          is_flipped[k] = is_flipped[other.triangle] = true;
      }
    }
  }
}

}  // namespace arcmend
