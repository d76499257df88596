#include "job/last_check/last_check.h"

#include "job/last_check/claims.h"

namespace arcmend {
namespace {

/// mm. Two problems this close are about the same hollow. Empirical.
constexpr double same_hollow_distance = 40;

Facets facets_of(const Mesh& mesh) { return {mesh.vertices, mesh.triangles}; }

Work work_of(const CellContext& context) {
  if (context.survey.is_built) return Work::Build;
  return context.job.top_up.scan.empty() ? Work::Repair : Work::TopUp;
}

TorchSize torch_size_of(const WeldCell& cell) {
  const auto& [wire, nozzle, neck] = cell.straight_torch();
  return {norm(nozzle.from), norm(nozzle.to), nozzle.radius, norm(neck.to), neck.radius};
}

Stroke stroke_of(const Move& move, const Operation& operation) {
  const StrokeKind in_air = move.kind == MoveKind::Travel ? StrokeKind::Travel : StrokeKind::OnOrOff;
  return {move.to,
          move.torch,
          move.normal,
          move.kind == MoveKind::Weld ? StrokeKind::Weld : in_air,
          number_of(operation.damage),
          operation.layer,
          operation.bead};
}

std::vector<Stroke> strokes_of(const Toolpath& toolpath, const Plan& plan, const Wires& wires) {
  std::vector<Stroke> strokes;
  for (const Operation& operation : toolpath.operations) {
    const BeadModel& model = wires[plan.beads.at(operation.beads_before).wire];
    const Range currents = model.calibration.currents_a();
    for (const Move& move : operation.moves) {
      Stroke& stroke = strokes.emplace_back(stroke_of(move, operation));
      if (move.kind != MoveKind::Weld) continue;
      // A program's current is rounded, which can take it just outside the table.
      const BeadShape bead = model.shape(
          {std::clamp(operation.arc_of(move).current_a, currents.low, currents.high), move.seam_speed()});
      stroke.width = bead.width;
      stroke.height = bead.height;
      stroke.section_mm2 = bead.section_mm2 * move.seam_speed() / move.speed_m_min;
    }
  }
  return strokes;
}

/// The stretches between a run's arcs. The chords of an arc are not where the torch goes.
std::vector<std::vector<Stroke>> straight_ways_of(const Toolpath& run) {
  std::vector<std::vector<Stroke>> ways(1);
  for (const Operation& operation : run.operations) {
    for (const Move& move : operation.moves) {
      if (move.shape != MoveShape::Line) ways.emplace_back();
      ways.back().push_back(stroke_of(move, operation));
    }
  }
  return ways;
}

bool repeats(const Problem& problem, const Problem& earlier) {
  using enum ProblemCode;
  const bool is_hit = earlier.code == NozzleHit || earlier.code == Collision || earlier.code == TravelHit;
  switch (problem.code) {
    case TorchStrikes:
      return is_hit;
    case TipBuried:
    case TipInAir:
      return earlier.code == TipAstray;
    case MetalLeftMissing:
      return earlier.code == Underfilled && earlier.figures[0] == problem.figures[0];
    case TooLittleMetal:
      return earlier.code == Underfilled;
    case HollowOverlooked:
      return earlier.code == PoorFit || (earlier.code == WearOutOfSight &&
                                         distance(earlier.place.value_or(Vec3{}),
                                                  problem.place.value_or(Vec3{})) < same_hollow_distance);
    default:
      return false;
  }
}

}  // namespace

Proof last_check(const Plan& plan, const Toolpath& whole, const Toolpath& run, const CellContext& context) {
  const Survey& survey = context.survey;
  ProofInput input{.inner_reference_governs = survey.shape == Shape::Nominal,
                   .threshold = survey.threshold,
                   .work = work_of(context),
                   .torch = torch_size_of(context.cell),
                   .strokes = strokes_of(whole, plan, context.wires),
                   .claims = claims_of(survey, context.settings, context.job.survey.cladding),
                   .erased = erased_by(context.job.survey.marks),
                   .gaps = gaps_in(survey)};
  if (!context.job.run.is_whole_weld()) input.other_ways = straight_ways_of(run);
  for (const RejectedHollow& hollow : survey.rejected)
    input.hollows.push_back({hollow.place, hollow.volume_mm3,
                             hollow.kind == HollowKind::Drilling || hollow.kind == HollowKind::Repeated});
  std::vector<Mesh> scans;
  scans.reserve(survey.collision_meshes.size());
  for (const auto& tree : survey.collision_meshes)
    input.metal.push_back(facets_of(scans.emplace_back(tree->mesh())));
  for (const auto& mesh : survey.reference) input.reference.push_back(facets_of(*mesh));
  return check_in_space(input, context.progress);
}

std::vector<Problem> not_yet_said(const Proof& proof, const std::vector<Problem>& said) {
  std::vector<Problem> problems = proof.problems;
  std::erase_if(problems, [&](const Problem& problem) {
    return std::ranges::any_of(said, [&](const Problem& earlier) { return repeats(problem, earlier); });
  });
  return problems;
}

}  // namespace arcmend
