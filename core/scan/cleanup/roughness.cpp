#include "scan/cleanup/roughness.h"

#include "base/numbers.h"
#include "base/parallel.h"
#include "geometry/least_squares.h"

namespace arcmend {
namespace {

/// In mm. From this much noise, steep walls begin to show false overhangs. Empirical.
constexpr double least_rough_noise = 0.14;
/// A mesh with fewer vertices, or with a longer usual edge in mm, is taken for a CAD model. Empirical.
constexpr std::size_t fewest_vertices = 1000;
constexpr double coarsest_edge = 3;
/// In a scan, this share of the vertices have no edge longer than this many usual ones. Empirical.
constexpr double least_even_share = 0.7;
constexpr double longest_edges = 3;
/// The noise is measured at about this many vertices.
constexpr std::size_t noise_samples = 1500;
/// The deviation of the residual over that of white noise, where each vertex has six neighbours.
constexpr double residual_gain = 1.3;

/// Taubin's lambda and mu. They pass shapes that are wider than about ten edges.
constexpr double shrinking_step = 0.6;
constexpr double swelling_step = -0.63;
/// Empirical.
constexpr int smoothing_rounds = 10;
/// Noise moves about one point in a thousand farther than this many standard deviations.
constexpr double greatest_move_sigmas = 4;

/// From a vertex to the mean of its neighbours.
Vec3 to_neighbours(const Mesh& mesh, const Stars& stars, std::size_t vertex) {
  const std::span<const std::uint32_t> star = stars.of(vertex);
  Vec3 sum;
  for (const std::uint32_t k : star) {
    for (const std::uint32_t corner : corners_after(mesh.triangles[k], vertex))
      sum = sum + (mesh.vertices[corner] - mesh.vertices[vertex]);
  }
  return star.empty() ? sum : (0.5 / static_cast<double>(star.size())) * sum;
}

void relax(Mesh& mesh, const Stars& stars, double step) {
  std::vector<Vec3> moved(mesh.vertices.size());
  parallel_for(moved.size(),
               [&](std::size_t k) { moved[k] = mesh.vertices[k] + step * to_neighbours(mesh, stars, k); });
  mesh.vertices = std::move(moved);
}

}  // namespace

double roughness_of(const Mesh& mesh, const Stars& stars) {
  const double edge = usual_edge(mesh);
  if (mesh.vertices.size() < fewest_vertices || edge > coarsest_edge) return 0;
  std::vector<double> residuals;
  std::size_t tried = 0;
  for (std::size_t vertex = 0; vertex < mesh.vertices.size();
       vertex += 1 + mesh.vertices.size() / noise_samples) {
    ++tried;
    const std::vector<std::uint32_t> ring = ring_of(mesh, stars, vertex);
    const auto is_far = [&](std::uint32_t k) {
      return distance(mesh.vertices[k], mesh.vertices[vertex]) > longest_edges * edge;
    };
    if (ring.empty() || std::ranges::any_of(ring, is_far)) continue;
    // The neighbours stand as high over their own rings where the surface curves, but not where it is noisy.
    Vec3 offset = to_neighbours(mesh, stars, vertex);
    Vec3 normal;
    for (const std::uint32_t k : ring) {
      offset = offset - (1 / static_cast<double>(ring.size())) * to_neighbours(mesh, stars, k);
      for (const std::uint32_t face : stars.of(k)) normal = normal + area_vector(mesh, mesh.triangles[face]);
    }
    residuals.push_back(std::abs(dot(offset, unit(normal))));
  }
  if (static_cast<double>(residuals.size()) < least_even_share * static_cast<double>(tried)) return 0;
  return robust_deviation(std::move(residuals)) / residual_gain;
}

std::optional<Problem> smooth_if_rough(Mesh& mesh, const Stars& stars, double noise,
                                       const Progress& progress) {
  if (noise < least_rough_noise) return std::nullopt;
  const std::vector<Vec3> measured = mesh.vertices;
  const double limit = greatest_move_sigmas * noise;
  for (int round = 0; round < smoothing_rounds; ++round) {
    progress.check();
    relax(mesh, stars, shrinking_step);
    relax(mesh, stars, swelling_step);
    for (std::size_t k = 0; k < measured.size(); ++k) {
      const double moved = distance(measured[k], mesh.vertices[k]);
      if (moved > limit) mesh.vertices[k] = mix(measured[k], mesh.vertices[k], limit / moved);
    }
  }
  return Problem{ProblemCode::RoughScan, {rounded(noise, 2), rounded(limit, 1)}};
}

}  // namespace arcmend
