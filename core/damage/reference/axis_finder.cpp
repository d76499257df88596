#include "damage/reference/axis_finder.h"

#include "base/random.h"
#include "geometry/least_squares.h"

namespace arcmend {
namespace {

/// The samples taken from a mesh. Empirical.
constexpr std::size_t axis_sample_count = 4000;
/// No axis is looked for in fewer samples. Empirical.
constexpr std::size_t fewest_axis_samples = 100;
/// RANSAC trials. Empirical.
constexpr int axis_attempts = 240;
/// Each trial is scored on at most this many samples. Empirical.
constexpr std::size_t axis_test_samples = 400;
/// A trial whose direction vector is shorter is degenerate. Empirical.
constexpr double least_direction_length = 1e-3;

/// The sine of the angle by which a normal may miss the axis. Empirical.
constexpr double greatest_axis_miss = 0.1;
/// That limit is scaled by the normal's radial part, but by no less than this. Empirical.
constexpr double least_miss_scale = 0.3;
/// A unit normal with a smaller radial part is on a flat face, and does not vote. Empirical.
constexpr double least_voting_radial = 0.2;
/// Votes are counted in this many sectors around the axis. Empirical.
constexpr std::size_t vote_sector_count = 36;
/// Under 1, so that support that is spread around the axis scores more.
constexpr double sector_vote_power = 0.7;
/// A sector is filled if it has more than the fullest one's share over this. Empirical.
constexpr double filled_sector_divisor = 5;

/// The iterations that refine the best trial. Empirical.
constexpr int axis_refine_rounds = 10;
/// The first inlier limit is this many times `greatest_axis_miss`. Empirical.
constexpr double first_miss_factor = 2;
/// Later limits are this many standard deviations of the misses, but no less than this sine. Empirical.
constexpr double axis_inlier_sigmas = 5;
constexpr double least_miss_limit = 0.03;
/// Radii count as at least this share of the part's spread, so that points near the axis do not dominate.
/// Empirical.
constexpr double least_radius_share = 0.1;
/// Normals this nearly parallel to the axis are left out of the deviation, as they meet any such axis.
/// Empirical.
constexpr double axial_normal_cosine = 0.98;
/// The damping of each step, as a share of the mean diagonal. Empirical.
constexpr double axis_fit_damping = 1e-6;

/// An axis needs this share of the normals to meet it, and this many filled sectors. Empirical.
constexpr double least_axis_share = 0.45;
constexpr int fewest_filled_sectors = 4;
/// A part is turned if more than this share of its normals point out from the axis. Empirical.
constexpr double least_outward_share = 0.08;

/// How many normals meet an axis. A flat face agrees with any axis perpendicular to it, so only round
/// surfaces vote.
struct Support {
  double share = 0;
  double outward_share = 0;
  double votes = 0;
  int sectors = 0;
};

Support support_for(const Axis& axis, const Surfels& surfels) {
  const Frame frame = axis.frame();
  const double each = 1 / static_cast<double>(surfels.size());
  std::array<double, vote_sector_count> round{};
  Support support;
  for (const Surfel& surfel : surfels) {
    const Vec3 normal = axis.parts_of(surfel.normal, surfel.at);
    if (!(std::abs(normal.z) < greatest_axis_miss * std::max(least_miss_scale, std::abs(normal.x)))) continue;
    support.share += each;
    if (std::abs(normal.x) < least_voting_radial) continue;
    if (normal.x > 0) support.outward_share += each;
    round[sector_of(frame.to_local(surfel.at).xy(), vote_sector_count)] += each;
  }
  const double fullest = std::ranges::max(round);
  for (const double share : round) {
    support.votes += std::pow(share, sector_vote_power);
    support.sectors += share > fullest / filled_sector_divisor;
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

/// Estimates an axis from a few random points. The attempts assume in turn a cylinder (2 points), a cone (3)
/// and any surface of revolution (7).
std::optional<Axis> guess(const Surfels& surfels, int attempt, Random& random) {
  Surfels few(std::array{2, 3, 7}[attempt % 3]);
  for (Surfel& surfel : few) surfel = surfels[random.next() % surfels.size()];
  Vec3 direction = cross(few[0].normal, few[1].normal);
  if (few.size() == 3) direction = cross(few[1].normal - few[0].normal, few[2].normal - few[0].normal);
  if (few.size() > 3) direction = screw_direction(few);
  return norm(direction) > least_direction_length ? std::optional(placed(direction, few)) : std::nullopt;
}

Axis refined(Axis axis, const Surfels& surfels, const Spread& spread) {
  double limit = first_miss_factor * greatest_axis_miss;
  for (int round = 0; round < axis_refine_rounds; ++round) {
    axis.point = axis.foot_of(spread.frame.origin);
    const Frame frame = axis.frame();
    const double size = spread.deviation.x;
    LeastSquares fit(4);
    std::vector<double> misses;
    for (const auto& [at, normal] : surfels) {
      const double miss = axis.parts_of(normal, at).z;
      if (std::abs(miss) > limit) continue;
      const double radius = std::max(axis.meridian_of(at).x, least_radius_share * size);
      const Vec3 by_shift = (1 / radius) * cross(axis.direction, normal);
      const Vec3 by_tilt = (1 / (radius * size)) * cross(at - axis.point, normal);
      fit.add(std::array{dot(by_shift, frame.x), dot(by_shift, frame.y), dot(by_tilt, frame.x),
                         dot(by_tilt, frame.y)},
              -miss, biweight(miss, limit));
      if (std::abs(dot(normal, axis.direction)) < axial_normal_cosine) misses.push_back(miss);
    }
    const std::vector<double> step = fit.solve(axis_fit_damping);
    axis = {frame.to_parent({step[0], step[1], 0}), unit(frame.turn({step[2] / size, step[3] / size, 1}))};
    limit = std::clamp(axis_inlier_sigmas * robust_deviation(std::move(misses)), least_miss_limit, limit);
  }
  return axis;
}

}  // namespace

std::optional<FoundAxis> find_axis(const Surfels& surfels) {
  if (surfels.size() < fewest_axis_samples) return std::nullopt;
  const Surfels jury = thinned(surfels, axis_test_samples);
  Random random(1);
  std::optional<Axis> best;
  double most_votes = 0;
  for (int attempt = 0; attempt < axis_attempts; ++attempt) {
    const std::optional<Axis> axis = guess(surfels, attempt, random);
    const double votes = axis ? support_for(*axis, jury).votes : 0;
    if (votes <= most_votes) continue;
    most_votes = votes;
    best = axis;
  }
  if (!best) return std::nullopt;
  const Axis axis = refined(*best, surfels, spread_of(points_of(surfels)));
  const Support support = support_for(axis, surfels);
  if (support.share < least_axis_share || support.sectors < fewest_filled_sectors) return std::nullopt;
  return FoundAxis{axis, support.outward_share > least_outward_share};
}

std::optional<FoundAxis> find_axis(const Mesh& mesh) {
  return find_axis(steadied(surfels_of(mesh, axis_sample_count)));
}

}  // namespace arcmend
