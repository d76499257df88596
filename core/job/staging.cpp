#include "job/staging.h"

#include "base/numbers.h"
#include "geometry/rotation.h"
#include "plan/torch/aiming.h"
#include "post/panasonic/csr_pose.h"
#include "robot/path/arc_fit.h"
#include "robot/placement/arrangement.h"
#include "robot/placement/mounting.h"

namespace arcmend {
namespace {

constexpr double loose_residual = 0.5;
constexpr double misfit_residual = 2;

struct Shop {
  const Survey& survey;
  const Surroundings& surroundings;
  const GivenPlacement& given;
  const Progress& progress;
};

double greatest_lean_deg(const Arrangement& arrangement) {
  double greatest = 0;
  for (const Vec2 lean : arrangement.leans) greatest = std::max(greatest, norm(lean));
  return std::round(degrees(std::atan(greatest)));
}

/// Joins the beads of a run, and follows them with the robot. Heat and time are always those of the whole
/// job.
void follow_run(Repair& repair, const Job& job, const RunSettings& run, const Shop& shop,
                const Arrangement& arrangement) {
  const Survey& survey = shop.survey;
  Toolpath& toolpath = repair.toolpath;
  toolpath =
      make_toolpath({survey, repair.plan, repair.proof.surfaces, repair.wires, job.motion, job.plan.nozzle},
                    first_bead_of(run, repair.plan));
  toolpath.work_frame = shop.given.work_frame.value_or(toolpath.work_frame);
  mount(toolpath, arrangement.setup, arrangement.twists);
  if (run.dry) make_dry(toolpath, run.dry_lift);
  repair.motion = follow_toolpath(toolpath, *repair.cell, shop.surroundings, shop.progress);
  if (run.dry) return;
  if (!run.resumes()) {
    repair.heat = estimate_heat(toolpath, survey, repair.proof, job.heat, job.motion);
    repair.estimate = estimate_of(toolpath, repair.proof, repair.heat, job.motion, job.costs);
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
    const auto inside = std::ranges::find_if(
        survey.skin, [&](Vec3 point) { return distance(core, setup.part_to_robot.to_parent(point)) == 0; });
    if (inside == survey.skin.end()) continue;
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

Arrangement try_in_cell(Repair& repair, const Job& job, const Shop& shop, Probing probing) {
  const Survey& survey = shop.survey;
  Arrangement arrangement =
      arrange({survey, repair.plan, *repair.cell, shop.surroundings, job.placement, job.plan.torch, probing},
              shop.progress);
  if (const double lean_deg = greatest_lean_deg(arrangement); lean_deg > 0) {
    repair.beads_before_leaning = repair.plan.beads;
    repair.plan = leaning(std::move(repair.plan), arrangement.leans, survey, repair.wires, repair.settings,
                          shop.progress.silent());
    repair.proof = prove(survey, repair.plan, repair.wires, repair.settings, shop.progress.silent());
    arrangement.problems.push_back({ProblemCode::LeansForReach, {lean_deg}});
  }
  follow_run(repair, job, {}, shop, arrangement);
  return arrangement;
}

/// Always for the whole job, so that a dry or a resumed run finds the part where that put it.
Arrangement put_in_cell(Repair& repair, const Job& job, const Shop& shop) {
  if (std::optional<Arrangement> kept = shop.given.arrangement) {
    const Frame work_frame = shop.given.work_frame.value_or(Frame{});
    kept->setup.obstacles = Mounter(shop.survey, work_frame, *repair.cell, job.placement)
                                .standing_at(kept->setup.part_to_robot, kept->setup.positioner)
                                .obstacles;
    follow_run(repair, job, {}, shop, *kept);
    return *kept;
  }
  Repair second_try = repair;
  Arrangement quick = try_in_cell(repair, job, shop, Probing::Quick);
  if (repair.motion.problems.empty() || repair.toolpath.solved == Solved::InPart) return quick;
  shop.progress.report(Stage::CheckingReach, 0.5);
  Arrangement close = try_in_cell(second_try, job, shop, Probing::Close);
  if (!second_try.motion.problems.empty()) return quick;
  repair = std::move(second_try);
  return close;
}

/// Puts the dry run in place of the real one. Lifted, the torch may clear what the real job hits, and must
/// not seem to prove it: if the dry run finds nothing itself, this returns what the real one found.
std::vector<Problem> follow_dry_run(Repair& repair, const Job& job, const Shop& shop,
                                    const Arrangement& arrangement) {
  std::vector<Problem> real = repair.motion.problems;
  for (Problem& problem : real) problem.moment.reset();
  follow_run(repair, job, job.run, shop, arrangement);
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

std::vector<Problem> stage(Repair& repair, const Job& job, const Survey& survey, const GivenPlacement& given,
                           const Progress& progress) {
  if (repair.plan.beads.empty()) {
    repair.run = {};
    repair.machine.frame = repair.toolpath.work_frame = work_frame_of(survey, repair.plan);
    repair.heat = estimate_heat(repair.toolpath, survey, repair.proof, job.heat, job.motion);
    return {};
  }
  progress.report(Stage::CheckingReach, 0);
  const Surroundings surroundings(survey.skin, repair.proof.crests, survey.collision_meshes);
  const Shop shop{survey, surroundings, given, progress};
  const Arrangement arrangement = put_in_cell(repair, job, shop);
  repair.arrangement = arrangement;
  if (job.run.resumes()) follow_run(repair, job, {job.run.from_layer, job.run.from_bead}, shop, arrangement);
  std::vector<Problem> problems = arrangement.problems;
  if (!repair.motion.problems.empty())
    std::erase_if(problems,
                  [](const Problem& problem) { return problem.code == ProblemCode::LeansForReach; });
  if (job.run.dry) append(problems, follow_dry_run(repair, job, shop, arrangement));
  append(problems, doubts_of_setup(repair.toolpath, survey));
  Toolpath& toolpath = repair.toolpath;
  repair.machine = machine_for(job.machine, toolpath, survey, job.motion.clearance);
  for (const std::vector<Problem>& more :
       {toolpath.problems, repair.motion.problems,
        check_machine(repair.machine, toolpath, *repair.cell, surroundings), remarks_on(repair, job)})
    append(problems, more);
  if (job.motion.fit_arcs && fit_arcs(toolpath, repair.machine.kind, job.plan.tolerance))
    problems.push_back({ProblemCode::ArcsUnverified});
  progress.report(Stage::CheckingReach, 1);
  return problems;
}

}  // namespace arcmend
