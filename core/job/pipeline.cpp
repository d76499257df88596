#include "job/pipeline.h"

#include <utility>

#include "base/numbers.h"
#include "io/file.h"
#include "io/text.h"
#include "job/kept_plan/plan_reuse.h"
#include "job/kept_plan/plan_transfer.h"
#include "job/place_in_cell.h"
#include "job/weave_checks.h"
#include "plan/model/skin_core.h"
#include "plan/model/speed_table.h"
#include "plan/planner.h"

namespace arcmend {
namespace {

constexpr double poor_r_squared = 0.5;

std::vector<Problem> poor_fits(const Calibration& calibration) {
  std::vector<Problem> problems;
  const auto check = [&](const LineFit& fit, const std::string& what) {
    if (fit.r_squared < poor_r_squared)
      problems.push_back({ProblemCode::TablePoorFit, {what, rounded(fit.r_squared, 2)}});
  };
  check(calibration.voltage(), "voltage");
  for (const SpeedFit& fit : calibration.fits()) {
    check(fit.width, "width at " + brief(fit.speed_m_min) + " m/min");
    check(fit.height, "height at " + brief(fit.speed_m_min) + " m/min");
  }
  return problems;
}

/// Where a split or the eraser has left deep wear beside a damage that is welded.
std::optional<Problem> open_edge_of(const Damage& damage, const Face& face,
                                    const std::vector<DamageId>& left_out) {
  constexpr double least_depth = 3;
  constexpr double least_length = 5;
  const Grid& grid = face.worn.grid();
  double length = 0;
  double deepest = 0;
  Vec3 place;
  grid.for_each_in(damage.bounds, [&](Cell c) {
    const double depth = face.nominal[c] - face.worn[c];
    const auto is_open = [&](Cell step) {
      const DamageId other = face.labels.value_or(c + step, damage.id);
      return (other == DamageId::None || std::ranges::count(left_out, other) > 0) &&
             face.worn[c + step] < face.nominal[c] - least_depth;
    };
    if (face.labels[c] != damage.id || depth < least_depth || std::ranges::none_of(side_steps, is_open))
      return;
    length += grid.cell;
    if (depth > deepest) std::tie(deepest, place) = std::pair(depth, at_height(grid.centre(c), face.worn[c]));
  });
  if (length < least_length) return std::nullopt;
  return Problem{
      ProblemCode::OpenEdge, {1.0 * number_of(damage.id), rounded(deepest, 1)}, face.chart->to_space(place)};
}

std::vector<Problem> damage_problems(const Job& job, const Survey& survey) {
  std::vector<Problem> problems;
  std::vector<std::string> steep;
  std::optional<Vec3> first_steep;
  for (const Damage& damage : survey.damages) {
    const double number = number_of(damage.id);
    const Vec3 place = survey.faces[damage.face].chart->to_space(
        damage.hole.value_or(damage.undercut.value_or(damage.deepest)));
    if (std::ranges::count(job.plan.left_out, damage.id) > 0) {
      problems.push_back({ProblemCode::DamageLeftOut, {number}, place});
      continue;
    }
    if (const auto edge = job.survey.marks.empty()
                              ? std::nullopt
                              : open_edge_of(damage, survey.faces[damage.face], job.plan.left_out))
      problems.push_back(*edge);
    if (damage.goes_round && !damage.is_cladding && !survey.registration)
      problems.push_back({ProblemCode::WornAllRound, {number}, place});
    if (!damage.can_be_welded()) {
      problems.push_back({damage.hole ? ProblemCode::HoleInDamage : ProblemCode::Undercut, {number}, place});
    } else if (damage.has_steep_walls) {
      steep.push_back(brief(number));
      first_steep = first_steep.value_or(place);
    }
  }
  if (first_steep)
    problems.push_back(
        {ProblemCode::SteepWalls, {joined(steep, ", "), job.survey.steep_wall_deg}, first_steep});
  return problems;
}

/// Settings that did not take effect as given.
std::vector<Problem> setting_problems(const PlanSettings& settings, const Plan& plan) {
  std::vector<Problem> problems;
  if (settings.speed_range_m_min && !settings.speed_range_m_min->holds(settings.weld.speed_m_min)) {
    problems.push_back({ProblemCode::SpeedRangeWidened, {settings.weld.speed_m_min}});
  }
  for (const PatternOverride& rule : settings.overrides) {
    const int layer = rule.layer.value_or(0);
    if (layer > plan.layer_count())
      problems.push_back({ProblemCode::NoSuchLayer, {1.0 * layer, 1.0 * plan.layer_count()}});
  }
  for (const BeadEdit& edit : settings.edits) {
    if (std::ranges::count(plan.edits_made, edit) == 0)
      problems.push_back(
          {ProblemCode::EditNotMade, {1.0 * edit.bead.layer, 1.0 * edit.bead.number}, edit.bead.start});
  }
  if (!plan.edits_made.empty())
    problems.push_back({ProblemCode::BeadsEdited, {static_cast<double>(plan.edits_made.size())}});
  return problems;
}

AllSkinMetrics all_skin_metrics(const Repair& repair, const Job& job, const Survey& survey,
                                const Progress& progress) {
  PlanSettings settings = repair.settings;
  settings.skin_core.is_on = false;
  settings.edits.clear();
  if (!survey.is_built) settings.layering = settings.layering.value_or(Layering::Flat);
  const bool has_core = std::ranges::count(repair.plan.regions, LayerKind::Core, &PlannedRegion::kind) > 0;
  const Validation validation =
      has_core
          ? validate_plan(
                survey, plan_repair(survey, repair.wires, settings, most_points_in_a_bead(job.csr), progress),
                repair.wires, settings, progress)
          : repair.validation;
  return {validation.total.seconds, estimate_of({}, validation, {}, job.motion, job.costs).wire_kg,
          validation.total.heat_j, validation.greatest_heat_input_kj_mm};
}

std::vector<Problem> core_problems(const Repair& repair) {
  constexpr double least_gain = 0.02;
  const double arc_s = repair.validation.total.seconds;
  if (!repair.all_skin || arc_s < (1 - least_gain) * repair.all_skin->arc_s) return {};
  return {{ProblemCode::CoreGainsNothing, {rounded(arc_s / 60, 1), rounded(repair.all_skin->arc_s / 60, 1)}}};
}

/// The span of the plan's speeds whose beads were never measured, as text; empty if all were.
std::string unmeasured_speeds(const Repair& repair) {
  Range speeds{infinity, 0};
  for (const Bead& bead : repair.plan.beads) {
    for (const WeldPoint& point : bead.centre_line().points) {
      if (repair.wires[bead.wire].calibration.is_measured({bead.path.current_a, point.speed_m_min})) continue;
      speeds = {std::min(speeds.low, point.speed_m_min), std::max(speeds.high, point.speed_m_min)};
    }
  }
  if (speeds.low > speeds.high) return "";
  return speeds.low == speeds.high ? brief(speeds.low)
                                   : "speeds from " + brief(speeds.low) + " to " + brief(speeds.high);
}

std::vector<Problem> standing_notes(const Repair& repair) {
  if (repair.plan.beads.empty()) return {};
  std::vector<Problem> notes{{ProblemCode::Simulated}};
  if (const std::string speeds = unmeasured_speeds(repair); !speeds.empty()) {
    notes.push_back({ProblemCode::BeadNotMeasured, {repair.settings.weld.current_a, speeds}});
  }

  return notes;
}

/// Gives the repair its plan, kept or new. Returns what is kept of the placement.
GivenPlacement take_plan(Repair& repair, const Job& job, const Survey& survey, Reuse reuse,
                         const Progress& progress) {
  if (reuse == Reuse::Nothing) {
    repair.plan =
        plan_repair(survey, repair.wires, repair.settings, most_points_in_a_bead(job.csr), progress);
    return {};
  }
  PlanAndPlacement kept = transferred_to(survey, *job.kept);
  repair.plan = std::move(kept.plan);
  // The job's edits equal the kept ones as text, but may have more decimals.
  for (BeadEdit& edit : repair.plan.edits_made) {
    const std::vector<BeadEdit>& edits = job.kept->settings.plan.edits;
    edit = job.plan.edits.at(std::ranges::find(edits, edit) - edits.begin());
  }
  if (reuse == Reuse::Beads) return {};
  if (reuse == Reuse::WorkFrame) return {kept.work_frame};
  if (!kept.leaned_beads.empty())
    repair.beads_before_leaning = std::exchange(repair.plan.beads, std::move(kept.leaned_beads));
  return {kept.work_frame, kept.part_placement};
}

}  // namespace

std::vector<Problem> part_problems(const Job& job, const Survey& survey) {
  std::vector<Problem> problems = survey.problems;
  append(problems, damage_problems(job, survey));
  const Cladding& cladding = job.survey.cladding;
  if (!cladding.is_wanted() && cladding.corners.size() + cladding.band.size() > 0)
    problems.push_back({ProblemCode::CladUnused});
  return problems;
}

BeadTable table_of(const BeadSettings& settings) {
  if (!settings.rows.empty()) {
    std::string text = settings.rows;
    std::ranges::replace(text, '|', '\n');
    return parse_bead_table(text, "in the job");
  }
  return settings.table.empty() ? built_in_table()
                                : parse_bead_table(read_file(settings.table), settings.table.string());
}

ChosenBead load_bead(const BeadSettings& settings) {
  const BeadTable table = table_of(settings);
  const WireTable& wire = wire_named(table, settings.wire);
  ChosenBead bead{{Calibration(wire), settings.profile, settings.overlap, settings.metal_ratio}, {}};
  if (table.wires.size() > 1 && settings.wire.empty()) {
    bead.problems.push_back({ProblemCode::TableWireAssumed, {wire_names(table), wire.name}});
  }
  if (settings.metal_ratio != 1)
    bead.problems.push_back({ProblemCode::BeadCorrected, {settings.metal_ratio}});
  append(bead.problems, poor_fits(bead.model.calibration));
  append(bead.problems, table.problems);
  return bead;
}

ChosenWires checked_wires(const Job& job) {
  ChosenBead base = load_bead(job.bead);
  ChosenWires chosen{{std::move(base.model)}, std::move(base.problems)};
  chosen.settings = effective_settings(job.plan, chosen.wires.base);
  [[maybe_unused]] const SpeedTable speeds(chosen.wires.base, chosen.settings);
  temperatures_of(job.heat);
  const bool names_top_wire = !job.bead.top_wire.empty() || !job.bead.top_table.empty();
  if (job.plan.top_layers == 0 && names_top_wire) chosen.problems.push_back({ProblemCode::TopWireUnused});
  if (job.plan.top_layers == 0) return chosen;
  BeadSettings settings = job.bead;
  if (!job.bead.top_table.empty()) {
    settings.table = job.bead.top_table;
    settings.rows.clear();
  }
  if (names_top_wire) settings.wire = job.bead.top_wire;
  ChosenBead top = load_bead(settings);
  [[maybe_unused]] const SpeedTable top_speeds(top.model, chosen.settings.for_top_wire());
  if (settings.table != job.bead.table) append(chosen.problems, top.problems);
  chosen.wires.top = std::move(top.model);
  return chosen;
}

Repair plan_job(const Job& job, const Survey& survey, const Progress& progress) {
  ChosenWires chosen = checked_wires(job);
  Repair repair{.wires = std::move(chosen.wires),
                .cell = checked_cell(job),
                .run = job.run,
                .settings = std::move(chosen.settings)};
  const ReuseDecision decision = decide_reuse(job, survey, repair.wires);
  const GivenPlacement given = take_plan(repair, job, survey, decision.reuse, progress);
  if (!repair.plan.beads.empty()) repair.problems = decision.problems;
  repair.validation = validate_plan(survey, repair.plan, repair.wires, repair.settings, progress);
  const std::vector<Problem> cell_problems = place_in_cell(repair, job, survey, given, progress);
  if (repair.settings.skin_core.is_on && !repair.plan.regions.empty())
    repair.all_skin = all_skin_metrics(repair, job, survey, progress.silent());
  for (const std::vector<Problem>& more :
       {part_problems(job, survey), repair.validation.problems, repair.plan.problems, repair.heat.problems,
        setting_problems(repair.settings, repair.plan), weave_problems(job, repair), core_problems(repair),
        chosen.problems, standing_notes(repair), cell_problems}) {
    append(repair.problems, more);
  }
  std::ranges::stable_sort(repair.problems, std::greater<>{}, severity_of);
  return repair;
}

}  // namespace arcmend
