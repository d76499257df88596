#include "scan/cleanup/curl.h"

#include <queue>

#include "base/numbers.h"
#include "geometry/box.h"
#include "geometry/mesh/neighbours.h"
#include "geometry/mesh/surfels.h"
#include "geometry/solids.h"
#include "scan/cleanup/topology.h"

namespace arcmend {
namespace {

/// In mm. A curl begins within this distance of the edge. Empirical.
constexpr double curl_width = 9;
/// In mm. With the band that the survey itself distrusts, this covers the curl.
constexpr double trimmed_width = 3.5;
/// In mm. A smaller bend is not taken for damage, and a greater one is the part's own shape. Empirical.
constexpr double least_curl = 0.5;
constexpr double greatest_curl = 3.5;
/// In mm. A shorter stretch of the edge is more likely worn or rippled than curled. Empirical.
constexpr double least_curl_length = 60;
/// A border is the outer one if it spans this share of the mesh's size. Empirical.
constexpr double least_outer_share = 0.5;
/// In mm. The width of a band of vertices at one distance from the edge. It is about one edge.
constexpr double band_width = 1.5;

std::vector<std::uint32_t> outer_border(const Mesh& mesh, const Stars& stars) {
  std::vector<bool> is_left(mesh.vertices.size());
  for (std::size_t k = 0; k < is_left.size(); ++k) is_left[k] = is_on_border(mesh, stars, k);
  const double size = norm(extent_of(mesh));
  std::vector<std::uint32_t> outer;
  for (std::uint32_t first = 0; first < is_left.size(); ++first) {
    if (!is_left[first]) continue;
    std::vector loop{first};
    Block bounds{mesh.vertices[first], mesh.vertices[first]};
    is_left[first] = false;
    for (std::size_t next = 0; next < loop.size(); ++next) {
      for (const std::uint32_t k : ring_of(mesh, stars, loop[next])) {
        if (!is_left[k]) continue;
        is_left[k] = false;
        loop.push_back(k);
        bounds = bounds.with(mesh.vertices[k]);
      }
    }
    if (norm(bounds.size()) > least_outer_share * size) append(outer, std::move(loop));
  }
  return outer;
}

/// Each vertex's distance from the border along edges; infinite beyond the bands.
std::vector<double> insets_from(const std::vector<std::uint32_t>& border, const Mesh& mesh,
                                const Stars& stars) {
  using Entry = std::pair<double, std::uint32_t>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  std::vector<double> insets(mesh.vertices.size(), infinity);
  for (const std::uint32_t k : border) queue.emplace(0, k);
  while (!queue.empty() && queue.top().first < 2 * curl_width + band_width) {
    const auto [inset, vertex] = queue.top();
    queue.pop();
    if (insets[vertex] <= inset) continue;
    insets[vertex] = inset;
    for (const std::uint32_t k : ring_of(mesh, stars, vertex)) {
      if (std::isinf(insets[k])) queue.emplace(inset + distance(mesh.vertices[vertex], mesh.vertices[k]), k);
    }
  }
  return insets;
}

Surfels band_at(double inset, const std::vector<double>& insets, const Mesh& mesh, const Stars& stars) {
  Surfels band;
  for (std::size_t vertex = 0; vertex < insets.size(); ++vertex) {
    if (insets[vertex] < inset || insets[vertex] > inset + band_width) continue;
    Vec3 normal;
    for (const std::uint32_t k : stars.of(vertex)) normal = normal + area_vector(mesh, mesh.triangles[k]);
    band.push_back({mesh.vertices[vertex], unit(normal)});
  }
  return band;
}

/// Continues the surface outwards from two bands that run along the edge.
class CurlGauge {
 public:
  CurlGauge(const Surfels& inner, const Surfels& innermost)
      : inner_(points_of(inner)),
        innermost_(points_of(innermost)),
        surfels_(inner),
        near_inner_(inner_, Neighbours::Distance::InSpace),
        near_innermost_(innermost_, Neighbours::Distance::InSpace) {}

  /// How far a place at the edge is above where the surface would be if its curvature did not change.
  double curl_at(Vec3 place) const {
    const Neighbours::Found found = near_inner_.of(place);
    const Vec3 foot = inner_[found.indices[0]];
    Vec3 normal;
    for (const std::uint32_t k : found.indices) normal = normal + surfels_[k].normal;
    const Vec3 outwards = place - foot;
    const Vec3 inwards = innermost_[near_innermost_.nearest(foot)] - foot;
    if (inwards == Vec3{}) return 0;
    const double over_tangent = dot(unit(normal), outwards);
    const double over_arc =
        over_tangent - square(norm(outwards) / norm(inwards)) * dot(unit(normal), inwards);
    // A crease between the bands, where wider wear begins, bends the arc but not the tangent.
    return std::clamp(over_arc, std::min(0.0, over_tangent), std::max(0.0, over_tangent));
  }

 private:
  std::vector<Vec3> inner_;
  std::vector<Vec3> innermost_;
  Surfels surfels_;
  Neighbours near_inner_;
  Neighbours near_innermost_;
};

/// Marks the long stretches of triangles that curl up or, with a `sign` of -1, down.
void mark_stretches(const Mesh& mesh, const std::vector<double>& curls, double sign,
                    std::vector<bool>& marks) {
  Mesh curled{mesh.vertices};
  std::vector<std::size_t> sources;
  for (std::size_t k = 0; k < curls.size(); ++k) {
    if (sign * curls[k] < least_curl || sign * curls[k] > greatest_curl) continue;
    curled.triangles.push_back(mesh.triangles[k]);
    sources.push_back(k);
  }
  const Pieces stretches = pieces_of(curled);
  const std::vector<Block> bounds = bounds_of(curled, stretches);
  for (std::size_t k = 0; k < sources.size(); ++k) {
    if (norm(bounds[stretches.of_triangle[k]].size()) > least_curl_length) marks[sources[k]] = true;
  }
}

}  // namespace

std::optional<Problem> trim_curl(Mesh& mesh) {
  const Stars stars(mesh);
  const std::vector<double> insets = insets_from(outer_border(mesh, stars), mesh, stars);
  const Surfels inner = band_at(curl_width, insets, mesh, stars);
  const Surfels innermost = band_at(2 * curl_width, insets, mesh, stars);
  if (std::min(inner.size(), innermost.size()) < Neighbours::count) return std::nullopt;
  const CurlGauge gauge(inner, innermost);
  std::vector<double> curls(mesh.triangles.size());
  for (std::size_t k = 0; k < curls.size(); ++k) {
    const Triangle& t = mesh.triangles[k];
    if (insets[t[0]] + insets[t[1]] + insets[t[2]] < 3 * trimmed_width)
      curls[k] = gauge.curl_at(middle_of(mesh, t));
  }
  std::vector<bool> dropped(curls.size());
  for (const double sign : {-1.0, 1.0}) mark_stretches(mesh, curls, sign, dropped);
  double curled_mm2 = 0;
  Vec3 place;
  for (std::size_t k = 0; k < dropped.size(); ++k) {
    if (!dropped[k]) continue;
    curled_mm2 += norm(area_vector(mesh, mesh.triangles[k]));
    place = middle_of(mesh, mesh.triangles[k]);
  }
  if (curled_mm2 == 0) return std::nullopt;
  drop_triangles(mesh, dropped);
  return Problem{ProblemCode::CurlTrimmed, {rounded(curled_mm2 / 100, 1), trimmed_width}, place};
}

}  // namespace arcmend
