#include "simulate/deposit.h"

#include "geometry/field_filters.h"

namespace arcmend {
namespace {

constexpr double drop_length = 1.0;
constexpr double woven_drop_length = 2.3;  // Of the tool's path.
constexpr double reach_in_widths = 0.75;
constexpr float out_of_reach = 1e9F;

/// Each move is cut by itself, so that every cycle is laid alike.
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
    const int count = ceil_to_int(std::max(way / woven_drop_length, seam / drop_length) - 0.03);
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

// The volume under the cap is convex and piecewise linear in the apex, so Newton's method cannot miss.
float Depositor::apex_holding(float depth_sum, float guess) const {
  const float* levels = levels_.data();
  const std::size_t count = levels_.size();
  float apex = guess;
  for (int round = 0; round < 60; ++round) {
    float held = 0;
    float wet = 0;
#pragma omp simd reduction(+ : held, wet)
    for (std::size_t k = 0; k < count; ++k) {
      const float depth = apex - levels[k];
      held += depth > 0 ? depth : 0;
      wet += depth > 0 ? 1.0F : 0.0F;
    }
    apex += wet > 0 ? (depth_sum - held) / wet : 1;
    // The error left after a step is of the order of the square of the error before it.
    if (std::abs(depth_sum - held) < 0.02F * depth_sum) break;
  }
  return apex;
}

void Depositor::lay(const Drop& drop) {
  const Grid& grid = surface_.grid();
  const double ground = height_at(surface_, drop.at.xy());
  if (!is_metal(ground)) return;
  const Vec2 cell = grid.cell * chart_.stretch(at_height(drop.at.xy(), ground + 1.5));
  const Vec2 middle = grid.in_cells(drop.at.xy());
  const Vec2 reach{drop.reach / cell.x, drop.reach / cell.y};
  const auto [first, last] = grid.cells_between(middle - reach, middle + reach);
  const int columns = last.i - first.i + 1;
  const int rows = last.j - first.j + 1;
  if (columns <= 0 || rows <= 0) return;

  column_sags_.resize(columns);
  sags_.resize(static_cast<std::size_t>(columns) * rows);
  levels_.resize(sags_.size());
  const auto sag_at = [&](double offset) { return static_cast<float>(drop.curvature * square(offset)); };
  for (int i = 0; i < columns; ++i) column_sags_[i] = sag_at((first.i + i - middle.x) * cell.x);
  const float greatest_sag = sag_at(drop.reach);
  for (int j = 0; j < rows; ++j) {
    const float row_sag = sag_at((first.j + j - middle.y) * cell.y);
    const float* heights = &surface_[first + Cell{0, j}];
    float* sags = &sags_[j * columns];
    float* levels = &levels_[j * columns];
#pragma omp simd
    for (int i = 0; i < columns; ++i) {
      const float sag = row_sag + column_sags_[i];
      sags[i] = sag <= greatest_sag ? sag : out_of_reach;
      levels[i] = heights[i] + sags[i];
    }
  }
  const auto base = static_cast<float>(ground);
  const float apex = apex_holding(static_cast<float>(drop.volume_mm3 / (cell.x * cell.y)), base + last_rise_);
  last_rise_ = apex - base;
  for (int j = 0; j < rows; ++j) {
    float* heights = &surface_[first + Cell{0, j}];
    const float* sags = &sags_[j * columns];
#pragma omp simd
    for (int i = 0; i < columns; ++i) heights[i] = apex - sags[i] > heights[i] ? apex - sags[i] : heights[i];
  }
}

void Depositor::lay(const WeldPath& path, const BeadModel& model) {
  for (const Drop& drop : drops_of(path, chart_, model)) lay(drop);
}

}  // namespace arcmend
