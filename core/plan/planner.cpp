#include "plan/planner.h"

#include "geometry/field_filters.h"
#include "plan/face_planner.h"
#include "plan/stock.h"

namespace arcmend {
namespace {

/// Whether the torch, within its tilt limit, could stand on the normal nearly all over the damage.
bool is_gentle(const FaceBrief& brief, const PlanSettings& settings) {
  const Face& face = brief.face;
  const HeightField smooth = blurred(face.worn, 1.5);
  const double limit = std::tan(radians(settings.torch.greatest_tilt_deg));
  double steep = 0;
  double cells = 0;
  face.worn.grid().for_each([&](Cell c) {
    if (face.labels[c] == DamageId::None) return;
    steep += norm(slope_at(smooth, *face.chart, c)) > limit;
    ++cells;
  });
  return steep < 0.05 * cells;
}

/// In millimetres of mean stock, with a price on the peak and on each start. A low spot rules a plan out.
double cost_of(const FacePlan& result, const FaceBrief& brief, const PlanSettings& settings) {
  const std::optional<Stock> stock = stock_of(result.surface, brief.face, brief.damages);
  if (!stock || stock->least < settings.allowance) return infinity;
  return stock->mean + 0.2 * stock->greatest + 0.05 * static_cast<double>(result.plan.beads.size());
}

/// A plate keeps flat layers, whose upright torch any three-axis machine can follow. So does a helix, or a
/// repair of one layer, where there is nothing to choose.
Plan best_plan(const FaceBrief& brief, Shape shape, const Workshops& shops, const Progress& progress) {
  const PlanSettings& settings = shops.base.settings;
  FacePlan first = plan_face(brief, settings.layering.value_or(Layering::Flat), shops, progress);
  if (settings.layering || shape == Shape::Plane || std::ranges::any_of(brief.damages, &Damage::goes_round) ||
      std::ranges::count(first.plan.regions, LayerKind::Fill, &PlannedRegion::kind) == 0 ||
      !is_gentle(brief, settings))
    return std::move(first.plan);
  FacePlan conformal = plan_face(brief, Layering::Conformal, shops, progress.silent());
  return std::move(cost_of(conformal, brief, settings) < cost_of(first, brief, settings) ? conformal.plan
                                                                                         : first.plan);
}

template <class T>
void append(std::vector<T>& all, std::vector<T> more) {
  std::ranges::move(more, std::back_inserter(all));
}

void require_damage(const Survey& survey, DamageId id) {
  const auto count = static_cast<double>(survey.damages.size());
  if (number_of(id) < 1 || number_of(id) > count)
    throw InputError(ProblemCode::NoSuchDamage, {1.0 * number_of(id), count});
}

}  // namespace

std::vector<Damage> damages_to_weld(const Survey& survey, std::size_t face, const PlanSettings& settings) {
  std::vector<Damage> damages;
  std::ranges::copy_if(survey.damages, std::back_inserter(damages), [&](const Damage& d) {
    return d.face == face && d.can_be_welded() && std::ranges::count(settings.left_out, d.id) == 0;
  });
  return damages;
}

Grid work_window(const Survey& survey, std::size_t face, const Wires& wires, const PlanSettings& settings) {
  Box box;
  for (const Damage& damage : damages_to_weld(survey, face, settings)) box.add(damage.bounds);
  const Grid& grid = survey.faces[face].worn.grid();
  if (box.empty()) return {grid.origin, grid.cell, 0, 0};
  const double margin = std::max({site_margin(SpeedLadder(wires.base, settings)),
                                  site_margin(SpeedLadder(wires[Wire::Top], settings.for_top_wire())), 15.0});
  return grid.window_round(box.grown(margin));
}

Plan plan_repair(const Survey& survey, const Wires& wires, const PlanSettings& settings,
                 std::size_t most_points_in_a_bead, const Progress& progress) {
  for (const DamageId id : settings.left_out) require_damage(survey, id);
  for (const PatternOverride& rule : settings.overrides) {
    if (rule.damage) require_damage(survey, *rule.damage);
  }
  const PlanSettings top_settings = settings.for_top_wire();
  const SpeedLadder speeds(wires.base, settings);
  const SpeedLadder top_speeds(wires[Wire::Top], top_settings);
  progress.report(Stage::Planning, 0);
  Plan plan;
  double done = 0;
  for (std::size_t k = 0; k < survey.faces.size(); ++k) {
    const Face& face = survey.faces[k];
    const FaceBrief brief{face,
                          damages_to_weld(survey, k, settings),
                          work_window(survey, k, wires, settings),
                          plan.layer_count(),
                          {60 * settings.longest_arc_minutes, most_points_in_a_bead}};
    const Workshops shops{{*face.chart, wires.base, settings, speeds, progress.silent()},
                          {*face.chart, wires[Wire::Top], top_settings, top_speeds, progress.silent()}};
    double share = 0;
    for (const Damage& damage : brief.damages) share += damage.volume_mm3 / survey.lost_mm3();
    Plan more = best_plan(brief, survey.shape, shops, progress.part(done, done + share));
    done += share;
    append(plan.beads, std::move(more.beads));
    append(plan.regions, std::move(more.regions));
    if (plan.problems.empty()) plan.problems = std::move(more.problems);
  }
  return plan;
}

}  // namespace arcmend
