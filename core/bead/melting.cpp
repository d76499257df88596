#include "bead/melting.h"

#include "base/numbers.h"
#include "bead/wire_feed.h"

namespace arcmend {
namespace {

std::vector<TableRow> measured_rows(const Calibration& table) {
  std::vector<TableRow> rows = table.rows();
  if (std::ranges::any_of(rows, &TableRow::measured))
    std::erase_if(rows, [](const TableRow& row) { return !row.measured; });
  return rows;
}

double laid_mm3_min(const TableRow& row, Profile profile) {
  return section_of({row.width, row.height}, profile) * 1000 * row.speed_m_min;
}

/// Least squares. A rate that would not rise all through the table's currents is fitted as a·I alone.
Melting fitted_to_beads(const Calibration& table, Profile profile) {
  std::array<double, 3> powers{};
  Vec2 sums;
  for (const TableRow& row : measured_rows(table)) {
    const double i = row.current_a;
    powers = {powers[0] + i * i, powers[1] + i * i * i, powers[2] + square(i * i)};
    sums = sums + laid_mm3_min(row, profile) * Vec2{i, i * i};
  }
  const Melting proportional{{0, sums.x / powers[0], 0}};
  const double determinant = powers[0] * powers[2] - square(powers[1]);
  if (determinant < 1e-6 * powers[0] * powers[2]) return proportional;
  const double a = (sums.x * powers[2] - sums.y * powers[1]) / determinant;
  const double b = (sums.y * powers[0] - sums.x * powers[1]) / determinant;
  const Range currents = table.currents_a();
  const bool rises = a + b * currents.low > 0 && a + 2 * b * currents.high > 0;
  return rises ? Melting{{0, a, b}} : proportional;
}

}  // namespace

Names names(Profile /*tag*/) {
  static constexpr std::array<std::string_view, 3> words{"parabola", "cosine", "arc"};
  return words;
}

double section_of(BeadSize size, Profile profile) {
  const auto [w, h] = size;
  switch (profile) {
    case Profile::Parabola:
      return 2 * w * h / 3;
    case Profile::Cosine:
      return 2 * w * h / pi;
    case Profile::Arc:
      break;
  }
  const double radius = (square(w / 2) + square(h)) / (2 * h);
  return square(radius) * std::acos(1 - h / radius) - (radius - h) * w / 2;
}

std::vector<std::pair<int, double>> beads_over_wire(const Calibration& table, Profile profile,
                                                    double efficiency_pct) {
  std::vector<std::pair<int, double>> ratios;
  const std::optional<double> diameter = table.diameter();
  for (const TableRow& row : measured_rows(table)) {
    if (diameter && row.wire_feed_m_min > 0)
      ratios.emplace_back(row.line, laid_mm3_min(row, profile) * 100 / efficiency_pct /
                                        fed_mm3_min(row.wire_feed_m_min, *diameter));
  }
  return ratios;
}

Melting melting_of(const Calibration& table, Profile profile, double efficiency_pct) {
  std::vector<double> ratios;
  for (const auto& [line, ratio] : beads_over_wire(table, profile, efficiency_pct)) ratios.push_back(ratio);
  const std::optional<LineFit>& feed = table.wire_feed();
  if (!feed || ratios.empty() || !credible_bead_over_wire.holds(median_of(ratios)) ||
      feed->at(table.currents_a().low) <= 0 || feed->slope <= 0)
    return fitted_to_beads(table, profile);
  const double per_feed = fed_mm3_min(1, table.diameter().value_or(0)) * efficiency_pct / 100;
  return {{per_feed * feed->intercept, per_feed * feed->slope, 0}, true};
}

}  // namespace arcmend
