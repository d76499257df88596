#include "job/place_in_cell.h"

#include "base/numbers.h"
#include "geometry/rotation.h"
#include "plan/torch/torch_orientation.h"
#include "post/panasonic/csr_pose.h"
#include "robot/path/arc_fit.h"
#include "robot/placement/part_placement.h"
#include "robot/placement/setup_search.h"

namespace arcmend {
namespace {

constexpr double loose_residual = 0.5;
constexpr double misfit_residual = 2;

struct CellContext {
  const Survey& survey;
  const CollisionScene& scene;
  const GivenPlacement& given;
  const Progress& progress;
};

double greatest_lean_deg(const PartPlacement& part_placement) {
  double greatest = 0;
  for (const Vec2 lean : part_placement.leans) greatest = std::max(greatest, norm(lean));
  return std::round(degrees(std::atan(greatest)));
}

/// Joins the beads of a run, and follows them with the robot. Heat and time are always those of the whole
/// job.
void follow_run(Repair& repair, const Job& job, const RunSettings& run, const CellContext& context,
                const PartPlacement& part_placement) {
  const Survey& survey = context.survey;
  Toolpath& toolpath = repair.toolpath;
  toolpath = make_toolpath(
      {survey, repair.plan, repair.validation.surfaces, repair.wires, job.motion, job.plan.nozzle},
      first_bead_of(run, repair.plan));
  toolpath.work_frame = context.given.work_frame.value_or(toolpath.work_frame);
  mount(toolpath, part_placement.setup, part_placement.twists);
  if (run.dry) make_dry(toolpath, run.dry_lift);
  repair.motion = follow_toolpath(toolpath, *repair.cell, context.scene, context.progress);
  if (run.dry) return;
  if (!run.resumes()) {
    repair.heat = estimate_heat(toolpath, survey, repair.validation, job.heat, job.motion);
    repair.estimate = estimate_of(toolpath, repair.validation, repair.heat, job.motion, job.costs);
  }
  toolpath.preheat_c = repair.heat.preheat_c;
  for (Operation& operation : toolpath.operations)
    operation.cooling_s = repair.heat.cooling_s[operation.beads_before];
}

/// Arcs are level circles in both CSR and G-code, so only an upright torch on a part at rest has them.
bool fit_arcs(Toolpath& toolpath, MachineKind machine, Tolerance tolerance) {
  const bool draws_arcs = machine == MachineKind::ThreeAxis || machine == MachineKind::Tilting;
  if (!draws_arcs || toolpath.setup.positioner) return false;
  bool fitted = false;
  for (Operation& operation : toolpath.operations) {
    if (!toolpath.is_upright(operation) || operation.is_woven()) continue;
    operation.moves = with_arcs(operation.moves, toolpath.work_frame, tolerance);
    fitted = true;
  }
  return fitted;
}

double greatest_tilt_deg(const Toolpath& toolpath) {
  double greatest = 0;
  for (const Operation& operation : toolpath.operations) {
    for (const Move& move : operation.moves)
      greatest = std::max(greatest, angle_between(move.torch, toolpath.work_frame.z));
  }
  return std::ceil(degrees(greatest));
}

std::vector<Problem> doubts_of_setup(const Toolpath& toolpath, const Survey& survey) {
  constexpr double level = radians(3);
  constexpr Vec3 slack{2, 2, 2};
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
    problems.push_back({ProblemCode::PartOverlaps, {std::string(name_of(obstacle.body))}, *inside});
    break;
  }
  return problems;
}

std::vector<Problem> remarks_on(const Repair& repair, const Job& job) {
  const Toolpath& toolpath = repair.toolpath;
  std::vector<Problem> problems = location_problems(toolpath, job.placement);
  if (const std::optional<Steepest> steepest = out_of_position(toolpath)) {
    problems.push_back({ProblemCode::NeedsPositioner,
                        {1.0 * number_of(steepest->operation->damage), std::ceil(steepest->tilt_deg)},
                        steepest->place});
  }
  const Arm* arm = repair.cell->arm();
  if (arm == nullptr) append(problems, {{ProblemCode::ReachNotChecked}, {ProblemCode::NoRobotProgram}});
  if (arm != nullptr && arm->robot().csr_name.empty())
    problems.push_back({ProblemCode::OtherRobot, {arm->robot().name}});
  if (repair.cell->runs_csr() && job.csr.poses == PoseType::Angles && !is_sure_in_angles(toolpath))
    problems.push_back({ProblemCode::TwistSignUnverified});
  if (!job.machine.kind && repair.machine.kind == MachineKind::Tilting)
    problems.push_back({ProblemCode::TorchTilts, {greatest_tilt_deg(toolpath)}});
  if (job.run.dry) problems.push_back({ProblemCode::DryRun, {job.run.dry_lift}});
  if (job.run.resumes())
    problems.push_back({ProblemCode::Resumes, {1.0 * job.run.from_layer, 1.0 * job.run.from_bead}});
  return problems;
}

PartPlacement try_in_cell(Repair& repair, const Job& job, const CellContext& context, Probing probing) {
  const Survey& survey = context.survey;
  PartPlacement part_placement = find_placement(
      {survey, repair.plan, *repair.cell, context.scene, job.placement, job.plan.torch, probing},
      context.progress);
  if (const double lean_deg = greatest_lean_deg(part_placement); lean_deg > 0) {
    repair.beads_before_leaning = repair.plan.beads;
    repair.plan = leaning(std::move(repair.plan), part_placement.leans, survey, repair.wires, repair.settings,
                          context.progress.silent());
    repair.validation =
        validate_plan(survey, repair.plan, repair.wires, repair.settings, context.progress.silent());
    part_placement.problems.push_back({ProblemCode::LeansForReach, {lean_deg}});
  }
  follow_run(repair, job, {}, context, part_placement);
  return part_placement;
}

/// Always for the whole job, so that a dry or a resumed run finds the part where that put it.
PartPlacement put_in_cell(Repair& repair, const Job& job, const CellContext& context) {
  if (std::optional<PartPlacement> kept = context.given.part_placement) {
    const Frame work_frame = context.given.work_frame.value_or(Frame{});
    kept->setup.obstacles = SetupSearch(context.survey, work_frame, *repair.cell, job.placement)
                                .standing_at(kept->setup.part_to_robot, kept->setup.positioner)
                                .obstacles;
    follow_run(repair, job, {}, context, *kept);
    return *kept;
  }
  Repair second_try = repair;
  PartPlacement quick = try_in_cell(repair, job, context, Probing::Quick);
  if (repair.motion.problems.empty() || repair.toolpath.solved == Solved::InPart) return quick;
  context.progress.report(Stage::CheckingReach, 0.5);
  PartPlacement close = try_in_cell(second_try, job, context, Probing::Close);
  if (!second_try.motion.problems.empty()) return quick;
  repair = std::move(second_try);
  return close;
}

/// Puts the dry run in place of the real one. Lifted, the torch may clear what the real job hits, and must
/// not seem to prove it: if the dry run finds nothing itself, this returns what the real one found.
std::vector<Problem> follow_dry_run(Repair& repair, const Job& job, const CellContext& context,
                                    const PartPlacement& part_placement) {
  std::vector<Problem> real = repair.motion.problems;
  for (Problem& problem : real) problem.sample.reset();
  follow_run(repair, job, job.run, context, part_placement);
  if (!repair.motion.problems.empty()) real.clear();
  return real;
}

}  // namespace

std::shared_ptr<const WeldCell> checked_cell(const Job& job) {
  auto cell = std::make_shared<const WeldCell>(job.cell, job.plan.nozzle);
  if (job.csr.poses == PoseType::JointAngles && !cell->runs_csr())
    throw InputError(ProblemCode::JointPosesUnavailable, {});
  return cell;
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

std::vector<Problem> place_in_cell(Repair& repair, const Job& job, const Survey& survey,
                                   const GivenPlacement& given, const Progress& progress) {
  if (repair.plan.beads.empty()) {
    repair.run = {};
    repair.machine.frame = repair.toolpath.work_frame = work_frame_of(survey, repair.plan);
    repair.heat = estimate_heat(repair.toolpath, survey, repair.validation, job.heat, job.motion);
    return {};
  }
  progress.report(Stage::CheckingReach, 0);
  const CollisionScene scene(survey.collision_points, repair.validation.crests, survey.collision_meshes);
  const CellContext context{survey, scene, given, progress};
  const PartPlacement part_placement = put_in_cell(repair, job, context);
  repair.part_placement = part_placement;
  if (job.run.resumes())
    follow_run(repair, job, {job.run.from_layer, job.run.from_bead}, context, part_placement);
  std::vector<Problem> problems = part_placement.problems;
  if (!repair.motion.problems.empty())
    std::erase_if(problems,
                  [](const Problem& problem) { return problem.code == ProblemCode::LeansForReach; });
  if (job.run.dry) append(problems, follow_dry_run(repair, job, context, part_placement));
  append(problems, doubts_of_setup(repair.toolpath, survey));
  Toolpath& toolpath = repair.toolpath;
  repair.machine = machine_for(job.machine, toolpath, survey, job.motion.clearance);
  for (const std::vector<Problem>& more :
       {toolpath.problems, repair.motion.problems,
        check_machine(repair.machine, toolpath, *repair.cell, scene), remarks_on(repair, job)})
    append(problems, more);
  if (job.motion.fit_arcs && fit_arcs(toolpath, repair.machine.kind, job.plan.tolerance))
    problems.push_back({ProblemCode::ArcsUnverified});
  progress.report(Stage::CheckingReach, 1);
  return problems;
}

}  // namespace arcmend
