#include "bead/calibration.h"

#include <algorithm>
#include <map>

namespace arcmend {
namespace {

/// Width and height in mm. With a poor table, a fitted line can fall to zero at one end. Settings that give a
/// smaller bead than this are not covered.
constexpr BeadSize smallest_bead{1.0, 0.2};

LineFit fit_line(const std::vector<TableRow>& rows, double TableRow::* figure) {
  Vec2 mean;
  for (const TableRow& row : rows)
    mean = mean + (1 / static_cast<double>(rows.size())) * Vec2{row.current_a, row.*figure};
  double xx = 0;
  double xy = 0;
  double yy = 0;
  for (const TableRow& row : rows) {
    const Vec2 d = Vec2{row.current_a, row.*figure} - mean;
    xx += d.x * d.x;
    xy += d.x * d.y;
    yy += d.y * d.y;
  }
  const double slope = xy / xx;
  return {mean.y - slope * mean.x, slope, yy > 1e-12 ? slope * xy / yy : 1};
}

Range holding(const std::optional<Range>& range, double value) {
  return range ? Range{std::min(range->low, value), std::max(range->high, value)} : Range{value, value};
}

SpeedFit fit_speed(const std::vector<TableRow>& rows) {
  SpeedFit fit{rows[0].speed_m_min,
               {rows[0].current_a, rows[0].current_a},
               std::nullopt,
               fit_line(rows, &TableRow::width),
               fit_line(rows, &TableRow::height)};
  for (const TableRow& row : rows) {
    fit.currents_a = holding(fit.currents_a, row.current_a);
    if (row.measured) fit.measured_currents_a = holding(fit.measured_currents_a, row.current_a);
  }
  return fit;
}

}  // namespace

Calibration::Calibration(const WireTable& wire)
    : wire_name_(wire.name),
      voltage_(fit_line(wire.rows, &TableRow::voltage_v)),
      rows_(wire.rows),
      diameter_(wire.diameter),
      is_one_setting_(wire.is_one_setting) {
  std::vector<TableRow> fed = wire.rows;
  std::erase_if(fed, [](const TableRow& row) { return row.wire_feed_m_min <= 0; });
  if (std::ranges::any_of(fed, [&](const TableRow& row) { return row.current_a != fed[0].current_a; }))
    wire_feed_ = fit_line(fed, &TableRow::wire_feed_m_min);
  std::map<double, std::vector<TableRow>> by_speed;
  for (const TableRow& row : wire.rows) by_speed[row.speed_m_min].push_back(row);
  for (const auto& [speed, rows] : by_speed) fits_.push_back(fit_speed(rows));
}

Range Calibration::currents_a() const {
  Range all = fits_.front().currents_a;
  for (const SpeedFit& fit : fits_) all = holding(holding(all, fit.currents_a.low), fit.currents_a.high);
  return all;
}

std::pair<const SpeedFit&, const SpeedFit&> Calibration::bracket(double speed_m_min) const {
  std::size_t faster = 0;
  while (faster + 1 < fits_.size() && fits_[faster].speed_m_min < speed_m_min - 1e-9) ++faster;
  const bool between = faster > 0 && fits_[faster].speed_m_min > speed_m_min + 1e-9;
  return {fits_[between ? faster - 1 : faster], fits_[faster]};
}

Range Calibration::currents_at(double speed_m_min) const {
  const auto [slower, faster] = bracket(speed_m_min);
  return {std::max(slower.currents_a.low, faster.currents_a.low),
          std::min(slower.currents_a.high, faster.currents_a.high)};
}

bool Calibration::covers(WeldSetting setting) const {
  const BeadSize bead = size(setting);
  return speeds_m_min().holds(setting.speed_m_min) &&
         currents_at(setting.speed_m_min).holds(setting.current_a) && bead.width >= smallest_bead.width &&
         bead.height >= smallest_bead.height;
}

void Calibration::require(WeldSetting setting) const {
  if (covers(setting)) return;
  const Range speeds = speeds_m_min();
  if (!speeds.holds(setting.speed_m_min)) {
    throw InputError(ProblemCode::OutsideTable,
                     {phrase("speed"), setting.speed_m_min, speeds.low, speeds.high, "m/min"});
  }
  Range currents = currents_at(setting.speed_m_min);
  while (currents.low < currents.high && !covers({currents.low, setting.speed_m_min})) ++currents.low;
  while (currents.low < currents.high && !covers({currents.high, setting.speed_m_min})) --currents.high;
  throw InputError(ProblemCode::OutsideTable,
                   {phrase("current"), setting.current_a, currents.low, currents.high, "A"});
}

bool Calibration::is_measured(WeldSetting setting) const {
  const auto measured = [&](const SpeedFit& fit) {
    return fit.measured_currents_a && fit.measured_currents_a->holds(setting.current_a);
  };
  const auto [slower, faster] = bracket(setting.speed_m_min);
  return measured(slower) && measured(faster);
}

BeadSize Calibration::size(WeldSetting setting) const {
  const auto [slower, faster] = bracket(setting.speed_m_min);
  const double span = faster.speed_m_min - slower.speed_m_min;
  const double t = span > 0 ? (setting.speed_m_min - slower.speed_m_min) / span : 0;
  return {std::lerp(slower.width.at(setting.current_a), faster.width.at(setting.current_a), t),
          std::lerp(slower.height.at(setting.current_a), faster.height.at(setting.current_a), t)};
}

}  // namespace arcmend
