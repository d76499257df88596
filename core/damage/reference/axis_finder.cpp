#include "damage/reference/axis_finder.h"

#include "base/random.h"
#include "geometry/least_squares.h"

namespace arcmend {
namespace {

constexpr std::size_t sample_count = 4000;
constexpr double greatest_miss = 0.1;  // The sine of the angle by which a normal may pass the axis.
constexpr std::size_t sector_count = 36;

/// The normals that meet an axis. A flat face meets any axis square to it, so only round ones vote for one.
struct Support {
  double share = 0;
  double outward_share = 0;
  double votes = 0;
  int sectors = 0;
};

Support support_for(const Axis& axis, const Surfels& surfels) {
  const Frame frame = axis.frame();
  const double each = 1 / static_cast<double>(surfels.size());
  std::array<double, sector_count> round{};
  Support support;
  for (const Surfel& surfel : surfels) {
    const Vec3 normal = axis.parts_of(surfel.normal, surfel.at);
    if (!(std::abs(normal.z) < greatest_miss * std::max(0.3, std::abs(normal.x)))) continue;
    support.share += each;
    if (std::abs(normal.x) < 0.2) continue;
    if (normal.x > 0) support.outward_share += each;
    round[sector_of(frame.to_local(surfel.at).xy(), sector_count)] += each;
  }
  const double fullest = std::ranges::max(round);
  for (const double share : round) {
    support.votes += std::pow(share, 0.7);  // Rewards going far round.
    support.sectors += share > fullest / 5;
  }
  return support;
}

/// The line along `direction` that the normals pass nearest.
Axis placed(Vec3 direction, const Surfels& few) {
  const Frame frame = Frame::facing(few[0].at, direction);
  LeastSquares fit(2);
  for (const Surfel& surfel : few) {
    const Vec3 side = cross(surfel.normal, frame.z);
    fit.add(std::array{dot(side, frame.x), dot(side, frame.y)}, dot(side, surfel.at - frame.origin));
  }
  const std::vector<double> at = fit.solve(1e-9);
  return {frame.to_parent({at[0], at[1], 0}), frame.z};
}

/// The direction of the screw motion that slides the surface along itself.
Vec3 screw_direction(const Surfels& few) {
  const Spread spread = spread_of(points_of(few));
  LeastSquares fit(6);
  for (const auto& [at, n] : few) {
    const Vec3 moment = (1 / (spread.deviation.x + 1e-9)) * cross(at - spread.frame.origin, n);
    fit.add(std::array{moment.x, moment.y, moment.z, n.x, n.y, n.z}, 0);
  }
  const std::vector<double> screw = fit.null_vector();
  return {screw[0], screw[1], screw[2]};
}

/// Takes a few points for a cylinder's, a cone's, or those of any surface of revolution.
std::optional<Axis> guess(const Surfels& surfels, int attempt, Random& random) {
  Surfels few(std::array{2, 3, 7}[attempt % 3]);
  for (Surfel& surfel : few) surfel = surfels[random.next() % surfels.size()];
  Vec3 direction = cross(few[0].normal, few[1].normal);
  if (few.size() == 3) direction = cross(few[1].normal - few[0].normal, few[2].normal - few[0].normal);
  if (few.size() > 3) direction = screw_direction(few);
  return norm(direction) > 1e-3 ? std::optional(placed(direction, few)) : std::nullopt;
}

Axis refined(Axis axis, const Surfels& surfels, const Spread& spread) {
  double limit = 2 * greatest_miss;
  for (int round = 0; round < 10; ++round) {
    axis.point = axis.foot_of(spread.frame.origin);
    const Frame frame = axis.frame();
    const double size = spread.deviation.x;
    LeastSquares fit(4);
    std::vector<double> misses;
    for (const auto& [at, normal] : surfels) {
      const double miss = axis.parts_of(normal, at).z;
      if (std::abs(miss) > limit) continue;
      const double radius = std::max(axis.meridian_of(at).x, 0.1 * size);
      const Vec3 by_shift = (1 / radius) * cross(axis.direction, normal);
      const Vec3 by_tilt = (1 / (radius * size)) * cross(at - axis.point, normal);
      fit.add(std::array{dot(by_shift, frame.x), dot(by_shift, frame.y), dot(by_tilt, frame.x),
                         dot(by_tilt, frame.y)},
              -miss, biweight(miss, limit));
      if (std::abs(dot(normal, axis.direction)) < 0.98) misses.push_back(miss);
    }
    const std::vector<double> step = fit.solve(1e-6);
    axis = {frame.to_parent({step[0], step[1], 0}), unit(frame.turn({step[2] / size, step[3] / size, 1}))};
    limit = std::clamp(5 * robust_deviation(std::move(misses)), 0.03, limit);
  }
  return axis;
}

}  // namespace

std::optional<FoundAxis> find_axis(const Surfels& surfels) {
  if (surfels.size() < 100) return std::nullopt;
  const Surfels jury = thinned(surfels, 400);
  Random random(1);
  std::optional<Axis> best;
  double most_votes = 0;
  for (int attempt = 0; attempt < 240; ++attempt) {
    const std::optional<Axis> axis = guess(surfels, attempt, random);
    const double votes = axis ? support_for(*axis, jury).votes : 0;
    if (votes <= most_votes) continue;
    most_votes = votes;
    best = axis;
  }
  if (!best) return std::nullopt;
  const Axis axis = refined(*best, surfels, spread_of(points_of(surfels)));
  const Support support = support_for(axis, surfels);
  if (support.share < 0.45 || support.sectors < 4) return std::nullopt;
  return FoundAxis{axis, support.outward_share > 0.08};
}

std::optional<FoundAxis> find_axis(const Mesh& mesh) {
  return find_axis(steadied(surfels_of(mesh, sample_count)));
}

}  // namespace arcmend
