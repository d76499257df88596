#include "simulate/deposit.h"

#include "geometry/planar/field_filters.h"

namespace arcmend {
namespace {

/// The length of seam in mm that one drop stands for. Empirical.
constexpr double drop_length = 1.0;

/// In a weave, the greatest length in mm of the tool's path for one drop. Empirical.
constexpr double woven_drop_length = 2.3;

/// A woven move may exceed a whole number of drops by this share of a drop before it gets another. Empirical.
constexpr double drop_count_slack = 0.03;

/// How far from the wire a drop's metal can flow, in bead widths. Empirical.
constexpr double reach_in_widths = 0.75;

/// The chart's stretch is measured this many mm above the surface. Empirical.
constexpr double drop_stretch_height = 1.5;

/// Each move is divided into drops separately, so that every cycle is deposited in the same way.
std::vector<Drop> woven_drops(const WeldPath& path, const Chart& chart, const BeadModel& model) {
  std::vector<Drop> drops;
  WeldSetting setting{0, 0};
  BeadShape bead;
  for (std::size_t k = 1; k < path.points.size(); ++k) {
    const WeldPoint& from = path.points[k - 1];
    const WeldPoint& to = path.points[k];
    if (setting != path.setting_at(to)) bead = model.shape(setting = path.setting_at(to));
    const double way = distance(chart.to_space(from.at), chart.to_space(to.at));
    const double seam = way * setting.speed_m_min / to.speed_m_min;
    const int count = ceil_to_int(std::max(way / woven_drop_length, seam / drop_length) - drop_count_slack);
    for (int n = 0; n < count; ++n) {
      const WeldPoint point = between(from, to, (n + 0.5) / count);
      drops.push_back({point.at, bead.section_mm2 * seam / count, bead.curvature(),
                       reach_in_widths * bead.width, seam / count, way / count * 0.06 / to.speed_m_min,
                       point.lean});
    }
  }
  return drops;
}

}  // namespace

std::vector<Drop> drops_of(const WeldPath& path, const Chart& chart, const BeadModel& model) {
  if (path.is_woven()) return woven_drops(path, chart, model);
  const std::vector<WeldPoint>& points = path.points;
  std::vector<double> stations(points.size());
  for (std::size_t k = 1; k < points.size(); ++k) {
    stations[k] = stations[k - 1] + distance(chart.to_space(points[k - 1].at), chart.to_space(points[k].at));
  }
  std::vector<Drop> drops;
  if (points.empty() || stations.back() <= 0) return drops;
  const double step = stations.back() / std::max(1, round_to_int(stations.back() / drop_length));
  for (std::size_t k = 1; k < points.size(); ++k) {
    const BeadShape bead = spread_out(model.shape(path.setting_at(points[k])), path.spread);
    while (true) {
      const double station = (static_cast<double>(drops.size()) + 0.5) * step;
      if (station > stations[k]) break;
      const double t = (station - stations[k - 1]) / (stations[k] - stations[k - 1]);
      drops.push_back({mix(points[k - 1].at, points[k].at, t), bead.section_mm2 * step, bead.curvature(),
                       reach_in_widths * bead.width, step, step * 0.06 / points[k].speed_m_min,
                       mix(points[k - 1].lean, points[k].lean, t)});
    }
  }
  return drops;
}

void Depositor::lay(const Drop& drop) {
  const Grid& grid = surface_.grid();
  const double ground = height_at(surface_, drop.at.xy());
  if (!is_metal(ground)) return;
  const Vec2 cell = grid.cell * chart_.stretch(at_height(drop.at.xy(), ground + drop_stretch_height));
  const Cap cap{grid.in_cells(drop.at.xy()), cell, drop.curvature, drop.reach, drop.volume_mm3};
  const auto base = static_cast<float>(ground);
  last_rise_ = pool_.fill(surface_, cap, base + last_rise_) - base;
}

void Depositor::lay(const WeldPath& path, const BeadModel& model) {
  for (const Drop& drop : drops_of(path, chart_, model)) lay(drop);
}

}  // namespace arcmend
