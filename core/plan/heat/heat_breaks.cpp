#include "plan/heat/heat_breaks.h"

#include "plan/heat/part_heat.h"
#include "plan/path/restart.h"
#include "simulate/interpass.h"

namespace arcmend {
namespace {

/// The time from one crater to the next start that the planner assumes.
constexpr double usual_gap_s = 5;
/// A bead is finished, however hot, if less than this many mm of it are left.
constexpr double shortest_rest = 60;
/// A stop on the outline is put off by at most this many mm.
constexpr double longest_delay = 150;
/// The height of a bead near its crater, as a share of its full height.
constexpr double crater_height_share = 0.7;

}  // namespace

std::optional<PlannedHeat> planned_heat_of(const Survey& survey, const PlanSettings& settings,
                                           const SpeedTable& speeds) {
  if (!settings.heat_breaks) return std::nullopt;
  const HeatSettings& heat = settings.heat;
  const Temperatures limits = temperatures_of(
      heat, {bulk_of(survey, heat).thickness, speeds[0].bead.heat_input_kj_mm, heat.hydrogen_ml_100g});
  return PlannedHeat{temperature_model_of(survey, heat, limits.preheat_c), limits.greatest_interpass_c};
}

std::vector<WeldPath> broken_for_heat(WeldPath seam, const Region& outline, std::size_t face,
                                      const PlanContext& context, PlannedHeat& heat) {
  const BeadShape& shape = context.speeds.nominal();
  const double least_rest = std::max(shortest_rest, context.settings.shortest_bead);
  std::vector<WeldPath> beads;
  while (true) {
    context.progress.check();
    const std::vector<Drop> drops = drops_of(seam, context.chart, context.model);
    if (drops.empty()) break;
    const double length = static_cast<double>(drops.size()) * drops[0].length;
    std::optional<double> too_hot_from;
    const auto stops = [&](double station, Vec2 place, double ahead_c) {
      if (ahead_c <= heat.limit_c || station < shortest_heat_bead || station > length - least_rest)
        return false;
      too_hot_from = too_hot_from.value_or(station);
      return distance_to_outline(outline, place) > outline_widths * shape.width ||
             station > *too_hot_from + longest_delay;
    };
    const HotBead bead{face, drops, watts_of(seam, context.model)};
    wait_for(bead, shortest_heat_bead, heat.limit_c, heat.model);
    const std::optional<double> stop = burn(bead, stops, heat.model);
    heat.model.pass(usual_gap_s);
    if (!stop) break;
    beads.push_back(piece_of(seam, {0, *stop}, context.chart));
    seam = restarted(beads.back(), piece_of(seam, {*stop, infinity}, context.chart),
                     crater_height_share * shape.height, context.chart);
  }
  beads.push_back(std::move(seam));
  return beads;
}

}  // namespace arcmend
