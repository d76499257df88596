#include "job/staging.h"

#include "base/numbers.h"
#include "geometry/rotation.h"
#include "plan/aiming.h"
#include "post/csr_pose.h"
#include "robot/arc_fit.h"
#include "robot/arrangement.h"

namespace arcmend {
namespace {

constexpr double loose_residual = 0.5;
constexpr double misfit_residual = 2;

double greatest_lean_deg(const Arrangement& arrangement) {
  double greatest = 0;
  for (const Vec2 lean : arrangement.leans) greatest = std::max(greatest, norm(lean));
  return std::round(degrees(std::atan(greatest)));
}

/// Heat and time are estimated for the whole job, also when the run is only the rest of it.
void join_beads(Repair& repair, const Job& job, const Survey& survey) {
  const JoinBrief brief{survey,       repair.plan, repair.proof.surfaces,
                        repair.wires, job.motion,  job.plan.nozzle};
  repair.toolpath = make_toolpath(brief, 0);
  repair.heat = estimate_heat(repair.toolpath, survey, repair.proof, job.heat, job.motion);
  repair.estimate = estimate_of(repair.toolpath, repair.proof, repair.heat, job.motion, job.costs);
  if (const std::size_t first = first_bead_of(job.run, repair.plan); first > 0)
    repair.toolpath = make_toolpath(brief, first);
  repair.toolpath.preheat_c = repair.heat.preheat_c;
  for (Operation& operation : repair.toolpath.operations)
    operation.cooling_s = repair.heat.cooling_s[operation.beads_before];
}

/// Arcs are level circles in both CSR and G-code, so only an upright torch on a part at rest has them.
bool fit_arcs(Toolpath& toolpath, Tolerance tolerance) {
  bool fitted = false;
  for (Operation& operation : toolpath.operations) {
    if (toolpath.setup.positioner || !toolpath.is_upright(operation)) continue;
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

std::vector<Problem> remarks_on(const Repair& repair, const Job& job) {
  const Toolpath& toolpath = repair.toolpath;
  std::vector<Problem> problems = location_problems(toolpath, job.placement);
  if (const std::optional<Steepest> steepest = out_of_position(toolpath)) {
    problems.push_back({ProblemCode::NeedsPositioner,
                        {1.0 * number_of(steepest->operation->damage), std::ceil(steepest->tilt_deg)},
                        steepest->place});
  }
  const Arm* arm = repair.cell->arm();
  if (arm == nullptr) problems.push_back({ProblemCode::ReachNotChecked});
  if (arm != nullptr && arm->robot().csr_name.empty())
    problems.push_back({ProblemCode::OtherRobot, {arm->robot().name}});
  if (job.csr.poses == PoseType::Angles && !is_sure_in_angles(toolpath))
    problems.push_back({ProblemCode::TwistSignUnverified});
  if (!job.machine.kind && repair.machine.kind == MachineKind::Tilting)
    problems.push_back({ProblemCode::TorchTilts, {greatest_tilt_deg(toolpath)}});
  if (job.run.dry) problems.push_back({ProblemCode::DryRun, {job.run.dry_lift}});
  if (job.run.resumes())
    problems.push_back({ProblemCode::Resumes, {1.0 * job.run.from_layer, 1.0 * job.run.from_bead}});
  return problems;
}

std::vector<Problem> put_in_cell(Repair& repair, const Job& job, const Survey& survey,
                                 const Surroundings& surroundings, Probing probing,
                                 const Progress& progress) {
  const Arrangement arrangement = arrange(
      {survey, repair.plan, *repair.cell, surroundings, job.placement, job.plan.torch, probing}, progress);
  std::vector<Problem> problems = arrangement.problems;
  if (const double lean_deg = greatest_lean_deg(arrangement); lean_deg > 0) {
    repair.plan =
        leaning(std::move(repair.plan), arrangement.leans, survey, repair.wires, job.plan, progress.silent());
    repair.proof = prove(survey, repair.plan, repair.wires, job.plan, progress.silent());
    problems.push_back({ProblemCode::LeansForReach, {lean_deg}});
  }
  join_beads(repair, job, survey);
  mount(repair.toolpath, arrangement.setup, survey, arrangement.twists);
  if (job.run.dry) make_dry(repair.toolpath, job.run.dry_lift);
  repair.motion = follow_toolpath(repair.toolpath, *repair.cell, surroundings, progress);
  return problems;
}

}  // namespace

std::shared_ptr<const WeldCell> checked_cell(const Job& job) {
  auto cell = std::make_shared<const WeldCell>(job.cell, job.plan.nozzle);
  if (job.csr.poses == PoseType::JointAngles &&
      (cell->arm() == nullptr || cell->arm()->robot().csr_name.empty()))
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

std::vector<Problem> stage(Repair& repair, const Job& job, const Survey& survey, const Progress& progress) {
  if (repair.plan.beads.empty()) {
    repair.run = {};
    repair.machine.frame = repair.toolpath.work_frame = work_frame_of(survey, repair.plan);
    repair.heat = estimate_heat(repair.toolpath, survey, repair.proof, job.heat, job.motion);
    return {};
  }
  progress.report(Stage::CheckingReach, 0);
  const WeldCell& cell = *repair.cell;
  const Surroundings surroundings(survey.skin, repair.proof.crests);
  Repair second_try = repair;
  std::vector<Problem> problems = put_in_cell(repair, job, survey, surroundings, Probing::Quick, progress);
  progress.report(Stage::CheckingReach, 0.6);
  if (!repair.motion.problems.empty() && repair.toolpath.solved == Solved::Wholly) {
    std::vector<Problem> others =
        put_in_cell(second_try, job, survey, surroundings, Probing::Close, progress);
    if (second_try.motion.problems.empty()) {
      repair = std::move(second_try);
      problems = std::move(others);
    }
  }
  Toolpath& toolpath = repair.toolpath;
  repair.machine = machine_for(job.machine, toolpath, survey, job.motion.clearance);
  for (const std::vector<Problem>& more :
       {toolpath.problems, repair.motion.problems,
        check_machine(repair.machine, toolpath, cell, surroundings), remarks_on(repair, job)})
    append(problems, more);
  const bool draws_arcs =
      repair.machine.kind == MachineKind::ThreeAxis || repair.machine.kind == MachineKind::Tilting;
  if (job.motion.fit_arcs && draws_arcs && fit_arcs(toolpath, job.plan.tolerance))
    problems.push_back({ProblemCode::ArcsUnverified});
  progress.report(Stage::CheckingReach, 1);
  return problems;
}

}  // namespace arcmend
