#include "damage/reference/alignment.h"

#include <numeric>

#include "geometry/axis.h"
#include "geometry/least_squares.h"

namespace arcmend {
namespace {

SurfaceDistance::Reading read(const SurfaceDistance& surface_distance, const Surfel& point,
                              Precision precision) {
  return precision == Precision::Fine ? surface_distance.fine(point) : surface_distance.rough(point.at);
}

Alignment stepped(const Frame& pose, const Surfels& scan, const Spread& spread,
                  const SurfaceDistance& surface_distance, double reach, Precision precision) {
  const Vec3 centre = pose.to_parent(spread.frame.origin);
  const double size = spread.deviation.x;
  LeastSquares fit(6);
  std::vector<double> heights;
  for (const Surfel& surfel : scan) {
    const Surfel point = placed(surfel, pose);
    const SurfaceDistance::Reading reading = read(surface_distance, point, precision);
    const Vec3 normal = reading.foot.normal;
    if (dot(normal, point.normal) < 0.5) continue;
    const double weight = biweight(reading.miss(), reading.height > 0 ? 1.5 * reach : reach);
    if (weight == 0) continue;
    const auto pull = [&](Vec3 along, double gap) {
      const Vec3 moment = (1 / size) * cross(point.at - centre, along);
      fit.add(std::array{along.x, along.y, along.z, moment.x, moment.y, moment.z}, -gap, weight);
    };
    pull(normal, reading.height);
    if (reading.beyond > 0) pull(unit(point.at - reading.foot.at - reading.height * normal), reading.beyond);
    heights.push_back(reading.height);
  }
  const std::vector<double> step = fit.solve(precision == Precision::Fine ? 1e-6 : 1e-4);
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
  const double least_reach = precision == Precision::Fine ? 0.2 : surface_distance.spacing() / 4;
  Alignment alignment{pose};
  for (int round = 0; round < 14; ++round) {
    const Frame before = alignment.pose;
    alignment = stepped(before, scan, spread, surface_distance, reach, precision);
    const auto is_still = [&](const Surfel& p) {
      return distance(before.to_parent(p.at), alignment.pose.to_parent(p.at)) < reach / 100;
    };
    // By the mean square, or a part with one face a hair undersize would be pulled over to that side.
    const double wanted =
        std::max(least_reach, precision == Precision::Fine ? std::min(4 * alignment.rms, 1.5) : 0);
    if (reach < 1.1 * wanted && std::ranges::all_of(scan, is_still)) break;
    reach = std::max({wanted, 0.7 * reach, std::min(0.9 * reach, 4 * alignment.noise)});
  }
  return alignment;
}

Agreement agreement_of(const Frame& pose, const Surfels& scan, const SurfaceDistance& surface_distance,
                       double tolerance, Precision precision) {
  constexpr double weight_of_wear = 0.4;
  const double each = 1 / static_cast<double>(scan.size());
  Agreement agreement;
  for (const Surfel& surfel : scan) {
    const Surfel point = placed(surfel, pose);
    const SurfaceDistance::Reading reading = read(surface_distance, point, precision);
    const double off = reading.miss() / tolerance;
    if (off < 1 && dot(reading.foot.normal, point.normal) > 0.3) {
      agreement.on += each;
      agreement.misfit += each * (precision == Precision::Fine ? 0.05 : weight_of_wear) * square(off);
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
