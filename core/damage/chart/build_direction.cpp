#include "damage/chart/build_direction.h"

#include <functional>

#include "damage/chart/hidden_volume.h"

namespace arcmend {
namespace {

/// The most normals on which a direction is rated. Empirical.
constexpr std::size_t most_direction_samples = 6000;
/// A wall whose normal rises less than this along the direction, 60°, is steep.
constexpr double steep_rise = 0.5;
/// The costs of steep walls and of leaning from the outward direction, beside that of an overhang. They are
/// small, so that they only decide between directions that hide nothing.
constexpr double steepness_weight = 0.02;
constexpr double lean_weight = 0.0005;
/// The search's first and last steps, in radians; the directions tried at each step; and the limit on its
/// rounds.
constexpr double first_direction_step = 0.3;
constexpr double last_direction_step = 2e-4;
constexpr int search_headings = 10;
constexpr int most_direction_rounds = 60;

/// In mm. A point that is farther from every damage belongs to none. Empirical.
constexpr int farthest_from_piece = 8;

double cost_of(Vec3 direction, const std::vector<Vec3>& normals, Vec3 outward) {
  double sum = 0;
  for (const Vec3 normal : normals) {
    const double rise = dot(normal, direction);
    sum += std::max(0.0, -rise) + steepness_weight * square(std::max(0.0, steep_rise - rise));
  }
  return sum / static_cast<double>(normals.size()) + lean_weight * (1 - dot(direction, outward));
}

/// A pattern search. It finds the floor of a cost that has one valley.
Vec3 cheapest_direction(Vec3 start, const std::function<double(Vec3)>& cost_at) {
  Vec3 best = start;
  double least = cost_at(best);
  double step = first_direction_step;
  for (int round = 0; round < most_direction_rounds && step > last_direction_step; ++round) {
    const Frame frame = Frame::facing({}, best);
    const double before = least;
    for (int k = 0; k < search_headings; ++k) {
      const Vec3 other = unit(frame.turn(at_height(step * heading(round + 2 * pi * k / search_headings), 1)));
      if (const double cost = cost_at(other); cost < least) std::tie(best, least) = std::pair(other, cost);
    }
    if (least == before) step /= 2;
  }
  return best;
}

}  // namespace

Vec3 clearest_direction(const DamageCluster& cluster) {
  std::vector<Vec3> normals;
  Vec3 outward;
  for (std::size_t k = 0; k < cluster.points.size();
       k += 1 + cluster.points.size() / most_direction_samples) {
    normals.push_back(cluster.points[k].scanned.normal);
    outward = outward + cluster.points[k].scanned.normal + cluster.points[k].foot.normal;
  }
  outward = norm(outward) > 0 ? unit(outward) : normals[0];
  return cheapest_direction(outward, [&](Vec3 direction) { return cost_of(direction, normals, outward); });
}

Vec3 narrowest_lip_direction(const DamageCluster& cluster, Vec3 start) {
  const std::size_t stride = 1 + cluster.points.size() / most_direction_samples;
  return cheapest_direction(start, [&](Vec3 direction) {
    double sum = 0;
    for (std::size_t k = 0; k < cluster.points.size(); k += stride) {
      const WearPoint& point = cluster.points[k];
      // The width of the lip, if the wall went up to the rim as it does here.
      const double lip = std::max(0.0, -dot(point.scanned.normal, direction)) * point.depth;
      sum += square(square(lip));
    }
    return sum;
  });
}

std::shared_ptr<const Chart> chart_along(Vec3 direction, const DamageCluster& cluster) {
  std::vector<Vec3> feet;
  feet.reserve(cluster.points.size());
  for (const WearPoint& point : cluster.points) feet.push_back(point.foot.at);
  const Vec3 along = spread_of(feet).frame.x;  // Undefined if the feet coincide.
  return std::make_shared<PlaneChart>(
      Frame::facing(centre_of(feet), direction, norm(along) > 0 ? along : Vec3{1, 0, 0}));
}

std::vector<DamageCluster> pieces_of(const DamageCluster& cluster, const FaceDamages& found) {
  std::vector<DamageCluster> pieces(found.damages.size(), {.area_each_mm2 = cluster.area_each_mm2});
  for (const WearPoint& point : cluster.points) {
    const Vec3 at = found.face.chart->to_chart(point.scanned.at);
    const int number = number_of(damage_beside(at, farthest_from_piece, found.face));
    if (number == 0) continue;
    pieces[number - 1].points.push_back(point);
    pieces[number - 1].fringe.push_back(point.scanned.at);
  }
  std::erase_if(pieces, [](const DamageCluster& piece) { return piece.points.empty(); });
  return pieces;
}

}  // namespace arcmend
