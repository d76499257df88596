#include "robot/path/heat_estimate.h"

#include "simulate/interpass.h"

namespace arcmend {
namespace {

/// Reheating is asked for when the part is this far under its least interpass temperature. Empirical.
constexpr double reheat_margin_c = 1;
/// A layer's temperatures are kept as they are this many seconds after its last bead.
constexpr double map_delay_s = 3;
/// A bead that would run into metal this far over the limit starts cooler by the excess. Empirical.
constexpr double greatest_excess_c = 70;
constexpr int headroom_rounds = 2;
/// No bead waits for a temperature nearer than this to the least one, or to the shop's. Empirical.
constexpr double least_start_margin_c = 40;

void check_overheating(const HeatInput& input, const TemperatureModel& part, HeatEstimate& estimate) {
  const Temperatures& limits = estimate.temperatures;
  if (estimate.peak_c <= limits.greatest_interpass_c + limits.tolerable_rise_c) return;
  const BeadMetrics& total = input.validation.total;
  const double minutes =
      limits.tolerable_rise_c * part.mean().capacity_j_k() * total.seconds / total.heat_j / 60;
  estimate.problems.push_back({ProblemCode::Overheats,
                               {std::round(estimate.peak_c), limits.greatest_interpass_c,
                                std::max(0.2, std::floor(10 * minutes) / 10)}});
}

/// Welds the bead, and returns the hottest metal that it runs into.
double burn_whole(const HotBead& bead, TemperatureModel& part) {
  double peak_c = -infinity;
  const auto note = [&](double /*station*/, Vec2 /*place*/, double ahead_c) {
    peak_c = std::max(peak_c, ahead_c);
    return false;
  };
  burn(bead, note, part);
  // A very small part is hot all through before the heat counts as that of an earlier pass.
  return std::max(peak_c, part.mean().temperature_c());
}

/// Waits until the bead starts cooler by `excess_c`, and returns the seconds.
double wait_for_headroom(const HotBead& bead, double excess_c, const HeatInput& input,
                         const Temperatures& limits, TemperatureModel& part) {
  const double now_c =
      std::max(part.celsius_at(bead.face, bead.drops[0].at.xy()), part.mean().temperature_c());
  const double coldest_c =
      std::max({limits.least_interpass_c, limits.preheat_c, input.settings.shop_c}) + least_start_margin_c;
  return wait_for(bead, input.cooled_length, std::max(coldest_c, now_c - excess_c), part);
}

/// Waits for a bead and welds it. Returns the seconds waited.
double weld(const Bead& bead, const HeatInput& input, TemperatureModel& part, HeatEstimate& estimate) {
  const BeadModel& model = input.wires[bead.wire];
  const std::vector<Drop> drops = drops_of(bead.path, *input.survey.faces[bead.face].chart, model);
  BeadHeat& own =
      estimate.beads.emplace_back(BeadHeat{part.mean().temperature_c(), part.mean().temperature_c()});
  if (drops.empty()) return 0;
  const Temperatures& limits = estimate.temperatures;
  const HotBead hot{bead.face, drops, watts_of(bead.path, model)};
  double waited_s = wait_for(hot, input.cooled_length, limits.greatest_interpass_c, part);
  TemperatureModel welded = part;
  double ahead_c = burn_whole(hot, welded);
  // On a small part, even the shortest bead heats its own way, so it must start cooler.
  for (int round = 0; round < headroom_rounds && input.cooled_length > 0; ++round) {
    const double excess_c = ahead_c - limits.greatest_interpass_c - greatest_excess_c;
    const double more_s = excess_c > 0 ? wait_for_headroom(hot, excess_c, input, limits, part) : 0;
    if (more_s == 0) break;
    waited_s += more_s;
    ahead_c = burn_whole(hot, welded = part);
  }
  const double start_c = part.celsius_at(bead.face, drops[0].at.xy());
  estimate.peak_interpass_c = std::max(estimate.peak_interpass_c, start_c);
  const double coldest_c = std::min(start_c, part.mean().temperature_c());
  if (coldest_c < limits.least_interpass_c - reheat_margin_c && estimate.problems.empty())
    estimate.problems.push_back(
        {ProblemCode::ReheatNeeded, {1.0 * bead.layer, std::round(coldest_c), limits.least_interpass_c}});
  estimate.peak_ahead_c = std::max(estimate.peak_ahead_c, ahead_c);
  own = {start_c, std::max(start_c, ahead_c)};
  part = std::move(welded);
  const double crater_s = input.motion.crater_s;
  part.burn(bead.face, drops.back().at.xy(), hot.watts * crater_s * input.motion.crater_current_pct / 100,
            crater_s);
  estimate.peak_c = std::max(estimate.peak_c, part.mean().temperature_c());
  return waited_s;
}

}  // namespace

HeatEstimate estimate_heat(const Toolpath& toolpath, const HeatInput& input, const Progress& progress) {
  const std::vector<Bead>& beads = input.plan.beads;
  ARCMEND_REQUIRE(toolpath.operations.size() == beads.size());
  const HeatSettings& settings = input.settings;
  const PartBulk bulk = bulk_of(input.survey, settings);
  const WeldConditions coldest{bulk.thickness, beads.empty() ? 1 : input.validation.least_heat_input_kj_mm,
                               settings.hydrogen_ml_100g};
  const Temperatures limits = temperatures_of(settings, coldest);
  HeatEstimate estimate{limits, bulk, coldest, limits.preheat_c, limits.preheat_c, limits.preheat_c};
  if (limits.preheat_c > settings.shop_c) estimate.preheat_c = limits.preheat_c;
  estimate.cooling_s.resize(beads.size());
  TemperatureModel part = temperature_model_of(input.survey, settings, limits.preheat_c);
  for (std::size_t k = 0; k < beads.size(); ++k) {
    progress.check();
    const double waited_s = weld(beads[k], input, part, estimate);
    if (k > 0) estimate.cooling_s[k - 1] = waited_s;
    const bool is_last = k + 1 == beads.size();
    if (is_last || beads[k + 1].layer != beads[k].layer) {
      TemperatureModel later = part;
      later.pass(map_delay_s);
      estimate.after_layers.resize(beads[k].layer, later);
    }
    if (!is_last) part.pass(input.motion.bead_wait_s + toolpath.travel_seconds(k + 1));
  }
  check_overheating(input, part, estimate);
  return estimate;
}

Toolpath with_heat_stops(Toolpath toolpath, const HeatEstimate& heat) {
  if (toolpath.is_dry) return toolpath;
  ARCMEND_REQUIRE(toolpath.operations.empty() ||
                  toolpath.operations.back().beads_before < heat.cooling_s.size());
  toolpath.preheat_c = heat.preheat_c;
  for (Operation& operation : toolpath.operations)
    operation.cooling_s = heat.cooling_s[operation.beads_before];
  return toolpath;
}

}  // namespace arcmend
