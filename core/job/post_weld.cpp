#include "job/post_weld.h"

#include "base/numbers.h"
#include "finish/holder.h"
#include "finish/turning.h"
#include "finish/work_zero.h"
#include "geometry/planar/field_filters.h"
#include "job/kept_plan/plan_reuse.h"
#include "plan/planner.h"
#include "scan/selection/divided_scan.h"

namespace arcmend {
namespace {

/// mm. The later scan is used only this close to the weld. Further away, a difference between the two scans
/// is noise. Empirical.
constexpr double surroundings = 3;
/// Metal counts as weld if it is this many damage thresholds above the worn surface. Empirical.
constexpr double weld_thresholds = 2;
/// With a misfit (0 to 1) below this, the scan is not tried inside out. Empirical.
constexpr double clear_fit = 0.2;
/// mm. The workpiece extends this far plus the tool's diameter beyond the weld. Empirical.
constexpr double cutter_margin = 4;

/// Replaces the expected heights by those of the later scan, on and near the weld.
HeightField with_weld_found(HeightField expected, const Face& face, const HeightField& rescan,
                            double threshold) {
  const Grid& grid = expected.grid();
  const HeightField worn = face.worn.cropped(grid, no_metal);
  const HeightField found = rescan.cropped(grid, no_metal);
  const Field<float> to_weld = distance_to(make_field<std::uint8_t>(grid, [&](std::size_t k) {
    return expected[k] > worn[k] || found[k] > worn[k] + weld_thresholds * threshold;
  }));
  for (std::size_t k = 0; k < grid.size(); ++k) {
    if (is_metal(found[k]) && to_weld[k] < surroundings) expected[k] = found[k];
  }
  return expected;
}

/// The welded surface of each face of the first scan. A top-up job adds to the weld that is already there.
std::vector<HeightField> whole_weld(const Job& job, const ScannedPart& part, const Repair& repair) {
  if (!part.first) return repair.validation.surfaces;
  const Survey& first = part.first->survey;
  PlanSettings settings{.weld = repair.settings.weld, .left_out = job.top_up.skipped};
  for (const Damage& damage : first.damages) settings.accepted.push_back(damage.id);
  std::vector<HeightField> surfaces;
  for (std::size_t k = 0; k < first.faces.size(); ++k) {
    const Grid window = work_window(first, k, repair.wires, settings);
    const HeightField before = part.survey.faces[k].worn.cropped(window, no_metal);
    const HeightField& added = repair.validation.surfaces[k];
    HeightField& surface = surfaces.emplace_back(with_weld_found(
        first.faces[k].worn.cropped(window, no_metal), first.faces[k], before, first.threshold));
    for (std::size_t n = 0; n < surface.size(); ++n) {
      if (const float height = added.value_or(window.centre(n), no_metal); height > before[n])
        surface[n] = height;
    }
  }
  return surfaces;
}

const std::vector<DamageId>& skipped_in(const Job& job) {
  return job.top_up.scan.empty() ? job.plan.left_out : job.top_up.skipped;
}

/// What the reader assumed and the clean-up changed in a later scan, with the places moved to the first scan.
std::vector<Problem> problems_of(const Surface& rescan, const Frame& pose) {
  std::vector<Problem> problems = rescan.problems;
  for (Problem& problem : problems) {
    problem.subject = Subject::Inspection;
    if (problem.place) problem.place = pose.to_parent(*problem.place);
  }
  return problems;
}

/// Inspects both sides, and takes the better fit. An open scan may be inside out, and one made from a cloud
/// of a weld nearly always is.
template <class Inspect>
Inspection from_the_better_side(const Mesh& scan, Inspect inspected) {
  std::optional<Inspection> best;
  for (const bool is_turned : {false, true}) {
    try {
      Inspection other = inspected(is_turned ? inside_out(scan) : scan);
      if (!best || other.rescan.misfit < best->rescan.misfit) best = std::move(other);
      if (best->rescan.misfit < clear_fit) break;
    } catch (const InputError&) {
      if (is_turned && !best) throw;
    }
  }
  return best.value_or(Inspection{});
}

/// Programs for release 0.1.0 rely on its work zero, so that stays the default where that release could plan.
std::optional<ZeroKind> zero_for(const Job& job, const Survey& survey) {
  const bool is_chosen = job.cnc.zero || !job.cnc.zero_points.empty() || survey.preparation;
  return is_chosen ? job.cnc.zero : ZeroKind::Repair;
}

Finishing milled(const Job& job, const ScannedPart& part, const Weld& weld, const Frame& at_repair,
                 StockSource source, const Progress& progress) {
  const WorkZero zero = work_zero_of(facing_out(part.as_found().mesh, part.survey), part.survey, at_repair,
                                     zero_for(job, part.survey), job.cnc);
  const Mesh whole = joined(facing_out(part.whole_scan(), part.survey), mesh_of(job.cnc.clamps));
  const ToolReach reach{job.finish.tool_diameter + cutter_margin, holder_reach(job.cnc)};
  return plan_finishing(workpiece_of(whole, weld, part.survey.threshold, zero.frame, reach), zero, source,
                        job.finish, job.cnc, progress);
}

}  // namespace

Inspection inspect_job(const Job& job, const ScannedPart& part, const Repair& repair,
                       const Progress& progress) {
  if (job.rescan.empty()) throw InputError(ProblemCode::NoRescan, {});
  const ScannedPart& first = part.as_first_scanned();
  Prediction prediction{whole_weld(job, part, repair), {}, job.plan.allowance};
  for (const Damage& damage : first.survey.damages) {
    if (damage.can_be_welded() && std::ranges::count(skipped_in(job), damage.id) == 0)
      prediction.damages.push_back(damage.id);
  }
  if (prediction.damages.empty()) throw InputError(ProblemCode::NothingToInspect, {});
  const Mesh before = facing_out(first.whole_scan(), first.survey);

  const Surface rescan = load_later_scan(job, job.rescan, progress);
  const Mesh& later = rescan.mesh;
  const auto inspected = [&](const Mesh& mesh) {
    Inspection inspection = inspect(mesh, before, first.survey, prediction, job.inspection, progress);
    if (const auto doubt = doubt_of_beads(job, part.survey, repair.wires, Subject::Inspection))
      inspection.problems.push_back(*doubt);
    append(inspection.problems, problems_of(rescan, inspection.rescan.pose));
    std::ranges::stable_sort(inspection.problems, std::greater<>{}, severity_of);
    return inspection;
  };
  if (const double volume = enclosed_volume(later); volume != 0)
    return inspected(volume > 0 ? later : inside_out(later));

  return from_the_better_side(later, inspected);
}

Finishing finish_job(const Job& job, const ScannedPart& part, const Repair& repair,
                     const Inspection* inspection, const Progress& progress) {
  require_possible(job.finish, job.cnc);
  progress.report(Stage::Planning, 0);
  const ScannedPart& first = part.as_first_scanned();
  std::vector<HeightField> weld = whole_weld(job, part, repair);
  const bool is_rescanned = inspection != nullptr && inspection->settings.stage == RescanStage::Welded;
  for (std::size_t k = 0; is_rescanned && k < weld.size(); ++k)
    weld[k] = with_weld_found(std::move(weld[k]), first.survey.faces[k], inspection->rescan.surfaces[k],
                              first.survey.threshold);
  const StockSource source = is_rescanned ? StockSource::Rescanned : StockSource::Simulated;
  Finishing finishing =
      job.finish.process == Process::Turn
          ? plan_turning(facing_out(first.mesh, first.survey), weld_of(first.survey, weld), first.survey.axis,
                         source, job.finish, progress)
          : milled(job, first, weld_of(first.survey, weld), repair.toolpath.work_frame, source, progress);
  if (!finishing.zero.is_probeable && !finishing.cuts.empty()) {
    const bool is_asked =
        job.finish.process == Process::Mill && zero_for(job, first.survey) == ZeroKind::Repair;
    finishing.problems.push_back(
        {.code = is_asked ? ProblemCode::ZeroInWeld : ProblemCode::ZeroNotProbeable});
  }
  // The weld of a cut that fails is not the weld on the part.
  std::ranges::copy_if(
      first.survey.problems, std::back_inserter(finishing.problems), [](const Problem& problem) {
        return problem.subject == Subject::Preparation && severity_of(problem) == Severity::Failure;
      });
  for (Problem& problem : finishing.problems) problem.subject = Subject::Finishing;
  const bool is_short =
      is_rescanned ? inspection->stock.low < 0 : repair.validation.stock.value_or(Stock{}).least < 0;
  if (is_short) finishing.problems.insert(finishing.problems.begin(), {ProblemCode::WillNotCleanUp});
  if (const auto doubt = doubt_of_beads(job, part.survey, repair.wires, Subject::Finishing);
      doubt && !repair.plan.beads.empty())
    finishing.problems.push_back(*doubt);
  std::ranges::stable_sort(finishing.problems, std::greater<>{}, severity_of);
  return finishing;
}

std::optional<double> corrected_metal_ratio(const Job& job, const Inspection& inspection) {
  if (!inspection.metal_ratio) return std::nullopt;
  const double ratio = rounded(job.bead.metal_ratio * *inspection.metal_ratio, 3);
  return credible_metal_ratios.holds(ratio) ? std::optional(ratio) : std::nullopt;
}

Job follow_up_of(Job job, const Inspection& inspection, BeadCorrection correction) {
  job.top_up = {std::exchange(job.rescan, {}), points_for(inspection.rescan.pose), skipped_in(job)};
  job.plan.left_out.clear();
  job.plan.accepted.clear();
  job.plan.overrides.clear();
  job.plan.edits.clear();
  job.plan.taught.clear();
  job.run = {};
  job.kept.reset();
  job.replan = false;
  job.placement.touches.clear();  // The part has been moved to be scanned.
  job.placement.part_points.clear();
  if (correction == BeadCorrection::AsMeasured)
    job.bead.metal_ratio = corrected_metal_ratio(job, inspection).value_or(job.bead.metal_ratio);
  return job;
}

}  // namespace arcmend
