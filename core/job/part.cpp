#include "job/part.h"

#include "damage/build_up.h"
#include "damage/surface_survey.h"
#include "finish/still_missing.h"
#include "gear/gear_shape.h"
#include "geometry/mesh/surfels.h"
#include "job/prepared_part.h"
#include "job/selection/set_aside.h"
#include "prepare/cracks.h"
#include "scan/cleanup/outer_side.h"
#include "scan/selection/divided_scan.h"

namespace arcmend {
namespace {

/// How many points of a later scan are added for collision checks. Empirical.
constexpr std::size_t collision_point_count = 40'000;
/// A concave scan is inside out if its other side has lost this many times more metal, and at least this many
/// mm³. Seen from behind, a scan's markers and curled edge count as a little wear. Empirical.
constexpr double inside_out_loss_ratio = 3;
constexpr double least_inside_out_loss_mm3 = 100;

void turn_over(Surface& surface) {
  surface.mesh = inside_out(std::move(surface.mesh));
  surface.is_turned_over = !surface.is_turned_over;
}

/// If the scan and the nominal shape do not match, one whose side was assumed may be inside out. It is
/// then turned over and tried again.
Survey survey_with_nominal(Surface& scan, Surface nominal, const Job& job, const Progress& progress) {
  try {
    return survey_against(scan.mesh, nominal.mesh, job.survey, progress);
  } catch (const InputError& error) {
    if (error.problem().code != ProblemCode::NominalMisfit ||
        (scan.side != Side::Assumed && !nominal.is_cloud))
      throw;
  }
  turn_over(nominal.is_cloud ? nominal : scan);
  return survey_against(scan.mesh, nominal.mesh, job.survey, progress);
}

Survey survey_as_gear(const Surface& scan, const Job& job, const Progress& progress) {
  SurveySettings settings = job.survey;
  settings.undersize = Undersize::Weld;
  Survey survey = survey_against(scan.mesh, solid_of(job.gear), settings, progress);
  if (job.gear.form == GearForm::Spur)
    survey.teeth = scanned_teeth(SpurGear(job.gear), facing_out(scan.mesh, survey),
                                 survey.registration.value_or(Registration{}).nominal_to_scan);
  return survey;
}

ScannedPart topped_up(ScannedPart first, const Job& job, const Progress& progress, ScanCache* cache) {
  if (job.top_up.pose.empty()) throw InputError(ProblemCode::TopUpWithoutPose, {});
  Surface later =
      cache != nullptr ? *cache->top_up_scan(job, progress) : load_later_scan(job, job.top_up.scan, progress);
  ScannedPart part{facing_out(placed(std::move(later.mesh), pose_from(job.top_up.pose)), first.survey)};
  part.survey = still_missing(first.survey, surfaces_in(part.mesh, first.survey), job.top_up.skipped,
                              job.plan.allowance);
  std::ranges::copy(points_of(surfels_of(part.mesh, collision_point_count)),
                    std::back_inserter(part.survey.collision_points));
  part.survey.collision_meshes.push_back(std::make_shared<const TriangleTree>(part.mesh));
  for (Problem& problem : later.problems) {
    if (problem.place) problem.place = pose_from(job.top_up.pose).to_parent(*problem.place);
  }
  append(part.survey.problems, std::move(later.problems));
  // A top-up examines no more of the part than the first survey did.
  std::ranges::copy_if(
      first.survey.problems, std::back_inserter(part.survey.problems), [](const Problem& problem) {
        return problem.code == ProblemCode::Cropped || problem.code == ProblemCode::BodyChosen;
      });

  part.survey.fingerprints = first.survey.fingerprints;
  part.survey.fingerprints.later_scan = later.fingerprint;
  part.first = std::make_shared<const ScannedPart>(std::move(first));
  return part;
}

/// If no shape fits and the scan's unit is doubtful, the unit is reported, because it is the more likely
/// cause.
Survey survey_of(Surface& scan, const Job& job, const Progress& progress, ScanCache* cache) {
  try {
    if (job.is_gear) return survey_as_gear(scan, job, progress);
    if (job.nominal.empty()) return survey_part(scan.mesh, job.survey, progress);
    Surface nominal =
        cache != nullptr ? *cache->nominal(job, scan, progress) : load_nominal(job, scan.mesh, progress);
    const std::string fingerprint = nominal.fingerprint;
    Survey survey = survey_with_nominal(scan, std::move(nominal), job, progress);
    survey.fingerprints.nominal = fingerprint;
    return survey;
  } catch (const InputError& error) {
    const ProblemCode code = error.problem().code;
    if (!scan.if_shapeless || (code != ProblemCode::NoSoundFace && code != ProblemCode::NominalMisfit)) throw;
    throw InputError(scan.if_shapeless->code, scan.if_shapeless->figures);
  }
}

/// Replaces `solid` by the plate that it is built on, which becomes the part.
Survey built_on_plate(Surface& solid, const Job& job, const Progress& progress) {
  BuildUp built = build_up(solid.mesh, job.survey, progress);
  solid = {.mesh = std::move(built.plate), .problems = std::move(solid.problems)};
  return std::move(built.survey);
}

/// The survey from the other side, if a shape fits there.
std::optional<Survey> survey_from_behind(const Surface& scan, const Job& job, const Progress& progress) {
  SurveySettings other_side = job.survey;
  other_side.flip = !other_side.flip;
  try {
    return survey_part(scan.mesh, other_side, progress);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

bool is_round(const Survey& survey) {
  return survey.shape == Shape::Cylinder || survey.shape == Shape::Bore || survey.shape == Shape::Cone ||
         survey.shape == Shape::Revolution || (survey.shape == Shape::Surfaces && survey.axis);
}

/// A round cloud could be a shaft or a bore. The side that has lost more metal is taken as the outside.
void face_the_wear(Surface& cloud, const Job& job, Survey& survey, const Progress& progress) {
  std::optional<Survey> other = survey_from_behind(cloud, job, progress);
  // From behind, a piece of a shaft can fit a plate, as one huge hollow between its two edges.
  if (!other || (is_round(survey) && other->shape == Shape::Plane)) return;
  // From inside, a shaft with its end faces can also be one huge pocket among several surfaces.
  const bool is_pocket =
      (is_concave(cloud.mesh) != job.survey.flip ? survey : *other).shape == Shape::Surfaces;
  const bool is_other_outside =
      is_pocket ? is_concave(cloud.mesh) != job.survey.flip : other->lost_mm3() > survey.lost_mm3();
  if (is_other_outside == job.survey.flip || other->lost_mm3() == survey.lost_mm3()) return;
  survey = std::move(*other);
  turn_over(cloud);
}

bool has_raised_metal(const Survey& survey) {
  return std::ranges::count(survey.problems, ProblemCode::RaisedMetal, &Problem::code) > 0;
}

/// A round mesh that is concave with raised metal, but convex with far more wear from behind, is turned over.
/// With the flip setting, the engineer has already said which side is metal.
void turn_if_inside_out(Surface& scan, const Job& job, Survey& survey, const Progress& progress) {
  if (job.survey.flip || !is_round(survey) || !has_raised_metal(survey) || !is_concave(scan.mesh)) return;
  std::optional<Survey> convex = survey_from_behind(scan, job, progress);
  if (!convex || !is_round(*convex) ||
      convex->lost_mm3() < std::max(least_inside_out_loss_mm3, inside_out_loss_ratio * survey.lost_mm3()))
    return;
  survey = std::move(*convex);
  turn_over(scan);
  survey.problems.push_back({ProblemCode::TurnedOver, {}, survey.place_of(survey.damages[0])});
}

/// Turns a scan of several surfaces the right way out, if its file does not say which that is. Returns
/// whether its surfaces decided.
bool choose_side_by_surfaces(Surface& scan, const Job& job, const Progress& progress) {
  if (scan.side != Side::Assumed || !scan.is_cleaned || !job.nominal.empty() || job.is_gear ||
      enclosed_volume(scan.mesh) != 0)
    return false;
  const std::optional<bool> is_right = faces_out(scan.mesh, progress);
  if (is_right == false) turn_over(scan);
  return is_right.has_value();
}

/// Settles which side of an open scan is metal, where no model shows it.
void settle_side(Surface& scan, bool is_chosen, const Job& job, Survey& survey, const Progress& progress) {
  if (survey.part_volume_mm3 != 0 || !job.nominal.empty() || job.is_gear) return;
  if (scan.side == Side::Assumed) {
    if (survey.shape != Shape::Plane && !is_chosen) face_the_wear(scan, job, survey, progress);
    if (!survey.damages.empty()) survey.problems.push_back({ProblemCode::OutwardAssumed});
  } else if (scan.side == Side::AsWound && scan.is_cleaned && !job.survey.shape &&
             !job.survey.cladding.is_wanted()) {
    turn_if_inside_out(scan, job, survey, progress);
  }
}

/// What is set aside, wound as the part now is.
Mesh mesh_of(SetAside aside, const Surface& part) {
  Mesh mesh = joined(std::move(aside.other_bodies), aside.cropped_off);
  return part.is_turned_over ? inside_out(std::move(mesh)) : mesh;
}

}  // namespace

Mesh ScannedPart::whole_scan() const { return joined(mesh, set_aside); }

ScannedPart open_part(Job job, const Progress& progress, ScanCache* cache) {
  job.survey.watched = footprints_of(job.plan.taught);
  const Cladding& cladding = job.survey.cladding;
  if (cladding.thickness > 0 && cladding.corners.empty() == cladding.band.empty())
    throw InputError(ProblemCode::CladIncomplete, {});
  Surface scan = cache != nullptr ? *cache->scan(job, progress) : load_scan(job, progress);
  const std::string fingerprint = scan.fingerprint;
  if (job.survey.build != UpAxis::None) job.selection = {};
  SetAside aside = set_aside(scan, job.selection);
  if (aside.part_volume_mm3 > 0) job.survey.flip = false;  // As for any closed mesh.

  const bool is_side_chosen = choose_side_by_surfaces(scan, job, progress);
  Survey survey = job.survey.build == UpAxis::None ? survey_of(scan, job, progress, cache)
                                                   : built_on_plate(scan, job, progress);
  settle_side(scan, is_side_chosen, job, survey, progress);
  account_for(aside, scan.mesh, survey);
  append(survey.problems, std::move(scan.problems));
  if (scan.doubt) survey.problems.push_back(*scan.doubt);

  survey.fingerprints.scan = fingerprint;

  if (!job.scan_fingerprint.empty() && job.scan_fingerprint != fingerprint)
    survey.problems.push_back({ProblemCode::ScanChanged});
  ScannedPart part{.survey = std::move(survey), .set_aside = mesh_of(std::move(aside), scan)};
  part.mesh = std::move(scan.mesh);
  if (!part.survey.is_built) note_slanted_slits(part.survey, part.mesh);
  note_cracks(part.survey, job.survey.marks);
  part = prepared_part(std::move(part), job, progress);
  if (job.top_up.scan.empty()) return part;
  return topped_up(std::move(part), job, progress, cache);
}

bool selection_may_mend(const Problem& problem) {
  return problem.code == ProblemCode::NoSoundFace || problem.code == ProblemCode::NominalMisfit ||
         problem.code == ProblemCode::TooManyDamages;
}

ScannedPart open_scan(const Job& job, const Progress& progress, ScanCache& cache) {
  try {
    return open_part(job, progress, &cache);
  } catch (const InputError& error) {
    if (!selection_may_mend(error.problem())) throw;
    Surface scan = *cache.scan(job, progress);
    SetAside aside = set_aside(scan, job.selection);
    ScannedPart part{.survey = {.problems = {error.problem()}, .fingerprints = {scan.fingerprint}},
                     .set_aside = mesh_of(std::move(aside), scan),
                     .is_surveyed = false};
    part.mesh = std::move(scan.mesh);
    return part;
  }
}

bool same_part(const Job& a, const Job& b) {
  return a.scan == b.scan && a.selection == b.selection && a.nominal == b.nominal && a.units == b.units &&
         a.survey == b.survey && footprints_of(a.plan.taught) == footprints_of(b.plan.taught) &&
         a.is_gear == b.is_gear && (!a.is_gear || a.gear == b.gear) && a.top_up == b.top_up &&
         same_cut(a, b) && (a.top_up.scan.empty() || a.plan.allowance == b.plan.allowance);
}

}  // namespace arcmend
