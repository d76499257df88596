#include "job/run_in_cell.h"

#include "base/numbers.h"
#include "geometry/rotation.h"
#include "job/last_check/last_check.h"
#include "robot/path/arc_fit.h"
#include "robot/path/unwinding.h"
#include "robot/placement/whole_part.h"

namespace arcmend {
namespace {

/// How far a touch may lie from its point of the part, in mm: before a warning, and before a failure.
/// Empirical.
constexpr double loose_residual = 0.5;
constexpr double misfit_residual = 2;
/// A touched plate that tilts by more than this gets a warning. Empirical.
constexpr double level = radians(3);
/// mm. The part may reach this far into a table or a fixture without a warning. Empirical.
constexpr double slack = 2;
/// How far a located part may lie from the positioner's axis and face, in mm, and from its direction. The
/// last holds if the positioner's place is not given. Empirical.
constexpr double greatest_runout = 25;
constexpr double longest_arbor = 300;
constexpr double greatest_wobble = radians(3);
constexpr double greatest_axis_doubt = radians(45);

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

/// A failure if the touches and the positioner's settings disagree. The part would then be swung round.
/// A warning if they leave the sense of its turn open.
std::optional<Problem> misfit_on_positioner(const Setup& setup, const Survey& survey,
                                            const CellSettings& cell) {
  if (!setup.positioner || setup.location == Location::Proposed || survey.collision_points.empty())
    return std::nullopt;
  Axis axis{setup.positioner->face.origin, setup.positioner->face.z};
  const auto height_of = [&](Vec3 point) { return axis.meridian_of(setup.part_to_robot.to_parent(point)).y; };
  const Vec3 end = std::ranges::min(survey.collision_points, {}, height_of);
  double offset = 0;
  double angle = 0;
  if (const std::optional<Axis>& own = survey.axis) {
    offset = axis.meridian_of(setup.part_to_robot.to_parent(own->foot_of(end))).x;
    const bool is_given = setup.positioner->kind == PositionerKind::Chuck &&
                          cell.positioner_axis != CellSettings{}.positioner_axis;
    angle = std::asin(std::min(1.0, norm(cross(setup.part_to_robot.turn(own->direction),
                                               is_given ? unit(cell.positioner_axis) : axis.direction))));
  }
  const double greatest_angle = cell.positioner_at ? greatest_wobble : greatest_axis_doubt;
  // An open scan may lie anywhere along its part.
  const bool floats = survey.part_volume_mm3 > 0 && height_of(end) > longest_arbor;
  if (offset > greatest_runout || angle > greatest_angle || floats)
    return Problem{ProblemCode::OffPositioner,
                   {rounded(offset, 0), rounded(degrees(angle), 0), rounded(height_of(end), 0)}};
  // Nothing then says at which end the chuck is, and so which way it turns.
  const bool is_guessed = !cell.positioner_at && setup.positioner->kind == PositionerKind::Chuck &&
                          angle_between(axis.direction, cell.positioner_axis) > greatest_axis_doubt;
  return is_guessed ? std::optional(axes_assumed(setup, "G", FirstAxis::Turn)) : std::nullopt;
}

std::vector<Problem> doubts_of_setup(const Toolpath& toolpath, const Survey& survey) {
  const Setup& setup = toolpath.setup;
  std::vector<Problem> problems;
  const double tilt = angle_between(setup.part_to_robot.turn(toolpath.work_frame.z), {0, 0, 1});
  if (setup.location == Location::Touched && survey.shape == Shape::Plane && tilt > level)
    problems.push_back({ProblemCode::TouchesTilt, {std::round(degrees(tilt))}});
  for (const Piece& obstacle : setup.obstacles) {
    if (obstacle.handle.kind == Handle::Kind::Part) continue;  // It was placed to suit the part.
    const Frame part = obstacle.place.inverse().after(setup.part_to_robot);
    const auto inside = std::ranges::find_if(survey.collision_points, [&](Vec3 point) {
      return obstacle.solid->encloses({part.to_parent(point), slack});
    });
    if (inside == survey.collision_points.end()) continue;
    const Vec3 at = setup.part_to_robot.to_parent(*inside);
    problems.push_back({ProblemCode::PartOverlaps,
                        {obstacle.title(), rounded(at.x, 0), rounded(at.y, 0), rounded(at.z, 0)},
                        *inside});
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

/// A G-code machine that was named may have no room to lift its torch.
ErrandSettings errand_settings_of(const Job& job) {
  ErrandSettings settings = job.errands;
  if (job.machine.kind && settings.parking == Parking::Lifted) settings.parking = Parking::InPlace;
  return settings;
}

/// The run's toolpath and motion, with the problems of the placement.
CheckedRun followed_run(const PlacedPlan& placed, const std::vector<Stop>& stops, const CollisionScene& scene,
                        const CellContext& context) {
  const RunSettings& settings = context.job.run;
  const ErrandSettings errands = errand_settings_of(context.job);
  const ErrandInput input{errands, stops, context.survey, context.cell, scene, context.job.motion};
  const auto follow = [&](const RunSettings& run) {
    return with_errands(follow_run(placed, run, placed.whole.toolpath.work_frame, scene, context), input,
                        context.progress);
  };
  FollowedToolpath real = with_errands(placed.whole, input, context.progress);
  CheckedRun run{.problems = placed.part_placement.problems,
                 .errand_s = real.motion.seconds() - placed.whole.motion.seconds()};
  if (settings.resumes()) real = follow({settings.from_layer, settings.from_bead});
  if (!real.motion.problems.empty())
    std::erase_if(run.problems,
                  [](const Problem& problem) { return problem.code == ProblemCode::LeansForReach; });
  if (settings.dry) {
    // The lifted torch may clear something that the real job would hit. The dry run must then fail too.
    FollowedToolpath dry = follow(settings);
    for (Problem& problem : real.motion.problems) problem.sample.reset();
    if (dry.motion.problems.empty()) append(run.problems, real.motion.problems);
    real = std::move(dry);
  }
  run.toolpath = std::move(real.toolpath);
  run.motion = std::move(real.motion);
  return run;
}

}  // namespace

FollowedToolpath follow_run(const PlacedPlan& placed, const RunSettings& run,
                            const std::optional<Frame>& work_frame, const CollisionScene& scene,
                            const CellContext& context, Purpose purpose) {
  const Job& job = context.job;
  Toolpath toolpath = make_toolpath(
      {context.survey, placed.plan, placed.validation.surfaces, context.wires, job.motion, job.plan.nozzle},
      first_bead_of(run, placed.plan));
  toolpath.work_frame = work_frame.value_or(toolpath.work_frame);
  toolpath = mounted(std::move(toolpath), placed.part_placement.setup, placed.part_placement.twists,
                     context.settings.is_steady() ? Turning::OneWay : Turning::Following);
  if (const std::optional<Range> travel = turn_travel_of(toolpath.setup, context.cell))
    toolpath = unwound(std::move(toolpath), *travel);
  if (run.dry) toolpath = dry_run_of(std::move(toolpath), run.dry_lift);
  return follow_toolpath(std::move(toolpath), context.cell, scene, context.progress, {.purpose = purpose});
}

CheckedRun run_in_cell(const PlacedPlan& placed, const std::vector<Stop>& stops, const CollisionScene& scene,
                       const CellContext& context) {
  const Job& job = context.job;
  CheckedRun run = followed_run(placed, stops, scene, context);
  append(run.problems, doubts_of_setup(run.toolpath, context.survey));
  if (const std::optional<Problem> misfit =
          misfit_on_positioner(run.toolpath.setup, context.survey, job.cell))
    run.problems.push_back(*misfit);
  if (job.placement.part_length) append(run.problems, whole_part_of(context.survey, job.placement).problems);
  const Toolpath on_machine = without_errands(run.toolpath);
  run.machine = machine_for(job.machine, on_machine, context.survey, job.motion.clearance);
  for (const std::vector<Problem>& more :
       {run.toolpath.problems, run.motion.problems,
        check_machine(run.machine, on_machine, context.cell, scene), remarks_on(run, job, context.cell)})
    append(run.problems, more);
  if (job.motion.fit_arcs && has_room_for_arcs(run)) {
    run.toolpath = with_fitted_arcs(std::move(run.toolpath), job.plan.tolerance);
    run.problems.push_back({ProblemCode::ArcsUnverified});
  }
  if (!job.run.is_whole_weld())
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
