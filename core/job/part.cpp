#include "job/part.h"

#include "base/numbers.h"
#include "damage/build_up.h"
#include "finish/still_missing.h"
#include "gear/gear_shape.h"
#include "geometry/mesh/surfels.h"
#include "io/fingerprint.h"
#include "io/scan_file.h"
#include "scan/cloud_surface.h"

namespace arcmend {
namespace {

constexpr double smallest_scan =
    25;  // Less cannot hold damage and a sound rim, but is a usual size in inches.
constexpr double smallest_solid = 5;
constexpr double largest_scan = 2500;  // Beyond it, the survey's cells grow too coarse for a bead.

double millimetres_in(Units units) {
  constexpr std::array<double, 4> factors{1, 10, 1000, 25.4};
  return factors[static_cast<std::size_t>(units)];
}

double size_of(const Mesh& mesh) {
  const Vec3 extent = extent_of(mesh);
  return std::max({extent.x, extent.y, extent.z});
}

/// A file's surface in millimetres.
struct Surface {
  Mesh mesh;
  bool is_cloud = false;
  std::optional<Problem> doubt;
};

Surface in_millimetres(Mesh mesh, double unit_mm) {
  for (Vec3& vertex : mesh.vertices) vertex = unit_mm * vertex;
  const bool is_cloud = mesh.triangles.empty();
  if (is_cloud && mesh.vertices.size() < fewest_cloud_points)
    throw InputError(ProblemCode::TooFewPoints, {static_cast<double>(mesh.vertices.size())});
  return {std::move(mesh), is_cloud};
}

/// No hand scanner puts its points this close on a part that small.
std::optional<Problem> doubt_of_unit(const Mesh& mesh) {
  constexpr double finest_spacing = 0.08;
  const double across = size_of(mesh);
  if (across > largest_scan / 10) return std::nullopt;
  const Vec3 spread = spread_of(mesh.vertices).deviation;
  const double area = mesh.triangles.empty() ? 12 * spread.x * spread.y : area_of(mesh);
  const double spacing = std::sqrt(area / static_cast<double>(mesh.vertices.size()));
  if (spacing >= finest_spacing) return std::nullopt;
  return Problem{ProblemCode::UnitsDoubtful, {rounded(across, 0), rounded(spacing, 3)}};
}

Surface scan_of(const Job& job, const Progress& progress) {
  Scan file = read_scan(job.scan, progress);
  Surface scan = in_millimetres(std::move(file.mesh), file.unit_mm.value_or(millimetres_in(job.units)));
  const double across = size_of(scan.mesh);
  if (across < (job.survey.build == UpAxis::None ? smallest_scan : smallest_solid))
    throw InputError(ProblemCode::ScanTooSmall, {across, std::string(name_of(job.units))});
  if (across > largest_scan) throw InputError(ProblemCode::ScanTooLarge, {rounded(across, 0), largest_scan});
  if (!file.unit_mm && job.units == Units::Millimetres) scan.doubt = doubt_of_unit(scan.mesh);
  if (scan.is_cloud) scan.mesh = surface_through(std::move(scan.mesh.vertices), progress);
  return scan;
}

/// In millimetres unless that makes it far too small for the scan, whose unit it then has. The fit proves it.
Surface nominal_of(const Job& job, const Mesh& scan, const Progress& progress) {
  Scan file = read_scan(job.nominal, progress);
  const double unit_mm = size_of(file.mesh) < size_of(scan) / 3 ? millimetres_in(job.units) : 1;
  Surface nominal = in_millimetres(std::move(file.mesh), file.unit_mm.value_or(unit_mm));
  if (nominal.is_cloud) nominal.mesh = surface_through(std::move(nominal.mesh.vertices), progress);
  return nominal;
}

void turn_over(Surface& surface) { surface.mesh = inside_out(std::move(surface.mesh)); }

/// If the two do not match, one that came from a cloud may be inside out.
Survey survey_with_nominal(Surface& scan, const Job& job, const Progress& progress) {
  Surface nominal = nominal_of(job, scan.mesh, progress);
  try {
    return survey_against(scan.mesh, nominal.mesh, job.survey, progress);
  } catch (const InputError& error) {
    if (error.problem().code != ProblemCode::NominalMisfit || (!scan.is_cloud && !nominal.is_cloud)) throw;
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

ScannedPart topped_up(ScannedPart first, const Job& job, const Progress& progress) {
  constexpr std::size_t collision_point_count = 40'000;
  if (job.top_up.pose.empty()) throw InputError(ProblemCode::TopUpWithoutPose, {});
  ScannedPart part{facing_out(
      placed(read_later_scan(job, job.top_up.scan, progress), pose_from(job.top_up.pose)), first.survey)};
  part.survey = still_missing(first.survey, surfaces_in(part.mesh, first.survey), job.top_up.skipped,
                              job.plan.allowance);
  std::ranges::copy(points_of(surfels_of(part.mesh, collision_point_count)),
                    std::back_inserter(part.survey.collision_points));
  part.survey.collision_meshes.push_back(std::make_shared<const TriangleTree>(part.mesh));
  part.fingerprint = first.fingerprint;
  part.survey.fingerprints = first.survey.fingerprints;
  part.survey.fingerprints.later_scan = fingerprint_of_file(job.top_up.scan);
  part.first = std::make_shared<const ScannedPart>(std::move(first));
  return part;
}

/// If nothing fits a scan whose unit is in doubt, that is the likelier cause.
Survey survey_of(Surface& scan, const Job& job, const Progress& progress) {
  try {
    if (job.is_gear) return survey_as_gear(scan, job, progress);
    return job.nominal.empty() ? survey_part(scan.mesh, job.survey, progress)
                               : survey_with_nominal(scan, job, progress);
  } catch (const InputError& error) {
    const ProblemCode code = error.problem().code;
    if (!scan.doubt || (code != ProblemCode::NoSoundFace && code != ProblemCode::NominalMisfit)) throw;
    throw InputError(scan.doubt->code, scan.doubt->figures);
  }
}

/// The plate takes the solid's place as the part.
Survey built_on_plate(Surface& solid, const Job& job, const Progress& progress) {
  BuildUp built = build_up(solid.mesh, job.survey, progress);
  solid = {std::move(built.plate)};
  return std::move(built.survey);
}

/// A round cloud could be of a shaft or of a bore. It faces the way from which it has lost more.
void face_the_wear(Surface& cloud, const Job& job, Survey& survey, const Progress& progress) {
  SurveySettings other_side = job.survey;
  other_side.flip = !other_side.flip;
  try {
    Survey other = survey_part(cloud.mesh, other_side, progress);
    if ((other.lost_mm3() > survey.lost_mm3()) == job.survey.flip || other.lost_mm3() == survey.lost_mm3())
      return;
    survey = std::move(other);
    turn_over(cloud);
  } catch (const InputError&) {
    return;  // No shape fits from that side.
  }
}

}  // namespace

ScannedPart open_part(Job job, const Progress& progress) {
  job.survey.watched = footprints_of(job.plan.taught);
  const Cladding& cladding = job.survey.cladding;
  if (cladding.thickness > 0 && cladding.corners.empty() == cladding.band.empty())
    throw InputError(ProblemCode::CladIncomplete, {});
  Surface scan = scan_of(job, progress);
  Survey survey =
      job.survey.build == UpAxis::None ? survey_of(scan, job, progress) : built_on_plate(scan, job, progress);
  const bool side_is_open =
      scan.is_cloud && survey.part_volume_mm3 == 0 && job.nominal.empty() && !job.is_gear;
  if (side_is_open && survey.shape != Shape::Plane) face_the_wear(scan, job, survey, progress);
  if (side_is_open && !survey.damages.empty()) survey.problems.push_back({ProblemCode::OutwardAssumed});
  if (scan.doubt) survey.problems.push_back(*scan.doubt);
  std::string fingerprint = fingerprint_of_file(job.scan);
  survey.fingerprints.scan = fingerprint;
  if (!job.nominal.empty() && !job.is_gear) survey.fingerprints.nominal = fingerprint_of_file(job.nominal);
  if (!job.scan_fingerprint.empty() && job.scan_fingerprint != fingerprint)
    survey.problems.push_back({ProblemCode::ScanChanged});
  ScannedPart part{std::move(scan.mesh), std::move(survey), std::move(fingerprint)};
  if (job.top_up.scan.empty()) return part;
  return topped_up(std::move(part), job, progress);
}

Mesh read_later_scan(const Job& job, const std::filesystem::path& file, const Progress& progress) {
  return scan_of({.scan = file, .units = job.units}, progress).mesh;
}

bool same_part(const Job& a, const Job& b) {
  return a.scan == b.scan && a.nominal == b.nominal && a.units == b.units && a.survey == b.survey &&
         footprints_of(a.plan.taught) == footprints_of(b.plan.taught) && a.is_gear == b.is_gear &&
         (!a.is_gear || a.gear == b.gear) && a.top_up == b.top_up &&
         (a.top_up.scan.empty() || a.plan.allowance == b.plan.allowance);
}

}  // namespace arcmend
