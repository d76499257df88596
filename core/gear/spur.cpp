#include "gear/spur.h"

#include "base/problem.h"

namespace arcmend {
namespace {

constexpr double greatest_sag = 0.002;

double involute(double angle) { return std::tan(angle) - angle; }

Vec2 turned(Vec2 point, double angle) {
  return point.x * heading(angle) + point.y * turned_left(heading(angle));
}

}  // namespace

Names names(GearForm /*tag*/) {
  static constexpr std::array<std::string_view, 3> words{"spur", "elliptical", "oval"};
  return words;
}

Names names(Flank /*tag*/) {
  static constexpr std::array<std::string_view, 2> words{"right", "left"};
  return words;
}

SpurGear::SpurGear(const GearData& data, double teeth) : data_(data), teeth_(teeth) {
  const auto impossible = [](const Phrase& why) { return InputError(ProblemCode::GearImpossible, {why}); };

  if (root_diameter() <= data.module) throw impossible(phrase("its teeth would meet at its centre"));
  if (tip_diameter() < base_diameter() + data.module / 2)
    throw impossible(phrase("its tips lie at or under its base circle"));
  if (2 * gap_angle(tip_diameter() / 2) >= pitch_angle())
    throw impossible(phrase("its teeth come to a point below their tips"));
  if (gap_angle(root_diameter() / 2) <= 0) throw impossible(phrase("its gaps close above their roots"));
}

double SpurGear::base_diameter() const {
  return reference_diameter() * std::cos(radians(data_.pressure_angle_deg));
}

double SpurGear::tooth_thickness() const {
  return data_.module * (pi / 2 + 2 * data_.shift * std::tan(radians(data_.pressure_angle_deg))) -
         data_.backlash;
}

double SpurGear::gap_angle(double radius) const {
  const double at_base = pitch_angle() / 2 - tooth_thickness() / reference_diameter() -
                         involute(radians(data_.pressure_angle_deg));
  return at_base + involute(std::acos(std::min(1.0, base_diameter() / 2 / radius)));
}

Range SpurGear::working_diameters() const {
  const double high = tip_diameter() - 0.3 * data_.module;
  const double low = std::max(base_diameter() + 0.05 * data_.module,
                              root_diameter() + (0.3 + 2 * data_.fillet) * data_.module);
  return {std::min(low, high - 0.1 * data_.module), high};
}

double SpurGear::excess_at(Vec2 point) const {
  const double from_gap = std::remainder(std::atan2(point.y, point.x), pitch_angle());
  return base_diameter() / 2 * (gap_angle(norm(point)) - std::abs(from_gap));
}

double SpurGear::roll_at(double diameter) const {
  return std::sqrt(std::max(0.0, square(diameter / base_diameter()) - 1));
}

std::vector<ProbePoint> SpurGear::probe_points(int tooth, Flank flank, Range diameters, int count) const {
  const Range on_flank{std::max(base_diameter(), root_diameter()), tip_diameter()};
  if (!on_flank.holds(diameters.low) || !on_flank.holds(diameters.high) || diameters.low >= diameters.high)
    throw InputError(ProblemCode::ProbesOffFlank,
                     {diameters.low, diameters.high, std::ceil(100 * on_flank.low) / 100, on_flank.high});
  const auto placed = [&](Vec2 vector) {
    vector = turned(vector, gap_angle(0));
    return flank == Flank::Right ? turned(vector, (tooth - 1) * pitch_angle())
                                 : turned({vector.x, -vector.y}, tooth * pitch_angle());
  };
  std::vector<ProbePoint> points;
  points.reserve(count);
  for (int k = 0; k < count; ++k) {
    // The arc length of an involute is proportional to the square of the roll angle.
    const double roll = std::sqrt(
        std::lerp(square(roll_at(diameters.low)), square(roll_at(diameters.high)), k / (count - 1.0)));
    const Vec2 normal = -1 * turned_left(heading(roll));
    points.push_back({roll, placed(base_diameter() / 2 * (heading(roll) + roll * normal)), placed(normal)});
  }
  return points;
}

Polyline SpurGear::tooth() const {
  const auto at_radius = [&](double radius) {
    return radius * heading(gap_angle(radius) - pitch_angle() / 2);
  };
  const Range rolls{roll_at(root_diameter()), roll_at(tip_diameter())};
  const int steps = std::max(
      4, ceil_to_int((rolls.high - rolls.low) * std::sqrt(base_diameter() * rolls.high / 16 / greatest_sag)));
  Polyline half;
  if (root_diameter() < base_diameter()) half.push_back(at_radius(root_diameter() / 2));
  for (int k = 0; k <= steps; ++k)
    half.push_back(
        at_radius(base_diameter() / 2 * std::hypot(1.0, std::lerp(rolls.low, rolls.high, 1.0 * k / steps))));
  const double corner = std::atan2(half.back().y, half.back().x);
  for (const double share : {0.6, 0.2}) half.push_back(tip_diameter() / 2 * heading(share * corner));
  Polyline whole = half;
  for (const Vec2 point : reversed(half)) whole.push_back({point.x, -point.y});
  return whole;
}

}  // namespace arcmend
