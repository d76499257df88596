#include "job/pipeline.h"

#include <utility>

#include "base/parallel.h"
#include "job/bead/procedure_check.h"
#include "job/bead/weave_checks.h"
#include "job/kept_plan/plan_reuse.h"
#include "job/kept_plan/plan_transfer.h"
#include "job/last_check/last_check.h"
#include "job/plan_cache.h"
#include "job/post_processors.h"
#include "job/run_in_cell.h"
#include "plan/planner.h"
#include "prepare/milling/cavity_milling.h"
#include "simulate/interpass.h"

namespace arcmend {
namespace {

/// The job's kept plan, with as much of its placement as still applies. It is not validated yet.
ValidatedPlan reused_plan(const Job& job, const Survey& survey, Reuse reuse) {
  PlanAndPlacement kept = transferred_to(survey, *job.kept);
  ValidatedPlan reused{std::move(kept.plan)};
  // The job's edits equal the kept ones as text, but may have more decimals.
  const std::vector<BeadEdit>& edits = job.kept->settings.plan.edits;
  for (BeadEdit& edit : reused.plan.edits_made)
    edit = job.plan.edits.at(std::ranges::find(edits, edit) - edits.begin());
  if (reuse >= Reuse::WorkFrame) reused.given.work_frame = kept.work_frame;
  if (reuse < Reuse::Placement) return reused;
  reused.given.part_placement = kept.part_placement;
  if (!kept.leaned_beads.empty())
    reused.given.beads_before_leaning = std::exchange(reused.plan.beads, std::move(kept.leaned_beads));
  return reused;
}

ValidatedPlan validated_plan(Reuse reuse, const CellContext& context) {
  const auto& [job, survey, wires, settings, cell, progress] = context;
  ValidatedPlan result = reuse == Reuse::Nothing
                             ? ValidatedPlan{plan_repair(survey, wires, settings,
                                                         program_limits(job).most_points_in_a_bead, progress)}
                             : reused_plan(job, survey, reuse);
  result.validation = validate_plan(survey, result.plan, wires, settings, progress);
  if (!result.plan.beads.empty())
    result.scene = std::make_shared<const CollisionScene>(survey.collision_points, result.validation.crests,
                                                          survey.collision_meshes);
  return result;
}

HeatEstimate heat_of(const Repair& repair, const Toolpath& whole, const CellContext& context) {
  const Job& job = context.job;
  return estimate_heat(whole,
                       {context.survey, repair.plan, repair.validation, context.wires, job.heat, job.motion,
                        context.settings.heat_breaks ? shortest_heat_bead : 0},
                       context.progress);
}

Repair with_no_weld(Repair repair, const ValidatedPlan& validated, const CellContext& context) {
  repair.plan = validated.plan;
  repair.validation = validated.validation;
  repair.proof = last_check(repair.plan, {}, {}, context);
  repair.machine.frame = repair.toolpath.work_frame = work_frame_of(context.survey, repair.plan);
  repair.heat = heat_of(repair, repair.toolpath, context);
  return repair;
}

/// Heat, time and cost are always those of the whole job.
Repair with_weld(Repair repair, const PlacedPlan& placed, CheckedRun run, const CellContext& context) {
  const Job& job = context.job;
  repair.beads_before_leaning = placed.beads_before_leaning;
  repair.part_placement = placed.part_placement;
  repair.positions = positions_of(placed.whole.toolpath, placed.validation);
  repair.procedure = procedure_of(job, repair);
  repair.estimate = estimate_of(placed.whole.toolpath, placed.validation, repair.heat, job.motion, job.costs,
                                job.bead.efficiency_pct, run.errand_s);
  repair.run = job.run;
  repair.toolpath = with_heat_stops(std::move(run.toolpath), repair.heat);
  repair.motion = std::move(run.motion);
  repair.machine = std::move(run.machine);
  return repair;
}

std::vector<Problem> program_problems(const Job& job, const Repair& repair) {
  std::vector<Problem> problems;
  if (repair.toolpath.operations.empty()) return problems;
  const WeldProgram program = weld_program_of(repair.toolpath, job.motion);
  for (const auto& post : post_processors_for(job, *repair.cell, repair.machine))
    append(problems, post->check(program));
  return problems;
}

bool has_core(const Plan& plan) {
  return std::ranges::count(plan.regions, LayerKind::Core, &PlannedRegion::kind) > 0;
}

/// Plans and simulates the same repair with the skin's setting for every bead.
Validation validate_all_skin(const CellContext& context) {
  PlanSettings settings = context.settings;
  settings.skin_core.is_on = false;
  settings.edits.clear();
  if (!context.survey.is_built) settings.layering = settings.layering.value_or(Layering::Flat);
  const Progress silent = context.progress.silent();
  const Plan plan = plan_repair(context.survey, context.wires, settings,
                                program_limits(context.job).most_points_in_a_bead, silent);
  return validate_plan(context.survey, plan, context.wires, settings, silent);
}

AllSkinMetrics all_skin_metrics(const Validation& validation, const Job& job) {
  return {validation.total.seconds,
          estimate_of({}, validation, {}, job.motion, job.costs, job.bead.efficiency_pct).wire_kg,
          validation.total.heat_j, validation.greatest_heat_input_kj_mm};
}

}  // namespace

Repair plan_job(const Job& job, const Survey& survey, const Progress& progress) {
  PlanCache cache(survey);
  return plan_job(job, cache, progress);
}

Repair plan_job(const Job& job, PlanCache& cache, const Progress& progress) {
  const Survey& survey = cache.survey();
  const ChosenWires chosen = checked_wires(job);
  const std::shared_ptr<const WeldCell> cell = checked_cell(job);
  const CellContext context{job, survey, chosen.wires, chosen.settings, *cell, progress};
  const ReuseDecision decision = decide_reuse(job, survey, chosen.wires);
  const std::shared_ptr<const CavityMilling> milling =
      survey.preparation ? cache.milling(job, progress) : nullptr;
  const auto validated =
      cache.plan(decision.reuse, context, [&] { return validated_plan(decision.reuse, context); });

  Repair repair{.wires = chosen.wires, .cell = cell, .settings = chosen.settings};
  std::vector<Problem> cell_problems;

  if (validated->plan.beads.empty()) {
    repair = with_no_weld(std::move(repair), *validated, context);

  } else {
    const auto placed =
        cache.placement(validated, context, [&] { return place_in_cell(*validated, context); });
    repair.plan = placed->plan;
    repair.validation = placed->validation;
    repair.scene = validated->scene;
    std::shared_ptr<const CheckedRun> run;
    std::shared_ptr<const Proof> proof;
    const auto check_run = [&] {
      repair.heat = heat_of(repair, placed->whole.toolpath, context);
      const std::vector<Stop> stops = stops_of(placed->whole.toolpath, repair.heat.cooling_s, job.errands);
      run = cache.run(placed, stops, context,
                      [&] { return run_in_cell(*placed, stops, *validated->scene, context); });
    };
    const auto check_whole = [&] { return last_check(placed->plan, placed->whole.toolpath, {}, context); };
    side_by_side(check_run, [&] {
      if (job.run.is_whole_weld()) proof = cache.proof(placed, check_whole);
    });
    repair = with_weld(std::move(repair), *placed, *run, context);
    repair.proof = proof ? *proof : run->proof;
    repair.problems = decision.problems;
    cell_problems = run->problems;
    append(cell_problems, position_problems(placed->whole.toolpath, repair.positions));
  }
  if (repair.settings.skin_core.is_on && !repair.plan.regions.empty()) {
    const auto all_skin = [&] { return validate_all_skin(context); };
    repair.all_skin =
        all_skin_metrics(has_core(repair.plan) ? *cache.all_skin(context, all_skin) : repair.validation, job);
  }
  repair.milling = milling;
  const double bead_width = chosen.wires.base.shape(chosen.settings.weld).width;
  for (const std::vector<Problem>& more :
       {part_problems(job, survey), slit_problems(survey, chosen.settings, bead_width),
        milling ? milling->problems : std::vector<Problem>{}, repair.validation.problems,
        repair.plan.problems, repair.heat.problems, repair.procedure.problems, rescan_advice(repair, survey),
        setting_problems(repair.settings, repair.plan), weave_problems(repair), core_problems(repair),
        chosen.problems, standing_notes(repair), cell_problems, program_problems(job, repair)}) {
    append(repair.problems, more);
  }
  append(repair.problems, not_yet_said(repair.proof, repair.problems));
  std::ranges::stable_sort(repair.problems, std::greater<>{}, severity_of);
  return repair;
}

}  // namespace arcmend
