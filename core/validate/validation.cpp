#include "validate/validation.h"

#include "base/numbers.h"
#include "base/parallel.h"
#include "geometry/planar/field_filters.h"
#include "plan/layer/layer_slicer.h"
#include "plan/planner.h"
#include "simulate/interpass.h"
#include "simulate/torch_clearance.h"

namespace arcmend {
namespace {

/// The share of the predicted metal that is deposited in the second simulation, which shows how the stock
/// depends on an error of the bead model.
constexpr double lean_metal_share = 0.9;

/// A bead's crest has one point for this many drops. Empirical.
constexpr std::size_t drops_per_crest_point = 3;
/// A layer's slope is measured over this many times the reach of a drop, each way, to span its ripple.
constexpr double normal_reaches = 1.5;
/// Butter must be this many mm thick. It may miss this share of a damage, plus this area. Empirical.
constexpr double least_butter = 0.5;
constexpr double bare_share = 0.01;
constexpr double bare_mm2 = 10;

BeadMetrics metrics_of(const Bead& bead, const std::vector<Drop>& drops, const BeadModel& model) {
  BeadMetrics metrics;
  for (const Drop& drop : drops) {
    metrics.length += drop.length;
    metrics.seconds += drop.seconds;
    metrics.volume_mm3 += drop.volume_mm3;
  }
  metrics.heat_j = watts_of(bead.path, model) * metrics.seconds;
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

/// The normal at each point of `crest_of`, from the surface before the bead if its layer follows that.
std::vector<Vec3> normals_of(const std::vector<Drop>& drops, const HeightField& surface, const Chart& chart,
                             Layering layering) {
  std::vector<Vec3> normals;
  for (std::size_t k = 0; k < drops.size(); k += drops_per_crest_point) {
    const Vec3 at = drops[k].at;
    const double here = surface.value_or(at.xy(), no_metal);
    if (!is_metal(here)) continue;
    const auto slope_along = [&](Vec2 way) {
      const double reach = normal_reaches * drops[k].reach;
      const double ahead = surface.value_or(at.xy() + reach * way, no_metal) - here;
      const double behind = here - surface.value_or(at.xy() - reach * way, no_metal);
      if (layering != Layering::Conformal || !is_metal(ahead) || !is_metal(behind) || ahead * behind <= 0)
        return 0.0;
      // The gentler side counts, because a step on one side, as at the edge of a built wall, is no slope.
      return (std::abs(ahead) < std::abs(behind) ? ahead : behind) / reach;
    };
    normals.push_back(torch_at(chart, at, {-slope_along({1, 0}), -slope_along({0, 1})}));
  }
  return normals;
}

Layering layering_of(const Bead& bead, const Plan& plan) {
  const auto region = std::ranges::find_if(plan.regions, [&](const PlannedRegion& other) {
    return other.layer == bead.layer && other.damage == bead.damage;
  });
  return region != plan.regions.end() ? region->layering : Layering::Flat;
}

void weld_bead(const Bead& bead, const Survey& survey, const BeadModel& model, const PlanSettings& settings,
               Validation& validation) {
  const Chart& chart = *survey.faces[bead.face].chart;
  const std::vector<Drop> drops =
      with_dwells(drops_of(bead.path, chart, model), bead.path, chart, model, settings.dwell);
  HeightField& surface = validation.surfaces[bead.face];
  const TorchLog log = lay_and_check_clearance(drops, surface, chart, settings.nozzle);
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
  if (bead.wire == Wire::Butter) validation.butter_wire_mm3 += metrics.volume_mm3;
  validation.total = {validation.total.length + metrics.length, validation.total.seconds + metrics.seconds,
                      validation.total.volume_mm3 + metrics.volume_mm3,
                      validation.total.heat_j + metrics.heat_j};
  for (const WeldPoint& point : bead.path.points) {
    const double heat_input = model.shape(bead.path.setting_at(point)).heat_input_kj_mm;
    validation.least_heat_input_kj_mm = std::min(validation.least_heat_input_kj_mm, heat_input);
    validation.greatest_heat_input_kj_mm = std::max(validation.greatest_heat_input_kj_mm, heat_input);
  }
}

/// The simulations of a plan that need no checks on the way, with one entry for each face.
struct PlainWelds {
  std::vector<HeightField> planned;  ///< Without the metal of craters and corners.
  std::vector<HeightField> lean;
  std::vector<WorstCase> worst;
};

void weld_plainly(std::span<const Drop> drops, double metal_share, const Chart& chart, HeightField& surface) {
  Depositor depositor(surface, chart);
  for (Drop drop : drops) {
    drop.volume_mm3 *= metal_share;
    depositor.lay(drop);
  }
}

/// Simulation 0 is `planned`, 1 is `lean`, and the others are those of `worst`.
void weld_plainly(const Bead& bead, const Chart& chart, const BeadModel& model, std::size_t simulation,
                  PlainWelds& welds) {
  const std::vector<Drop> drops = drops_of(bead.path, chart, model);
  if (simulation == 0) weld_plainly(drops, 1, chart, welds.planned[bead.face]);
  if (simulation == 1) weld_plainly(drops, lean_metal_share, chart, welds.lean[bead.face]);
  if (simulation >= 2) welds.worst[bead.face].lay(simulation - 2, drops, chart);
}

void check_fill(const Face& face, const Damage& damage, const HeightField& planned, double allowance,
                Validation& validation) {
  Stock stock = stock_of(validation.surfaces[damage.face], face, {&damage, 1}).value_or(Stock{});
  const Stock sure = stock_of(planned, face, {&damage, 1}).value_or(Stock{});
  stock.least = sure.least;
  stock.least_at = sure.least_at;
  validation.damages.push_back({damage.id, stock});
  validation.stock = combined(validation.stock, stock);
  if (stock.least >= allowance) return;
  validation.problems.push_back({ProblemCode::Underfilled,
                                 {1.0 * number_of(damage.id), std::floor(100 * stock.least) / 100, allowance},
                                 stock.least_at});
}

/// \pre `check_fill` has just run on this damage.
void check_worst_case(const Face& face, const Damage& damage, const PlanSettings& settings,
                      Validation& validation) {
  const LowestStock worst = lowest_over(validation.worst_stocks[damage.face], face, damage);
  validation.damages.back().worst = worst;
  if (worst.stock < validation.worst.value_or(LowestStock{}).stock) validation.worst = worst;
  if (worst.stock >= clean_up_stock || validation.damages.back().stock.least < settings.allowance) return;
  validation.problems.push_back({ProblemCode::WorstCaseLow,
                                 {1.0 * number_of(damage.id), std::floor(100 * worst.stock) / 100,
                                  settings.tolerances.metal_pct, settings.tolerances.position},
                                 worst.place});
}

/// Simulates the butter alone, and reports each damage that it leaves partly bare.
void check_butter(const Survey& survey, const Plan& plan, const Wires& wires, const PlanSettings& settings,
                  Validation& validation) {
  for (const DamageStock& welded : validation.damages) {
    const Damage& damage = survey.damage(welded.damage);
    const Face& face = survey.faces[damage.face];
    const Grid window = validation.surfaces[damage.face].grid().window_round(damage.bounds.grown(
        deposit_margin(SpeedTable(wires[Wire::Butter], settings.for_wire(Wire::Butter)))));
    const HeightField worn = face.worn.cropped(window, no_metal);
    HeightField lined = worn;
    for (const Bead& bead : plan.beads) {
      if (bead.wire == Wire::Butter && bead.damage == damage.id)
        Depositor(lined, *face.chart).lay(bead.path, wires[bead.wire]);
    }
    const Field<DamageId> labels = face.labels.cropped(window, DamageId::None);
    double area_mm2 = 0;
    Vec3 place;
    window.for_each([&](Cell c) {
      // A wall is as large as its height, however few cells it covers.
      const double slant = std::hypot(1.0, norm(slope_at(worn, *face.chart, c)));
      if (labels[c] != damage.id || lined[c] - worn[c] >= least_butter * slant) return;
      area_mm2 += window.cell_area() * slant;
      place = face.chart->to_space(at_height(window.centre(c), worn[c]));
    });
    if (area_mm2 <= bare_mm2 + bare_share * damage.area_mm2) continue;
    validation.has_butter_gap = true;
    validation.problems.push_back(
        {ProblemCode::ButterGap, {std::round(area_mm2), 1.0 * number_of(damage.id)}, place});
  }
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
  PlainWelds welds{validation.surfaces, validation.surfaces};
  for (const HeightField& surface : validation.surfaces)
    welds.worst.emplace_back(surface, settings.tolerances);
  parallel_for(3 + (welds.worst.empty() ? 0 : welds.worst[0].count()), [&](std::size_t run) {
    for (const Bead& bead : plan.beads) {
      progress.check();
      const Chart& chart = *survey.faces[bead.face].chart;
      if (run > 0) {
        weld_plainly(bead, chart, wires[bead.wire], run - 1, welds);
        continue;
      }
      validation.normals.push_back(normals_of(drops_of(bead.path, chart, wires[bead.wire]),
                                              validation.surfaces[bead.face], chart,
                                              layering_of(bead, plan)));
      weld_bead(bead, survey, wires[bead.wire], settings, validation);
    }
  });
  for (std::size_t k = 0; k < survey.faces.size(); ++k) {
    const Face& face = survey.faces[k];
    const std::vector<Damage> welded = damages_to_weld(survey, k, settings);
    if (settings.tolerances.any())
      validation.worst_stocks.push_back(
          welded.empty() ? HeightField{} : worst_stock_of(welds.worst[k], settings.tolerances, face));
    for (const Damage& damage : welded) {
      check_fill(face, damage, welds.planned[k], settings.allowance, validation);
      if (settings.tolerances.any()) check_worst_case(face, damage, settings, validation);
    }
    validation.lean_stock = combined(validation.lean_stock, stock_of(welds.lean[k], face, welded));
  }
  if (settings.butter_layers > 0) check_butter(survey, plan, wires, settings, validation);
  progress.report(Stage::Validating, 1);
  return validation;
}

}  // namespace arcmend
