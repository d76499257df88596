#include "job/place_in_cell.h"

#include "base/invariant.h"
#include "io/text.h"
#include "job/run_in_cell.h"
#include "plan/leaning.h"
#include "robot/path/unwinding.h"
#include "robot/placement/setup_search.h"

namespace arcmend {
namespace {

double greatest_lean_deg(const PartPlacement& part_placement) {
  double greatest = 0;
  for (const Vec2 lean : part_placement.leans) greatest = std::max(greatest, norm(lean));
  return std::round(degrees(std::atan(greatest)));
}

PlacedPlan followed(PlacedPlan placed, const ValidatedPlan& validated, const CellContext& context,
                    Purpose purpose) {
  placed.whole = follow_run(placed, {}, validated.given.work_frame, *validated.scene, context, purpose);
  return placed;
}

PlacedPlan placed_as_given(const ValidatedPlan& validated, PartPlacement given, const CellContext& context) {
  const SetupSearch search(context.survey, validated.given.work_frame.value_or(Frame{}), context.cell,
                           context.job.placement);
  // The machine is the present cell's, where the kept one stood.
  if (std::optional<Positioner>& own = given.setup.positioner)
    own = context.cell.positioner(own->kind).standing_at(own->face, own->station);
  given.setup.obstacles = search.standing_at(given.setup.part_to_robot, given.setup.positioner).obstacles;
  return followed(
      {validated.plan, validated.validation, validated.given.beads_before_leaning, std::move(given)},
      validated, context, Purpose::Report);
}

PlacedPlan placed_by_search(const ValidatedPlan& validated, const PlacementSettings& placement,
                            Probing probing, const CellContext& context) {
  const auto& [job, survey, wires, settings, cell, progress] = context;
  PartPlacement found =
      find_placement({survey, validated.plan, cell, *validated.scene, placement, job.plan.torch, probing,
                      settings.is_steady() && job.cell.positioner_at},
                     progress);
  Plan leaned = validated.plan;
  if (const double lean_deg = greatest_lean_deg(found); lean_deg > 0) {
    found.problems.push_back({ProblemCode::LeansForReach, {lean_deg}});
    leaned = leaning(std::move(leaned), found.leans, survey, wires, settings, progress.silent());
  }
  if (const std::optional<Range> travel = turn_travel_of(found.setup, cell)) {
    const std::size_t count = leaned.beads.size();
    leaned.beads = split_to_travel(leaned.beads, survey, found.setup, *travel);
    if (leaned.beads.size() > count)
      found.problems.push_back({ProblemCode::BeadsSplit, {static_cast<double>(leaned.beads.size() - count)}});
  }
  if (leaned.beads == validated.plan.beads)
    return followed({std::move(leaned), validated.validation, {}, std::move(found)}, validated, context,
                    Purpose::Trial);
  Validation validation = validate_plan(survey, leaned, wires, settings, progress.silent());
  return followed({std::move(leaned), std::move(validation), validated.plan.beads, std::move(found)},
                  validated, context, Purpose::Trial);
}

/// The first placement that passes, or else the first that was tried.
PlacedPlan best_trial(const ValidatedPlan& validated, const CellContext& context) {
  PlacementSettings placement = context.job.placement;
  PlacedPlan quick = placed_by_search(validated, placement, Probing::Quick, context);
  if (quick.whole.motion.problems.empty()) return quick;
  context.progress.report(Stage::CheckingReach, 0.5);
  if (quick.whole.toolpath.solved != Solved::InPart) {
    PlacedPlan close = placed_by_search(validated, placement, Probing::Close, context);
    if (close.whole.motion.problems.empty()) return close;
  }
  // The probes are all on beads, so they miss a way between beads that only a positioner brings into reach.
  if (placement.positioner != PositionerUse::Auto || !context.survey.axis ||
      quick.part_placement.setup.positioner)
    return quick;
  placement.positioner = PositionerUse::On;
  PlacedPlan turned = placed_by_search(validated, placement, Probing::Quick, context);
  turned.part_placement.problems.push_back({ProblemCode::PositionerChosen});
  return turned.whole.motion.problems.empty() ? std::move(turned) : std::move(quick);
}

}  // namespace

std::shared_ptr<const WeldCell> checked_cell(const Job& job) {
  auto cell = std::make_shared<const WeldCell>(job.cell, job.plan.nozzle);
  if (!cell->tailstock().empty() && cell->positioner_kind() != PositionerKind::Chuck)
    throw InputError(ProblemCode::TailstockNeedsChuck, {});
  if (job.csr.poses == PoseType::JointAngles && !cell->runs_csr())
    throw InputError(ProblemCode::JointPosesUnavailable, {});
  // Only a Yaskawa counts its tools from zero.
  const Range tools = cell->make() == Make::Yaskawa ? Range{0, 63} : Range{1, 30};
  if (!tools.holds(job.csr.tool_number))
    throw InputError(ProblemCode::NoSuchTool, {1.0 * job.csr.tool_number, tools.low, tools.high});
  for (const std::string& routine : {job.errands.clean_routine, job.errands.touch_routine}) {
    const std::array taken{job.csr.name,         "Run_" + job.csr.name, "AM_" + job.csr.name,
                           job.maker.routine_on, job.maker.routine_set, job.maker.routine_off};
    if (std::ranges::count(taken, folded(routine), folded) > 0)
      throw InputError(ProblemCode::RoutineIsProgram, {routine});
  }
  return cell;
}

PlacedPlan place_in_cell(const ValidatedPlan& validated, const CellContext& context) {
  ARCMEND_REQUIRE(!validated.plan.beads.empty() && validated.scene != nullptr);
  context.progress.report(Stage::CheckingReach, 0);
  if (const std::optional<PartPlacement>& given = validated.given.part_placement)
    return placed_as_given(validated, *given, context);
  PlacedPlan best = best_trial(validated, context);
  if (best.whole.motion.problems.empty()) return best;
  return followed(std::move(best), validated, context, Purpose::Report);
}

}  // namespace arcmend
