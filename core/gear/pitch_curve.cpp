#include "gear/pitch_curve.h"

#include <algorithm>

namespace arcmend {
namespace {

constexpr int steps = 7200;
constexpr double step = 2 * pi / steps;

}  // namespace

PitchCurve::PitchCurve(GearForm form, double long_half, double short_half)
    : form_(form), long_half_(long_half), short_half_(short_half), stations_{0} {
  for (int k = 0; k < steps; ++k)
    stations_.push_back(stations_.back() + distance(point(k * step), point((k + 1) * step)));
}

PitchCurve PitchCurve::of(const GearData& data) {
  const double ratio = data.form == GearForm::Spur ? 1 : std::sqrt(1 - square(data.eccentricity));
  const double long_half = pi * data.module * data.teeth / PitchCurve(data.form, 1, ratio).length();
  return {data.form, long_half, ratio * long_half};
}

Vec2 PitchCurve::point(double angle) const {
  const double a = long_half_;
  const double b = short_half_;
  if (form_ == GearForm::Oval) return 2 * a * b / (a + b - (a - b) * std::cos(2 * angle)) * heading(angle);
  return {a * std::cos(angle) - std::sqrt(square(a) - square(b)), b * std::sin(angle)};
}

PitchCurve::Station PitchCurve::at(double station) const {
  const auto next = std::upper_bound(stations_.begin() + 1, stations_.end() - 1, station);
  const double angle =
      step * (static_cast<double>(next - stations_.begin()) - (*next - station) / (*next - *(next - 1)));
  const Vec2 ahead = (0.5 / step) * (point(angle + step) - point(angle - step));
  const Vec2 bend = (1 / square(step)) * (point(angle + step) - 2 * point(angle) + point(angle - step));
  return {point(angle), -1 * turned_left(unit(ahead)), std::pow(norm(ahead), 3) / cross(ahead, bend)};
}

}  // namespace arcmend
