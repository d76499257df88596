#include "plan/planner.h"

#include <utility>

#include "base/numbers.h"
#include "geometry/planar/field_filters.h"
#include "plan/face_planner.h"
#include "plan/model/skin_core.h"
#include "plan/model/stock.h"

namespace arcmend {
namespace {

/// The worn surface is blurred over this many mm before its slope is measured. Empirical.
constexpr double slope_blur = 1.5;

/// Conformal layers are tried only if less than this share of the damage exceeds the tilt limit. Empirical.
constexpr double greatest_steep_share = 0.05;

/// Costs in mm of mean stock, when layerings are compared: of one mm of peak stock, and of an arc start.
/// Empirical.
constexpr double layering_price_of_peak = 0.2;
constexpr double layering_price_of_start = 0.05;

/// The least margin in mm of the work window round the damages and taught beads. Empirical.
constexpr double least_window_margin = 15.0;

/// Whether the torch can follow the surface normal over nearly all the damage, within its tilt limit.
bool is_gentle(const FaceInput& input, const PlanSettings& settings) {
  const Face& face = input.face;
  const HeightField smooth = blurred(face.worn, slope_blur);
  const double limit = std::tan(radians(settings.torch.greatest_tilt_deg));
  double steep = 0;
  double cells = 0;
  face.worn.grid().for_each([&](Cell c) {
    if (face.labels[c] == DamageId::None) return;
    steep += norm(slope_at(smooth, *face.chart, c)) > limit;
    ++cells;
  });
  return steep < greatest_steep_share * cells;
}

/// The mean stock in mm, plus a price for the peak and for each arc start. Infinite if any spot is too low.
double cost_of(const FacePlan& result, const FaceInput& input, const PlanSettings& settings) {
  const std::optional<Stock> stock = stock_of(result.surface, input.face, input.damages);
  if (!stock || stock->least < settings.allowance) return infinity;
  if (result.worst.count() > 0) {
    const HeightField worst = worst_stock_of(result.worst, settings.tolerances, input.face);
    const auto is_low = [&](const Damage& damage) {
      return lowest_over(worst, input.face, damage).stock < clean_up_stock;
    };
    if (std::ranges::any_of(input.damages, is_low)) return infinity;
  }
  return stock->mean + layering_price_of_peak * stock->greatest +
         layering_price_of_start * static_cast<double>(result.plan.beads.size());
}

/// Plans one face, with the cheaper layering unless the settings name one. Nothing is compared on a plate,
/// where flat layers keep the torch upright for a three-axis machine; nor for a helix, skin and core, or a
/// repair of one layer. Those get flat layers, except on a solid that is built up.
FacePlan best_plan(FaceInput input, const Survey& survey, const PlanContexts& contexts,
                   const Progress& progress) {
  const PlanSettings& settings = contexts.base.settings;
  if (settings.layering || survey.shape == Shape::Plane || contexts.core ||
      std::ranges::any_of(input.damages, &Damage::goes_round))
    return plan_face(input,
                     settings.layering.value_or(survey.is_built ? Layering::Conformal : Layering::Flat),
                     contexts, progress);
  // The layering is chosen without the edits. Otherwise an edit could change the choice, and with it the bead
  // that the edit refers to.
  const std::span<const BeadEdit> edits = std::exchange(input.edits, {});
  FacePlan best = plan_face(input, Layering::Flat, contexts, progress);
  if (std::ranges::count(best.plan.regions, LayerKind::Fill, &PlannedRegion::kind) > 0 &&
      is_gentle(input, settings)) {
    FacePlan conformal = plan_face(input, Layering::Conformal, contexts, progress.silent());
    if (cost_of(conformal, input, settings) < cost_of(best, input, settings)) best = std::move(conformal);
  }
  if (edits.empty()) return best;
  input.edits = edits;
  return plan_face(input, best.plan.has_conformal_layers() ? Layering::Conformal : Layering::Flat, contexts,
                   progress.silent());
}

/// Throws InputError if the weave is wider than every damage. If it fits the widest, it is narrowed to fit
/// the others.
void require_room_to_weave(const Survey& survey, const PlanSettings& settings) {
  const double across = settings.weave.amplitude * cycle_of(settings.weave).breadth();
  double widest = 0;
  for (std::size_t k = 0; k < survey.faces.size(); ++k) {
    for (const Damage& damage : damages_to_weld(survey, k, settings)) {
      if (widest >= across) return;
      const Field<DamageId>& labels = survey.faces[k].labels;
      const Field<DamageId> near =
          labels.cropped(labels.grid().window(damage.bounds.grown(1)), DamageId::None);
      const Mask others =
          make_field<std::uint8_t>(near.grid(), [&](std::size_t n) { return near[n] != damage.id; });
      widest = std::max(widest, 2.0 * std::ranges::max(distance_to(others).values()));
    }
  }
  if (widest > 0 && widest < across)
    throw InputError(ProblemCode::WeaveWiderThanDamage, {across, rounded(widest, 1)});
}

std::vector<TaughtPasses> taught_passes_on(std::size_t face, const Survey& survey, const Wires& wires,
                                           const PlanSettings& settings) {
  std::vector<TaughtPasses> all_taught = taught_passes_of(survey, wires.base, settings);
  std::erase_if(all_taught, [&](const TaughtPasses& taught_passes) { return taught_passes.face != face; });
  return all_taught;
}

void require_damage(const Survey& survey, DamageId id) {
  const auto count = static_cast<double>(survey.damages.size());
  if (number_of(id) < 1 || number_of(id) > count)
    throw InputError(ProblemCode::NoSuchDamage, {1.0 * number_of(id), count});
}

}  // namespace

std::vector<Damage> damages_to_weld(const Survey& survey, std::size_t face, const PlanSettings& settings) {
  std::vector<Damage> damages;
  std::ranges::copy_if(survey.damages, std::back_inserter(damages),
                       [&](const Damage& d) { return d.face == face && settings.welds(d); });
  return damages;
}

Grid work_window(const Survey& survey, std::size_t face, const Wires& wires, const PlanSettings& settings) {
  Box box;
  for (const Damage& damage : damages_to_weld(survey, face, settings)) box.add(damage.bounds);
  for (const TaughtPasses& taught_passes : taught_passes_on(face, survey, wires, settings)) {
    for (const Polyline& pass : taught_passes.layers.back())
      box.add(bounds_of(pass).grown(taught_passes.speeds.nominal().width));
  }
  const Grid& grid = survey.faces[face].worn.grid();
  if (box.empty()) return {grid.origin, grid.cell, 0, 0};
  double margin = least_window_margin;
  for (const Wire wire : {Wire::Base, Wire::Top, Wire::Butter})
    margin = std::max(margin, deposit_margin(SpeedTable(wires[wire], settings.for_wire(wire))));
  return grid.window_round(box.grown(margin + 2 * settings.tolerances.position));
}

Plan plan_repair(const Survey& survey, const Wires& wires, const PlanSettings& settings,
                 std::size_t most_points_in_a_bead, const Progress& progress) {
  for (const DamageId id : settings.left_out) require_damage(survey, id);
  for (const DamageId id : settings.accepted) require_damage(survey, id);
  for (const PatternOverride& rule : settings.overrides) {
    if (rule.damage) require_damage(survey, *rule.damage);
  }
  const PlanSettings top_settings = settings.for_wire(Wire::Top);
  const PlanSettings butter_settings = settings.for_wire(Wire::Butter);
  const SpeedTable speeds(wires.base, settings);
  const SpeedTable butter_speeds(wires[Wire::Butter], butter_settings);
  const SpeedTable top_speeds(wires[Wire::Top], top_settings);
  const PlanSettings core_settings = settings.skin_core.is_on ? for_core(settings) : settings;
  const BeadModel core_model = for_core(wires.base);
  const SpeedTable core_speeds(core_model, core_settings);
  require_room_to_weave(survey, settings);
  progress.report(Stage::Planning, 0);
  Plan plan;
  double done = 0;
  std::optional<PlannedHeat> heat = planned_heat_of(survey, settings, speeds);
  for (std::size_t k = 0; k < survey.faces.size(); ++k) {
    const Face& face = survey.faces[k];
    const FaceInput input{face,
                          damages_to_weld(survey, k, settings),
                          work_window(survey, k, wires, settings),
                          plan.layer_count(),
                          {60 * settings.longest_arc_minutes, most_points_in_a_bead, settings.shortest_bead},
                          k,
                          taught_passes_on(k, survey, wires, settings),
                          settings.edits,
                          settings.tolerances,
                          std::move(heat)};
    PlanContexts contexts{
        {*face.chart, wires.base, settings, speeds, progress.silent()},
        {*face.chart, wires[Wire::Top], top_settings, top_speeds, progress.silent()},
        {*face.chart, wires[Wire::Butter], butter_settings, butter_speeds, progress.silent()}};
    if (settings.skin_core.is_on)
      contexts.core.emplace(*face.chart, core_model, core_settings, core_speeds, progress.silent());
    double share = 0;
    for (const Damage& damage : input.damages) share += damage.volume_mm3 / std::max(survey.lost_mm3(), 1.0);
    FacePlan welded = best_plan(input, survey, contexts, progress.part(done, done + share));
    Plan& more = welded.plan;
    heat = std::move(welded.heat);
    done += share;
    append(plan.beads, std::move(more.beads));
    append(plan.regions, std::move(more.regions));
    append(plan.edits_made, std::move(more.edits_made));
    if (plan.problems.empty()) plan.problems = std::move(more.problems);
  }
  return plan;
}

}  // namespace arcmend
