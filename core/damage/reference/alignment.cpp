#include "damage/reference/alignment.h"

#include <numeric>

#include "geometry/axis.h"
#include "geometry/least_squares.h"

namespace arcmend {
namespace {

/// The limit on iterations. Empirical.
constexpr int most_icp_rounds = 14;
/// A point is ignored if the cosine between its normal and the surface's is less. Empirical.
constexpr double least_pair_cosine = 0.5;
/// Points above the surface cannot be wear, so their inlier distance is this many times greater. Empirical.
constexpr double above_reach_factor = 1.5;
/// The damping of each step, as a share of the mean diagonal. Empirical.
constexpr double fine_icp_damping = 1e-6;
constexpr double rough_icp_damping = 1e-4;

/// In mm. The least inlier distance of a fine alignment. Empirical.
constexpr double least_fine_reach = 0.2;
/// A pose is seated in this many rounds, and the inlier distance above the surface starts at this many mm.
/// Empirical.
constexpr int seating_rounds = 16;
constexpr double first_seating_reach = 4;
/// The least inlier distance of a rough alignment is the sample spacing over this. Empirical.
constexpr double rough_reach_divisor = 4;
/// A fine alignment ends at an inlier distance of this many times the RMS residual, up to this many mm.
/// Empirical.
constexpr double final_reach_rms = 4;
constexpr double greatest_final_reach = 1.5;
/// Each round, the inlier distance moves towards this many standard deviations of the noise. It shrinks by a
/// factor between the next two. Empirical.
constexpr double icp_reach_sigmas = 4;
constexpr double fastest_reach_factor = 0.7;
constexpr double slowest_reach_factor = 0.9;
/// The fit has converged when the inlier distance is within this factor of its final value, and no point
/// moves by that distance over this divisor. Empirical.
constexpr double converged_reach_factor = 1.1;
constexpr double converged_motion_divisor = 100;

/// A point is on the surface only if the cosine between their normals is greater. Empirical.
constexpr double least_agreeing_cosine = 0.3;
/// The misfit of a point below the surface, where one above it has 1. Empirical.
constexpr double weight_of_wear = 0.4;
/// The misfit of an inlier at the limit of the tolerance, in a fine comparison. Empirical.
constexpr double fine_inlier_weight = 0.05;

SurfaceDistance::Reading read(const SurfaceDistance& surface_distance, const Surfel& point,
                              Precision precision) {
  return precision == Precision::Fine ? surface_distance.fine(point) : surface_distance.rough(point.at);
}

/// The inlier distances on the two sides of the surface.
struct Reach {
  double below = 0;
  double above = 0;
};

Alignment stepped(const Frame& pose, const Surfels& scan, const Spread& spread,
                  const SurfaceDistance& surface_distance, Reach reach, Precision precision) {
  const Vec3 centre = pose.to_parent(spread.frame.origin);
  const double size = spread.deviation.x;
  LeastSquares fit(6);
  std::vector<double> heights;
  for (const Surfel& surfel : scan) {
    const Surfel point = placed(surfel, pose);
    const SurfaceDistance::Reading reading = read(surface_distance, point, precision);
    const Vec3 normal = reading.foot.normal;
    if (dot(normal, point.normal) < least_pair_cosine) continue;
    const double weight = biweight(reading.miss(), reading.height > 0 ? reach.above : reach.below);
    if (weight == 0) continue;
    const auto pull = [&](Vec3 along, double gap) {
      const Vec3 moment = (1 / size) * cross(point.at - centre, along);
      fit.add(std::array{along.x, along.y, along.z, moment.x, moment.y, moment.z}, -gap, weight);
    };
    pull(normal, reading.height);
    if (reading.beyond > 0) pull(unit(point.at - reading.foot.at - reading.height * normal), reading.beyond);
    heights.push_back(reading.height);
  }
  const std::vector<double> step =
      fit.solve(precision == Precision::Fine ? fine_icp_damping : rough_icp_damping);
  const Vec3 turn = (1 / size) * Vec3{step[3], step[4], step[5]};
  Frame motion = norm(turn) > 0 ? Axis{centre, unit(turn)}.turning(norm(turn)) : Frame{};
  motion.origin = motion.origin + Vec3{step[0], step[1], step[2]};
  const double spread_of_heights =
      std::sqrt(std::inner_product(heights.begin(), heights.end(), heights.begin(), 0.0) /
                static_cast<double>(heights.size() + 1));
  return {motion.after(pose), robust_deviation(std::move(heights)), spread_of_heights};
}

}  // namespace

Alignment aligned(Frame pose, const Surfels& scan, const SurfaceDistance& surface_distance, double reach,
                  Precision precision) {
  const Spread spread = spread_of(points_of(scan));
  const double least_reach =
      precision == Precision::Fine ? least_fine_reach : surface_distance.spacing() / rough_reach_divisor;
  Alignment alignment{pose};
  for (int round = 0; round < most_icp_rounds; ++round) {
    const Frame before = alignment.pose;
    alignment =
        stepped(before, scan, spread, surface_distance, {reach, above_reach_factor * reach}, precision);
    const auto is_still = [&](const Surfel& p) {
      return distance(before.to_parent(p.at), alignment.pose.to_parent(p.at)) <
             reach / converged_motion_divisor;
    };
    // The RMS is used, not the median. Otherwise a part with one slightly undersize face would be pulled over
    // to that side.
    const double wanted = std::max(
        least_reach,
        precision == Precision::Fine ? std::min(final_reach_rms * alignment.rms, greatest_final_reach) : 0);
    if (reach < converged_reach_factor * wanted && std::ranges::all_of(scan, is_still)) break;
    reach = std::max({wanted, fastest_reach_factor * reach,
                      std::min(slowest_reach_factor * reach, icp_reach_sigmas * alignment.noise)});
  }
  return alignment;
}

Alignment seated(Frame pose, const Surfels& scan, const SurfaceDistance& surface_distance) {
  const Spread spread = spread_of(points_of(scan));
  Alignment alignment{pose};
  for (int round = 1; round <= seating_rounds; ++round) {
    const double above = std::lerp(first_seating_reach, least_fine_reach, 1.0 * round / seating_rounds);
    alignment =
        stepped(alignment.pose, scan, spread, surface_distance, {least_fine_reach, above}, Precision::Fine);
  }
  return alignment;
}

Agreement agreement_of(const Frame& pose, const Surfels& scan, const SurfaceDistance& surface_distance,
                       double tolerance, Precision precision) {
  const double each = 1 / static_cast<double>(scan.size());
  Agreement agreement;
  for (const Surfel& surfel : scan) {
    const Surfel point = placed(surfel, pose);
    const SurfaceDistance::Reading reading = read(surface_distance, point, precision);
    const double off = reading.miss() / tolerance;
    if (off < 1 && dot(reading.foot.normal, point.normal) > least_agreeing_cosine) {
      agreement.on += each;
      agreement.misfit +=
          each * (precision == Precision::Fine ? fine_inlier_weight : weight_of_wear) * square(off);
    } else if (reading.height < 0 && reading.beyond < -reading.height) {
      agreement.below += each;
    } else {
      agreement.above += each;
    }
  }
  agreement.misfit += weight_of_wear * agreement.below + agreement.above;
  return agreement;
}

}  // namespace arcmend
