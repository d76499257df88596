#include "validate/validation.h"

#include "base/numbers.h"
#include "base/parallel.h"
#include "plan/planner.h"
#include "simulate/torch_clearance.h"

namespace arcmend {
namespace {

/// The share of the predicted metal that is deposited in the second simulation, which shows how the stock
/// depends on an error of the bead model.
constexpr double lean_metal_share = 0.9;

/// A bead's crest has one point for this many drops. Empirical.
constexpr std::size_t drops_per_crest_point = 3;

BeadMetrics metrics_of(const Bead& bead, const std::vector<Drop>& drops, const BeadModel& model) {
  BeadMetrics metrics;
  for (const Drop& drop : drops) {
    metrics.length += drop.length;
    metrics.seconds += drop.seconds;
    metrics.volume_mm3 += drop.volume_mm3;
  }
  const double speed = bead.path.points[0].seam_speed_m_min();
  const double watts = model.shape({bead.path.current_a, speed}).heat_input_kj_mm * 1000 * speed / 0.06;
  metrics.heat_j = watts * metrics.seconds;
  return metrics;
}

/// Adds a problem, unless the same damage already has one of that kind.
void report_once(Validation& validation, Problem problem) {
  const auto same = [&](const Problem& other) {
    return other.code == problem.code && other.figures[0] == problem.figures[0];
  };
  if (std::ranges::none_of(validation.problems, same)) validation.problems.push_back(std::move(problem));
}

std::vector<Vec3> crest_of(const std::vector<Drop>& drops, const HeightField& surface, const Chart& chart) {
  std::vector<Vec3> crest;
  for (std::size_t k = 0; k < drops.size(); k += drops_per_crest_point) {
    const float height = surface.value_or(drops[k].at.xy(), no_metal);
    if (is_metal(height)) crest.push_back(chart.to_space(at_height(drops[k].at.xy(), height)));
  }
  return crest;
}

void weld_bead(const Bead& bead, const Survey& survey, const BeadModel& model, Nozzle nozzle,
               Validation& validation) {
  const Chart& chart = *survey.faces[bead.face].chart;
  const std::vector<Drop> drops = drops_of(bead.path, chart, model);
  HeightField& surface = validation.surfaces[bead.face];
  const TorchLog log = lay_and_check_clearance(drops, surface, chart, nozzle);
  validation.crests.push_back(crest_of(drops, surface, chart));
  const double damage = number_of(bead.damage);
  if (log.nozzle_hit)
    report_once(validation,
                {ProblemCode::NozzleHit, {damage, 1.0 * bead.layer}, chart.to_space(*log.nozzle_hit)});
  if (log.tip_astray) {
    report_once(validation, {ProblemCode::TipAstray,
                             {damage, 1.0 * bead.layer, rounded(log.tip_error, 1)},
                             chart.to_space(*log.tip_astray)});
  }
  const BeadMetrics metrics = metrics_of(bead, drops, model);
  validation.beads.push_back(metrics);
  if (bead.wire == Wire::Top) validation.top_wire_mm3 += metrics.volume_mm3;
  validation.total = {validation.total.length + metrics.length, validation.total.seconds + metrics.seconds,
                      validation.total.volume_mm3 + metrics.volume_mm3,
                      validation.total.heat_j + metrics.heat_j};
  for (const WeldPoint& point : bead.path.points) {
    validation.greatest_heat_input_kj_mm = std::max(
        validation.greatest_heat_input_kj_mm, model.shape(bead.path.setting_at(point)).heat_input_kj_mm);
  }
}

/// Deposits the bead with only `lean_metal_share` of its metal.
void weld_lean(const Bead& bead, const Survey& survey, const BeadModel& model,
               std::vector<HeightField>& surfaces) {
  const Chart& chart = *survey.faces[bead.face].chart;
  Depositor depositor(surfaces[bead.face], chart);
  for (Drop drop : drops_of(bead.path, chart, model)) {
    drop.volume_mm3 *= lean_metal_share;
    depositor.lay(drop);
  }
}

void check_fill(const Face& face, const Damage& damage, double allowance, Validation& validation) {
  const Stock stock = stock_of(validation.surfaces[damage.face], face, {&damage, 1}).value_or(Stock{});
  validation.damages.push_back({damage.id, stock});
  validation.stock = combined(validation.stock, stock);
  if (stock.least >= allowance) return;
  validation.problems.push_back({ProblemCode::Underfilled,
                                 {1.0 * number_of(damage.id), std::floor(100 * stock.least) / 100, allowance},
                                 stock.least_at});
}

/// The simulation proves nothing beside a wall whose shape is not known. The survey puts `RoughWalls` at the
/// damage's deepest point.
void check_walls(const Survey& survey, const PlanSettings& settings, Validation& validation) {
  for (const Problem& problem : survey.problems) {
    if (problem.code != ProblemCode::RoughWalls || survey.damages.empty()) continue;
    const Damage& damage = *std::ranges::min_element(survey.damages, {}, [&](const Damage& other) {
      return distance(survey.place_of(other), problem.place.value_or(Vec3{}));
    });
    if (settings.welds(damage))
      report_once(validation, {ProblemCode::ScanTooCoarse, {1.0 * number_of(damage.id)}, problem.place});
  }
}

}  // namespace

Validation validate_plan(const Survey& survey, const Plan& plan, const Wires& wires,
                         const PlanSettings& settings, const Progress& progress) {
  for (const Bead& bead : plan.beads) ARCMEND_REQUIRE(bead.face < survey.faces.size());
  progress.report(Stage::Validating, 0);
  Validation validation;
  for (std::size_t k = 0; k < survey.faces.size(); ++k)
    validation.surfaces.push_back(
        survey.faces[k].worn.cropped(work_window(survey, k, wires, settings), no_metal));
  check_walls(survey, settings, validation);
  std::vector<HeightField> lean_surfaces = validation.surfaces;
  parallel_for(2, [&](std::size_t run) {
    for (const Bead& bead : plan.beads) {
      progress.check();
      if (run == 0) {
        weld_bead(bead, survey, wires[bead.wire], settings.nozzle, validation);
      } else {
        weld_lean(bead, survey, wires[bead.wire], lean_surfaces);
      }
    }
  });
  for (std::size_t k = 0; k < survey.faces.size(); ++k) {
    const std::vector<Damage> welded = damages_to_weld(survey, k, settings);
    for (const Damage& damage : welded) check_fill(survey.faces[k], damage, settings.allowance, validation);
    validation.lean_stock =
        combined(validation.lean_stock, stock_of(lean_surfaces[k], survey.faces[k], welded));
  }
  progress.report(Stage::Validating, 1);
  return validation;
}

}  // namespace arcmend
