#include "simulate/dwell.h"

namespace arcmend {
namespace {

/// A robot that stops at a corner loses v/a. It stops for a right angle or more, and for a slighter turn its
/// velocity changes by less.
double seconds_lost(Vec3 in, Vec3 out, double speed_m_min, double acceleration_mm_s2) {
  return std::min(1.0, 1 - dot(unit(in), unit(out))) * speed_m_min / 0.06 / acceleration_mm_s2;
}

void add_corners(std::vector<Drop>& drops, const WeldPath& path, const Chart& chart,
                 double acceleration_mm_s2) {
  const std::vector<WeldPoint>& points = path.points;
  double station = 0;
  for (std::size_t k = 1; k + 1 < points.size(); ++k) {
    const Vec3 corner = chart.to_space(points[k].at);
    const Vec3 in = corner - chart.to_space(points[k - 1].at);
    station += norm(in);
    Drop& drop = drops[std::min(static_cast<std::size_t>(station / drops[0].length), drops.size() - 1)];
    const double seconds = seconds_lost(in, chart.to_space(points[k + 1].at) - corner, points[k].speed_m_min,
                                        acceleration_mm_s2);
    drop.volume_mm3 *= 1 + seconds / drop.seconds;
    drop.seconds += seconds;
  }
}

}  // namespace

double crater_current_a(double current_a, double crater_current_pct, const Calibration& table) {
  return std::max(current_a * crater_current_pct / 100, table.currents_a().low);
}

std::vector<Drop> with_dwells(std::vector<Drop> drops, const WeldPath& path, const Chart& chart,
                              const BeadModel& model, Dwell dwell) {
  if (drops.empty()) return drops;
  if (!path.is_woven()) add_corners(drops, path, chart, dwell.acceleration_mm_s2);
  const double current_a = crater_current_a(path.current_a, dwell.crater_current_pct, model.calibration);
  const double share = model.melting
                           ? model.melting->mm3_min(current_a) / model.melting->mm3_min(path.current_a)
                           : current_a / path.current_a;
  Drop& last = drops.back();
  last.volume_mm3 *= 1 + share * dwell.crater_s / last.seconds;
  return drops;
}

}  // namespace arcmend
