#include "scan/cloud_normals.h"

#include <algorithm>
#include <queue>

#include "base/parallel.h"
#include "geometry/mesh/surfels.h"

namespace arcmend {
namespace {

/// A link's doubt is this less the absolute cosine between its normals. Over 1, so that doubt is positive.
constexpr double link_doubt_base = 1.01;

using Links = std::vector<std::array<std::uint32_t, Neighbours::count>>;

/// Makes the normals agree in sign, from point to point, always over the link with the least doubt. Returns
/// the points reached.
std::vector<std::uint32_t> spread_sign(std::uint32_t first, const std::vector<Vec3>& points,
                                       const Links& links, std::vector<Vec3>& normals,
                                       std::vector<float>& doubts) {
  constexpr float settled = -1;
  std::priority_queue<std::pair<float, std::uint32_t>, std::vector<std::pair<float, std::uint32_t>>,
                      std::greater<>>
      queue;
  std::vector<std::uint32_t> reached;
  for (queue.emplace(0, first); !queue.empty();) {
    const std::uint32_t from = queue.top().second;
    queue.pop();
    if (doubts[from] == settled) continue;
    doubts[from] = settled;
    reached.push_back(from);
    for (const std::uint32_t to : links[from]) {
      const double agreement = dot(normals[from], normals[to]);
      // A link along the normal may cross a thin wall.
      const auto doubt = static_cast<float>(link_doubt_base - std::abs(agreement) +
                                            square(dot(unit(points[to] - points[from]), normals[from])));
      if (doubt >= doubts[to]) continue;
      doubts[to] = doubt;
      if (agreement < 0) normals[to] = -1 * normals[to];
      queue.emplace(doubt, to);
    }
  }
  return reached;
}

}  // namespace

std::vector<Vec3> outward_normals(const std::vector<Vec3>& points, const Neighbours& neighbours,
                                  const Progress& progress) {
  constexpr float unreached = 9;
  std::vector<Vec3> normals(points.size());
  Links links(points.size());
  parallel_for(points.size(), [&](std::size_t k) {
    progress.check();
    links[k] = neighbours.of(points[k]).indices;
    std::array<Vec3, Neighbours::count> nearby;
    std::ranges::transform(links[k], nearby.begin(), [&](std::uint32_t n) { return points[n]; });
    normals[k] = spread_of(nearby).frame.z;
  });
  const Vec3 middle = centre_of(points);
  std::vector<float> doubts(points.size(), unreached);
  for (std::uint32_t first = 0; first < points.size(); ++first) {
    if (doubts[first] != unreached) continue;
    // A point that is no other point's neighbour was not reached. It takes its sign from one of its own
    // neighbours.
    const auto* const guide =
        std::ranges::find_if(links[first], [&](std::uint32_t k) { return doubts[k] != unreached; });
    const std::vector<std::uint32_t> piece = spread_sign(first, points, links, normals, doubts);
    double outwardness = 0;
    for (const std::uint32_t k : piece) outwardness += dot(normals[k], points[k] - middle);
    if (guide != links[first].end()) outwardness = dot(normals[first], normals[*guide]);
    if (outwardness >= 0) continue;
    for (const std::uint32_t k : piece) normals[k] = -1 * normals[k];
  }
  return normals;
}

}  // namespace arcmend
