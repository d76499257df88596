#include "job/run_in_cell.h"

#include "base/numbers.h"
#include "geometry/rotation.h"
#include "job/last_check/last_check.h"
#include "robot/path/arc_fit.h"

namespace arcmend {
namespace {

/// How far a touch may lie from its point of the part, in mm: before a warning, and before a failure.
/// Empirical.
constexpr double loose_residual = 0.5;
constexpr double misfit_residual = 2;
/// A touched plate that tilts by more than this gets a warning. Empirical.
constexpr double level = radians(3);
/// mm. The part may reach this far into a table or a fixture without a warning. Empirical.
constexpr Vec3 slack{2, 2, 2};

bool takes_arcs(const Toolpath& toolpath, const Operation& operation) {
  return toolpath.is_upright(operation) && !operation.is_woven();
}

/// Arcs are level circles in both CSR and G-code, so they need an upright torch and a part that does not
/// turn.
bool has_room_for_arcs(const CheckedRun& run) {
  const bool draws_arcs =
      run.machine.kind == MachineKind::ThreeAxis || run.machine.kind == MachineKind::Tilting;
  return draws_arcs && !run.toolpath.setup.positioner &&
         std::ranges::any_of(run.toolpath.operations,
                             [&](const Operation& operation) { return takes_arcs(run.toolpath, operation); });
}

Toolpath with_fitted_arcs(Toolpath toolpath, Tolerance tolerance) {
  for (Operation& operation : toolpath.operations) {
    if (takes_arcs(toolpath, operation))
      operation.moves = with_arcs(operation.moves, toolpath.work_frame, tolerance);
  }
  return toolpath;
}

std::vector<Problem> doubts_of_setup(const Toolpath& toolpath, const Survey& survey) {
  const Setup& setup = toolpath.setup;
  std::vector<Problem> problems;
  const double tilt = angle_between(setup.part_to_robot.turn(toolpath.work_frame.z), {0, 0, 1});
  if (setup.location == Location::Touched && survey.shape == Shape::Plane && tilt > level)
    problems.push_back({ProblemCode::TouchesTilt, {std::round(degrees(tilt))}});
  for (const Obstacle& obstacle : setup.obstacles) {
    const Block* block = std::get_if<Block>(&obstacle.solid);
    if (block == nullptr) continue;
    const Block core = Block::between(block->low + slack, block->high - slack);
    const auto inside = std::ranges::find_if(survey.collision_points, [&](Vec3 point) {
      return distance(core, setup.part_to_robot.to_parent(point)) == 0;
    });
    if (inside == survey.collision_points.end()) continue;
    problems.push_back({ProblemCode::PartOverlaps, {phrase(name_of(obstacle.body))}, *inside});
    break;
  }
  return problems;
}

std::vector<Problem> remarks_on(const CheckedRun& run, const Job& job, const WeldCell& cell) {
  const Toolpath& toolpath = run.toolpath;
  std::vector<Problem> problems = location_problems(toolpath, job.placement);
  if (const std::optional<Steepest> steepest = out_of_position(toolpath)) {
    problems.push_back({ProblemCode::NeedsPositioner,
                        {1.0 * number_of(steepest->operation->damage), std::ceil(steepest->tilt_deg)},
                        steepest->place});
  }
  const Arm* arm = cell.arm();
  if (arm == nullptr) append(problems, {{ProblemCode::ReachNotChecked}, {ProblemCode::NoRobotProgram}});
  if (arm != nullptr && !cell.make()) problems.push_back({ProblemCode::OtherRobot, {arm->robot().name}});
  if (job.run.dry) problems.push_back({ProblemCode::DryRun, {job.run.dry_lift}});
  if (job.run.resumes())
    problems.push_back({ProblemCode::Resumes, {1.0 * job.run.from_layer, 1.0 * job.run.from_bead}});
  return problems;
}

/// The run's toolpath and motion, with the problems of the placement.
CheckedRun followed_run(const PlacedPlan& placed, const CollisionScene& scene, const CellContext& context) {
  const RunSettings& settings = context.job.run;
  const Frame& work_frame = placed.whole.toolpath.work_frame;
  FollowedToolpath real = settings.resumes() ? follow_run(placed, {settings.from_layer, settings.from_bead},
                                                          work_frame, scene, context)
                                             : placed.whole;
  std::vector<Problem> problems = placed.part_placement.problems;
  if (!real.motion.problems.empty())
    std::erase_if(problems,
                  [](const Problem& problem) { return problem.code == ProblemCode::LeansForReach; });
  if (!settings.dry) return {std::move(real.toolpath), std::move(real.motion), {}, std::move(problems)};

  // The lifted torch may clear something that the real job would hit. The dry run must then fail too.
  FollowedToolpath dry = follow_run(placed, settings, work_frame, scene, context);
  for (Problem& problem : real.motion.problems) problem.sample.reset();
  if (dry.motion.problems.empty()) append(problems, real.motion.problems);
  return {std::move(dry.toolpath), std::move(dry.motion), {}, std::move(problems)};
}

}  // namespace

FollowedToolpath follow_run(const PlacedPlan& placed, const RunSettings& run,
                            const std::optional<Frame>& work_frame, const CollisionScene& scene,
                            const CellContext& context) {
  const Job& job = context.job;
  Toolpath toolpath = make_toolpath(
      {context.survey, placed.plan, placed.validation.surfaces, context.wires, job.motion, job.plan.nozzle},
      first_bead_of(run, placed.plan));
  toolpath.work_frame = work_frame.value_or(toolpath.work_frame);
  toolpath = mounted(std::move(toolpath), placed.part_placement.setup, placed.part_placement.twists,
                     context.settings.is_steady() ? Turning::OneWay : Turning::Following);
  if (run.dry) toolpath = dry_run_of(std::move(toolpath), run.dry_lift);
  return follow_toolpath(std::move(toolpath), context.cell, scene, context.progress);
}

CheckedRun run_in_cell(const PlacedPlan& placed, const CollisionScene& scene, const CellContext& context) {
  const Job& job = context.job;
  CheckedRun run = followed_run(placed, scene, context);
  append(run.problems, doubts_of_setup(run.toolpath, context.survey));
  run.machine = machine_for(job.machine, run.toolpath, context.survey, job.motion.clearance);
  for (const std::vector<Problem>& more :
       {run.toolpath.problems, run.motion.problems,
        check_machine(run.machine, run.toolpath, context.cell, scene), remarks_on(run, job, context.cell)})
    append(run.problems, more);
  if (job.motion.fit_arcs && has_room_for_arcs(run)) {
    run.toolpath = with_fitted_arcs(std::move(run.toolpath), job.plan.tolerance);
    run.problems.push_back({ProblemCode::ArcsUnverified});
  }
  run.proof = last_check(placed.plan, placed.whole.toolpath, run.toolpath, context);
  context.progress.report(Stage::CheckingReach, 1);
  return run;
}

std::vector<Problem> location_problems(const Toolpath& toolpath, const PlacementSettings& placement) {
  const Setup& setup = toolpath.setup;
  const Vec3 middle = setup.part_to_robot.to_parent(toolpath.work_frame.origin);
  const double residual = rounded(setup.residual, 2);
  if (setup.location == Location::Proposed)
    return {{ProblemCode::PlacementProposed, {fixed(middle.x, 0), fixed(middle.y, 0), fixed(middle.z, 0)}}};
  if (setup.location == Location::OnePoint) return {{ProblemCode::LocatedByOnePoint}};
  if (residual > misfit_residual) return {{ProblemCode::TouchesMisfit, {residual}}};
  if (residual > loose_residual) return {{ProblemCode::TouchesLoose, {residual}}};
  return {{ProblemCode::Located, {static_cast<double>(placement.touches.size()), residual}}};
}

}  // namespace arcmend
