#include "gear/tooth_wear.h"

#include <map>

#include "base/numbers.h"
#include "base/problem.h"

namespace arcmend {
namespace {

struct Reading {
  double radius = 0;
  double excess = 0;
};

using Readings = std::vector<std::array<std::vector<Reading>, 2>>;

/// The angle of a point from X, in tooth pitches. It is never negative.
double turn_of(Vec2 point, const SpurGear& gear) {
  return std::fmod(std::atan2(point.y, point.x) + 2 * pi, 2 * pi) / gear.pitch_angle();
}

std::pair<std::size_t, std::size_t> flank_at(Vec2 point, const SpurGear& gear) {
  const auto halves = static_cast<std::size_t>(2 * turn_of(point, gear));
  return {halves / 2 % gear.data().teeth, halves % 2};
}

/// The normal of the involute through a point, out of the metal.
Vec2 normal_at(Vec2 point, const SpurGear& gear) {
  const double cosine = std::min(1.0, gear.base_diameter() / 2 / norm(point));
  const double hand = flank_at(point, gear).second == 0 ? -1 : 1;
  return std::sqrt(1 - square(cosine)) * unit(point) + hand * cosine * turned_left(unit(point));
}

std::optional<FlankMetrics> metrics_of(const std::vector<Reading>& readings, const SpurGear& gear) {
  if (readings.empty()) return std::nullopt;
  const auto off = [&](const Reading& reading) {
    return std::abs(reading.radius - gear.reference_diameter() / 2);
  };
  const double nearest = off(std::ranges::min(readings, {}, off));
  FlankMetrics metrics{{infinity, -infinity}};
  double count = 0;
  for (const Reading& reading : readings) {
    metrics.deviation = metrics.deviation.with(reading.excess);
    metrics.mean += reading.excess / static_cast<double>(readings.size());
    if (off(reading) < nearest + 0.1 * gear.data().module)
      metrics.at_reference = std::lerp(metrics.at_reference, reading.excess, 1 / ++count);
  }
  return metrics;
}

std::vector<ToothMetrics> teeth_of(const Readings& readings, const SpurGear& gear) {
  const double round = gear.reference_diameter() / gear.base_diameter();
  std::vector<ToothMetrics> teeth(readings.size());
  for (std::size_t k = 0; k < teeth.size(); ++k)
    teeth[k].flanks = {metrics_of(readings[k][0], gear), metrics_of(readings[k][1], gear)};
  for (std::size_t k = 0; k < teeth.size(); ++k) {
    const std::optional<FlankMetrics> right = teeth[k].flanks[0];
    const std::optional<FlankMetrics> left = teeth[k].flanks[1];
    const std::optional<FlankMetrics> before = teeth[(k + teeth.size() - 1) % teeth.size()].flanks[0];
    if (right && left) teeth[k].thickness_error = round * (right->at_reference + left->at_reference);
    if (right && before) teeth[k].pitch_error = round * (before->at_reference - right->at_reference);
  }
  return teeth;
}

/// Measures the height that each tooth has lost, at the middle of its tip land, in strips across the face
/// width.
void add_tip_losses(std::vector<ToothMetrics>& teeth, const Surfels& points, const SpurGear& gear,
                    double strip) {
  const double half_land = 0.5 - gear.gap_angle(gear.tip_diameter() / 2) / gear.pitch_angle();
  std::map<std::pair<std::size_t, int>, std::vector<double>> radii;
  for (const auto& [at, normal] : points) {
    const bool is_on_land = std::abs(std::fmod(turn_of(at.xy(), gear), 1) - 0.5) < 0.6 * half_land;
    if (is_on_land && dot(normal.xy(), unit(at.xy())) > 0.5 &&
        norm(at.xy()) > gear.root_diameter() / 2 - gear.data().module)
      radii[{flank_at(at.xy(), gear).first, floor_to_int(at.z / strip)}].push_back(norm(at.xy()));
  }
  for (const auto& [place, values] : radii) {
    std::optional<double>& loss = teeth[place.first].tip_loss;
    if (values.size() > 2) loss = std::max(loss.value_or(0), gear.tip_diameter() / 2 - median_of(values));
  }
}

}  // namespace

double ToothMetrics::greatest_wear() const {
  double wear = 0;
  for (const std::optional<FlankMetrics>& flank : flanks)
    wear = std::max(wear, -flank.value_or(FlankMetrics{}).deviation.low);
  return wear;
}

std::vector<ToothMetrics> probed_teeth(const SpurGear& gear, const std::vector<Vec2>& centres,
                                       double ball_radius) {
  const Range flank{std::max(gear.base_diameter(), gear.root_diameter()) / 2 - 0.05,
                    gear.tip_diameter() / 2 + 0.05};
  Readings readings(gear.data().teeth);
  for (std::size_t k = 0; k < centres.size(); ++k) {
    const Vec2 centre = centres[k];
    const double excess = gear.excess_at(centre) - ball_radius;
    const double radius = norm(centre - (ball_radius + excess) * normal_at(centre, gear));
    if (!flank.holds(radius) || std::abs(excess) > gear.data().module / 2)
      throw InputError(ProblemCode::ProbeAstray, {static_cast<double>(k + 1), centre.x, centre.y});
    const auto [tooth, side] = flank_at(centre, gear);
    readings[tooth][side].push_back({radius, excess});
  }
  return teeth_of(readings, gear);
}

std::vector<ToothMetrics> scanned_teeth(const SpurGear& gear, const Mesh& scan, const Frame& pose) {
  constexpr std::size_t fewest_in_a_patch = 5;
  const double patch = std::max(2.5, 0.15 * gear.data().module);
  Surfels points = surfels_of(scan, static_cast<std::size_t>(std::clamp(2 * area_of(scan), 1e5, 1.5e6)));
  for (Surfel& point : points) point = {pose.to_local(point.at), pose.turn_back(point.normal)};
  std::erase_if(
      points, [&](const Surfel& point) { return !Range{0.05, 0.95}.holds(point.at.z / gear.data().width); });

  std::map<std::tuple<std::size_t, std::size_t, int, int>, std::vector<double>> patches;
  const Range working = gear.working_diameters();
  for (const auto& [at, normal] : points) {
    if (!working.holds(2 * norm(at.xy())) || dot(normal.xy(), normal_at(at.xy(), gear)) < 0.85) continue;
    const auto [tooth, side] = flank_at(at.xy(), gear);
    patches[{tooth, side, floor_to_int(norm(at.xy()) / patch), floor_to_int(at.z / patch)}].push_back(
        gear.excess_at(at.xy()));
  }
  Readings readings(gear.data().teeth);
  for (const auto& [place, values] : patches) {
    const auto [tooth, side, ring, level] = place;
    if (values.size() >= fewest_in_a_patch)
      readings[tooth][side].push_back({(ring + 0.5) * patch, median_of(values)});
  }
  std::vector<ToothMetrics> teeth = teeth_of(readings, gear);
  add_tip_losses(teeth, points, gear, patch);
  return teeth;
}

}  // namespace arcmend
