#include "scan/cleanup/spikes.h"

#include "base/numbers.h"
#include "geometry/mesh/surfels.h"

namespace arcmend {
namespace {

/// In mm. A lower spike is too shallow to be taken for damage.
constexpr double least_height = 0.8;
/// A spike is at least this share of its ring's radius high. Empirical.
constexpr double least_steepness = 0.5;
/// It is also this many times higher than the scatter of the surface round it. The end of a crack that is one
/// vertex wide reaches about 4.
constexpr double least_height_scatters = 5.5;
/// And it is this many standard deviations of the whole scan's noise high, which chance does not reach.
constexpr double least_height_sigmas = 7;
/// The greatest radius of a spike's ring, in mm and in usual edges. On a coarser mesh, one vertex can be a
/// real pit. Empirical.
constexpr double widest_ring = 3;
constexpr double widest_ring_edges = 3;
/// Fewer vertices round a spike do not show a surface.
constexpr std::size_t fewest_surrounding = 8;

/// A quick first test: the vertex is far from the centre of its neighbours.
bool stands_out(const Mesh& mesh, const Stars& stars, std::size_t vertex) {
  Vec3 sum;
  for (const std::uint32_t k : stars.of(vertex)) {
    for (const std::uint32_t corner : corners_after(mesh.triangles[k], vertex))
      sum = sum + (mesh.vertices[corner] - mesh.vertices[vertex]);
  }
  return norm(sum) > least_height * static_cast<double>(stars.of(vertex).size());
}

/// The vertices within two edges of `vertex`, without itself.
std::vector<Vec3> surroundings_of(const Mesh& mesh, const Stars& stars, std::size_t vertex,
                                  const std::vector<std::uint32_t>& ring) {
  std::vector<std::uint32_t> nearby = ring;
  for (const std::uint32_t neighbour : ring) append(nearby, ring_of(mesh, stars, neighbour));
  std::ranges::sort(nearby);
  nearby.erase(std::ranges::unique(nearby).begin(), nearby.end());
  std::erase(nearby, vertex);
  std::vector<Vec3> points(nearby.size());
  std::ranges::transform(nearby, points.begin(), [&](std::uint32_t k) { return mesh.vertices[k]; });
  return points;
}

/// The plane that fits best with any one point left out, for that one may be a second spike.
Spread plane_but_one(std::vector<Vec3> points) {
  Spread best = spread_of(points);
  for (std::size_t k = 0; k < points.size(); ++k) {
    std::swap(points[0], points[k]);
    const Spread other = spread_of(std::span(points).subspan(1));
    if (other.deviation.z < best.deviation.z) best = other;
  }
  return best;
}

/// Whether the vertex is high over the plane of its ring. It costs far less than a robust fit.
bool is_over_ring(const Mesh& mesh, const Stars& stars, std::size_t vertex, Vec3 centre) {
  Vec3 normal;
  for (const std::uint32_t k : stars.of(vertex)) normal = normal + area_vector(mesh, mesh.triangles[k]);
  return std::abs(dot(mesh.vertices[vertex] - centre, unit(normal))) > least_height / 2;
}

/// Where the vertex belongs, if it is a spike.
std::optional<Vec3> foot_of_spike(const Mesh& mesh, const Stars& stars, std::size_t vertex, double widest) {
  const std::vector<std::uint32_t> ring = ring_of(mesh, stars, vertex);
  const double share = 1 / static_cast<double>(ring.size());
  Vec3 centre;
  for (const std::uint32_t k : ring) centre = centre + share * mesh.vertices[k];
  std::vector<double> radii(ring.size());
  std::ranges::transform(ring, radii.begin(),
                         [&](std::uint32_t k) { return distance(mesh.vertices[k], centre); });
  const double radius = median_of(std::move(radii));
  if (radius > widest || !is_over_ring(mesh, stars, vertex, centre)) return std::nullopt;
  std::vector<Vec3> around = surroundings_of(mesh, stars, vertex, ring);
  if (around.size() < fewest_surrounding) return std::nullopt;
  const Spread plane = plane_but_one(std::move(around));
  const double height = plane.frame.to_local(mesh.vertices[vertex]).z;
  if (std::abs(height) <
      std::max({least_height, least_steepness * radius, least_height_scatters * plane.deviation.z}))
    return std::nullopt;
  if (is_on_border(mesh, stars, vertex)) return std::nullopt;
  return plane.frame.to_parent(at_height(plane.frame.to_local(centre).xy(), 0));
}

}  // namespace

std::optional<Problem> flatten_spikes(Mesh& mesh, const Stars& stars, double noise) {
  const double widest = std::min(widest_ring, widest_ring_edges * usual_edge(mesh));
  std::vector<std::pair<std::size_t, Vec3>> moves;
  for (std::size_t vertex = 0; vertex < mesh.vertices.size(); ++vertex) {
    if (!stands_out(mesh, stars, vertex)) continue;
    const std::optional<Vec3> foot = foot_of_spike(mesh, stars, vertex, widest);
    if (foot && distance(*foot, mesh.vertices[vertex]) > least_height_sigmas * noise)
      moves.emplace_back(vertex, *foot);
  }
  if (moves.empty()) return std::nullopt;
  const auto height_of = [&](const std::pair<std::size_t, Vec3>& move) {
    return distance(mesh.vertices[move.first], move.second);
  };
  const auto tallest = std::ranges::max(moves, {}, height_of);
  Problem warning{ProblemCode::SpikesFlattened,
                  {as_figure(moves.size()), rounded(height_of(tallest), 1)},
                  tallest.second};
  for (const auto& [vertex, foot] : moves) mesh.vertices[vertex] = foot;
  return warning;
}

}  // namespace arcmend
