#include "job/prepared_part.h"

#include "finish/rescan.h"
#include "job/bead/wires.h"
#include "prepare/cavity.h"
#include "prepare/cut_scan.h"

namespace arcmend {
namespace {

/// When a plan fails although the torch seems to have room, these walls are cut, one after the other.
constexpr std::array wider_walls_deg{75.0, 65.0, usual_wall_deg};

TorchNeeds torch_needs_of(const Job& job) {
  const ChosenWires chosen = checked_wires(job);
  return {chosen.wires.base.shape(chosen.settings.weld).width, job.plan.nozzle, job.cell.neck_diameter,
          job.plan.torch.greatest_tilt_deg};
}

/// A top-up follows a weld of everything that was not left out then.
std::vector<DamageId> wanted_in(const Survey& survey, const Job& job) {
  std::vector<DamageId> wanted;
  for (const Damage& damage : survey.damages) {
    const bool is_wanted = job.top_up.scan.empty()
                               ? !job.plan.leaves_out(damage) && !job.plan.is_undecided(damage)
                               : std::ranges::count(job.top_up.skipped, damage.id) == 0;
    if (is_wanted) wanted.push_back(damage.id);
  }
  return wanted;
}

ScannedPart as_scanned_after_cut(ScannedPart part, const Job& job, const Progress& progress) {
  Surface later = load_later_scan(job, job.cut_scan, progress);
  ScannedCut scanned = with_cut_scan(std::move(part.survey), later.mesh, progress);
  part.mesh = std::move(scanned.mesh);
  part.survey = std::move(scanned.survey);
  part.survey.fingerprints.cut_scan = later.fingerprint;
  for (Problem& problem : later.problems)
    part.survey.problems.push_back(
        {.code = problem.code, .figures = std::move(problem.figures), .subject = Subject::Preparation});
  return part;
}

/// The damage that has a place in it, or else the nearest.
const Damage& damage_near(Vec3 place, const Survey& survey) {
  return *std::ranges::min_element(survey.damages, {}, [&](const Damage& damage) {
    const Vec3 at = survey.faces[damage.face].chart->to_chart(place);
    const bool is_in = survey.faces[damage.face].labels.value_or(at.xy(), DamageId::None) == damage.id;
    return std::pair(!is_in, distance(survey.place_of(damage), place));
  });
}

/// Returns whether the damage now has a larger cut.
bool cut_more(Job& job, const Job& before, const Damage& damage, ProblemCode cause, const Survey& survey) {
  const DamagePrepared* cut = survey.preparation ? survey.preparation->cut_of(damage.id) : nullptr;
  DamageCut own{damage.id};
  if (const auto given = std::ranges::find(job.prepare.damages, damage.id, &DamageCut::damage);
      given != job.prepare.damages.end())
    own = *given;
  if (before.prepare.figures_for(damage.id).mode == PrepareMode::Off &&
      (cause == ProblemCode::ScanTooCoarse ||
       needs_cut(survey.faces[damage.face], damage, {PrepareMode::Needed}, torch_needs_of(job)))) {
    if (own.mode != PrepareMode::Off) {
      job.prepare.usual.mode = PrepareMode::Needed;
      return true;
    }
    own.mode = PrepareMode::Needed;
  } else {
    const auto* wall = std::ranges::find_if(
        wider_walls_deg, [&](double deg) { return cut == nullptr || deg < cut->wall_deg; });
    if (wall == wider_walls_deg.end()) return false;
    own.mode = PrepareMode::All;
    own.wall_deg = *wall;
  }
  std::erase_if(job.prepare.damages, [&](const DamageCut& other) { return other.damage == damage.id; });
  job.prepare.damages.push_back(own);
  return true;
}

}  // namespace

ScannedPart prepared_part(ScannedPart part, const Job& job, const Progress& progress) {
  if (job.prepare.is_on() && !part.survey.is_built) {
    const PrepareInput input{job.prepare,         job.survey.marks,   wanted_in(part.survey, job),
                             torch_needs_of(job), job.heat.thickness, job.survey.steep_wall_deg};
    Survey survey =
        prepared(part.survey, facing_out(part.mesh, part.survey), part.set_aside, input, progress);
    if (survey.preparation) {
      ScannedPart cut{
          .mesh = *survey.preparation->prepared, .survey = std::move(survey), .set_aside = part.set_aside};
      cut.uncut = std::make_shared<const ScannedPart>(std::move(part));
      return job.cut_scan.empty() ? std::move(cut) : as_scanned_after_cut(std::move(cut), job, progress);
    }
  }
  if (!job.cut_scan.empty()) throw InputError(ProblemCode::CutScanWithoutCut, {});
  return part;
}

bool same_cut(const Job& a, const Job& b) {
  const auto inputs_of = [](const Job& job) {
    return std::tie(job.prepare.usual, job.prepare.damages, job.plan.left_out, job.plan.accepted, job.bead,
                    job.plan.weld, job.plan.skin_core, job.plan.nozzle, job.cell.neck_diameter,
                    job.plan.torch.greatest_tilt_deg, job.heat.thickness);
  };
  return a.cut_scan == b.cut_scan &&
         ((!a.prepare.is_on() && !b.prepare.is_on()) || inputs_of(a) == inputs_of(b));
}

bool cut_may_mend(const Problem& problem) {
  using enum ProblemCode;
  if (problem.code == Collision) {
    const auto names_body = [&](Body body) {
      return std::ranges::count(problem.figures, Figure(phrase(name_of(body)))) > 0;
    };
    return names_body(Body::Part) && (names_body(Body::Nozzle) || names_body(Body::Neck));
  }
  return std::ranges::count(
             std::array{Undercut, TooNarrow, ScanTooCoarse, NozzleHit, TorchStrikes, TipAstray, TipBuried},
             problem.code) > 0;
}

std::optional<Job> with_more_cut(Job job, const ScannedPart& part, const std::vector<Problem>& problems) {
  const Survey& survey = part.survey;
  if (survey.damages.empty() || survey.is_built || part.first || !job.cut_scan.empty() || job.run.resumes())
    return std::nullopt;
  const Job before = job;
  bool cuts_more = false;
  for (const Problem& problem : problems) {
    if (problem.place && cut_may_mend(problem))
      cuts_more =
          cut_more(job, before, damage_near(*problem.place, survey), problem.code, survey) || cuts_more;
  }
  return cuts_more ? std::optional(std::move(job)) : std::nullopt;
}

}  // namespace arcmend
