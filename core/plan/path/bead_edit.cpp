#include "plan/path/bead_edit.h"

#include "base/numbers.h"
#include "plan/path/seam.h"

namespace arcmend {
namespace {

/// For a sideways correction, the bead's direction is measured over this many mm each way. Empirical.
constexpr double side_span = 3;

/// The shortest ramp of a correction, in mm. Empirical.
constexpr double shortest_ramp = 0.5;

/// A ramp that changes the speed gets one more step for each of these lengths, in mm. Empirical.
constexpr double speed_ramp_step = 10;

/// A ramp adds no point within this many mm of an existing one. Empirical.
constexpr double least_point_gap = 0.1;

/// Two starts within this many mm belong to the same bead. Empirical.
constexpr double same_place = 0.5;

WeldPath backwards(WeldPath path) {
  std::vector<WeldPoint>& points = path.points;
  std::ranges::reverse(points);
  for (std::size_t k = points.size() - 1; k > 0; --k) points[k].speed_m_min = points[k - 1].speed_m_min;
  return path;
}

double share_at(const Correction& correction, double station) {
  return std::clamp((station - correction.from) / std::max(correction.ramp, shortest_ramp), 0.0, 1.0);
}

/// The stations of the path's points, plus those that the correction's ramp needs.
std::vector<double> stations_for(const Seam& seam, const Correction& correction) {
  const int steps = correction.speed == 1 ? 1 : 1 + floor_to_int(correction.ramp / speed_ramp_step);
  std::vector<double> stations = seam.stations();
  for (int k = 0; k <= steps; ++k) {
    const double station = correction.from + std::max(correction.ramp, shortest_ramp) * k / steps;
    const auto is_near = [&](double other) { return std::abs(other - station) < least_point_gap; };
    if (station < seam.length() && std::ranges::none_of(stations, is_near)) stations.push_back(station);
  }
  std::ranges::sort(stations);
  return stations;
}

/// The planned speed times `factor`, moved back towards the planned speed until the bead table covers it.
double covered_speed(WeldSetting planned, double factor, const Calibration& table) {
  const int own = round_to_int(100 * planned.speed_m_min);
  int wanted = round_to_int(own * factor);
  while (wanted != own && !table.covers({planned.current_a, wanted / 100.0})) wanted += wanted > own ? -1 : 1;
  return wanted / 100.0;
}

WeldPath corrected(const WeldPath& path, const Correction& correction, const Chart& chart,
                   const Calibration& table) {
  const Seam seam(path, chart);
  WeldPath result{path.current_a, {}, path.spread};
  for (const double station : stations_for(seam, correction)) {
    const double share = share_at(correction, station);
    WeldPoint point = seam.at(station);
    point.at =
        point.at + share * at_height(correction.left * seam.left_at(station, side_span), correction.up);
    point.speed_m_min =
        covered_speed({path.current_a, point.speed_m_min}, std::lerp(1.0, correction.speed, share), table);
    result.points.push_back(point);
  }
  result.points[0].speed_m_min = result.points[1].speed_m_min;
  return result;
}

}  // namespace

Names names(EditKind /*tag*/) {
  static constexpr std::array<std::string_view, 3> words{"delete", "reverse", "correct"};
  return words;
}

bool BeadName::means(const BeadName& planned) const {
  return layer == planned.layer && number == planned.number &&
         (!start || !planned.start || distance(*start, *planned.start) < same_place);
}

EditedSeam edited(WeldPath seam, std::span<const BeadEdit> edits, const Chart& chart,
                  const Calibration& table) {
  if (std::ranges::count(edits, EditKind::Delete, &BeadEdit::kind) > 0) return {};
  if (std::ranges::count(edits, EditKind::Reverse, &BeadEdit::kind) % 2 == 1)
    seam = backwards(std::move(seam));
  std::vector<Correction> corrections;
  for (const BeadEdit& edit : edits) {
    if (edit.kind == EditKind::Correct)
      seam = corrected(seam, corrections.emplace_back(edit.correction), chart, table);
  }
  if (corrections.empty()) return {std::move(seam)};
  return {std::move(seam), [corrections](double station) {
            Swing swing;
            for (const Correction& correction : corrections) {
              swing.amplitude *= std::lerp(1.0, correction.amplitude, share_at(correction, station));
              swing.frequency *= std::lerp(1.0, correction.frequency, share_at(correction, station));
            }
            return swing;
          }};
}

}  // namespace arcmend
