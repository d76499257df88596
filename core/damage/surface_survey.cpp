#include "damage/surface_survey.h"

#include "base/numbers.h"
#include "base/parallel.h"
#include "damage/out_of_round.h"
#include "damage/reference/levels.h"
#include "damage/surfaces/audit.h"
#include "damage/surfaces/measure_surfaces.h"
#include "scan/cleanup/outer_side.h"

namespace arcmend {
namespace {

/// A scan with a smaller share on machined surfaces is not judged by them. Empirical.
constexpr double least_machined_share = 0.6;
/// A scan with a greater share on one surface is that surface alone. A shaft has end faces and is seldom
/// quite round, so its share is less. Empirical.
constexpr double greatest_single_share = 0.8;
constexpr double greatest_round_share = 0.45;
/// An open scan is one face if it has no more than this many times the area that the view from above shows.
/// Empirical.
constexpr double greatest_plain_area_ratio = 1.06;
/// A survey does better if it finds this share more missing metal, and this volume. Empirical.
constexpr double least_gain_share = 0.05;
constexpr double least_gain_mm3 = 30;
/// It has left out design if it finds this many times that less. Empirical.
constexpr double sure_loss_margins = 3;

bool is_machined(const Segmentation& scan) {
  return scan.machined_share > least_machined_share && scan.surfaces[0].area_mm2 > square(narrowest_face);
}

/// Seen from inside the metal, wear is a lump, and a part on its table is a pocket.
Survey with_side_checked(Survey survey, const SurveyInput& scan, const ScanSurfaces& surfaces) {
  const Relief& relief = surfaces.relief;
  if (scan.volume_mm3 > 0) return survey;
  if (!relief.is_lumpy() || (!survey.damages.empty() && !is_concave(scan.mesh))) return survey;
  if (std::ranges::count(survey.problems, ProblemCode::RaisedMetal, &Problem::code) == 0)
    survey.problems.push_back({ProblemCode::RaisedMetal, {rounded(relief.height, 1)}, relief.highest});
  for (Damage& damage : survey.damages) {
    if (!damage.is_painted && !damage.is_cladding) damage.doubt = HollowKind::InsideOut;
  }
  return survey;
}

/// Whether the scan is an open sheet that one view shows whole, with no damage at its edge and nothing on it.
bool is_one_plain_face(const Survey& survey, const SurveyInput& scan) {
  return survey.shape == Shape::Plane && scan.volume_mm3 == 0 &&
         area_of(scan.mesh) < greatest_plain_area_ratio * survey.area_mm2 &&
         std::ranges::none_of(survey.damages, &Damage::reaches_scan_edge) &&
         std::ranges::count(survey.problems, ProblemCode::RaisedMetal, &Problem::code) == 0;
}

/// Whether nearly all of the scan faces one way.
bool is_sheet(const Mesh& scan) {
  Vec3 sum;
  for (const Triangle& triangle : scan.triangles) sum = sum + area_vector(scan, triangle);
  return greatest_plain_area_ratio * norm(sum) > area_of(scan);
}

bool is_weldable(const Survey& survey) { return std::ranges::all_of(survey.damages, &Damage::can_be_welded); }

bool asks_nothing(const Survey& survey) {
  return none_fails(survey.problems) &&
         std::ranges::none_of(survey.damages, [](const Damage& damage) { return damage.doubt.has_value(); });
}

/// The volume of the damages that can be welded with no question.
double sure_mm3(const Survey& survey) {
  double volume_mm3 = 0;
  for (const Damage& damage : survey.damages)
    volume_mm3 += damage.doubt || damage.hole ? 0 : damage.volume_mm3;
  return volume_mm3;
}

/// Whether the scan is one cylinder or bore, and the survey by surfaces finds damage only on that too. What
/// more it finds is then measured from a patch that stands proud, such as two marker stickers that touch.
bool is_one_round_face(const Survey& surfaces, const Survey& simple, const Segmentation& segments,
                       const Mesh& scan) {
  return simple.diameter && segments.surfaces[0].primitive.is_round() &&
         segments.surfaces[0].area_mm2 > greatest_single_share * area_of(scan) &&
         std::ranges::none_of(
             surfaces.damages,
             [&](const Damage& damage) { return surfaces.faces[damage.face].chart->is_flat(); }) &&
         std::ranges::all_of(simple.damages,
                             [](const Damage& damage) { return damage.can_be_welded() && !damage.doubt; });
}

bool does_better(const Survey& surfaces, const Survey& simple, Audit audit) {
  // Only a plate leaves whole surfaces unexamined. Any other shape may fit better than cones and planes do.
  const bool is_plate = simple.shape == Shape::Plane;
  const bool is_clear = asks_nothing(surfaces) && is_weldable(surfaces);
  const double margin_mm3 = std::max(least_gain_mm3, least_gain_share * simple.lost_mm3());
  if (audit == Audit::WeldsDesign)
    return is_plate || asks_nothing(surfaces) ||
           surfaces.lost_mm3() < simple.lost_mm3() - sure_loss_margins * margin_mm3;
  if (audit == Audit::MissesWear && is_plate && !asks_nothing(surfaces)) return true;
  if (sure_mm3(surfaces) > simple.lost_mm3() + margin_mm3)
    return is_clear || (is_plate && is_weldable(surfaces));
  const bool is_simple_clear = asks_nothing(simple) && is_weldable(simple);
  return is_clear && surfaces.lost_mm3() > sure_mm3(simple) - margin_mm3 && (!is_simple_clear || !is_plate);
}

}  // namespace

std::optional<Survey> survey_surfaces(const SurveyInput& scan) {
  const ScanSurfaces surfaces = surfaces_of(scan);
  if (!is_machined(surfaces.segments)) return std::nullopt;
  return with_side_checked(measure_surfaces(surfaces, scan), scan, surfaces);
}

std::optional<Survey> checked_by_surfaces(const std::function<std::optional<Survey>()>& survey_simply,
                                          const SurveyInput& scan) {
  std::optional<Survey> simple;
  std::optional<ScanSurfaces> found;
  // Only a plain sheet can do without its surfaces, so for any other scan they are sought meanwhile.
  side_by_side([&] { simple = survey_simply(); },
               [&] {
                 if (!is_sheet(scan.mesh)) found = surfaces_of(scan);
               });
  if (simple && is_one_plain_face(*simple, scan)) return simple;
  const ScanSurfaces surfaces = found ? std::move(*found) : surfaces_of(scan);
  if (!is_machined(surfaces.segments)) return simple;
  if (!simple) return with_side_checked(measure_surfaces(surfaces, scan), scan, surfaces);
  if (simple->shape != Shape::Plane &&
      std::ranges::count(simple->problems, ProblemCode::LittleExamined, &Problem::code) > 0)
    return with_side_checked(measure_surfaces(surfaces, scan), scan, surfaces);
  const Audit audit = audit_of(*simple, surfaces.segments, surfaces.layout);
  doubt_mixed_damages(*simple, surfaces.segments, surfaces.layout);
  if (audit == Audit::Agrees) return with_side_checked(std::move(*simple), scan, surfaces);
  Survey other = measure_surfaces(surfaces, scan);
  if (audit == Audit::MissesWear && is_one_round_face(other, *simple, surfaces.segments, scan.mesh))
    return with_side_checked(std::move(*simple), scan, surfaces);
  const bool is_better = does_better(other, *simple, audit) && !restores_more_roundness(*simple, other, scan);
  return with_side_checked(is_better ? std::move(other) : std::move(*simple), scan, surfaces);
}

std::optional<bool> faces_out(const Mesh& scan, const Progress& progress) {
  if (is_sheet(scan)) return std::nullopt;
  const double area_mm2 = area_of(scan);
  const Segmentation segments = segmented(scan, progress);
  if (!is_machined(segments)) return std::nullopt;
  const MachinedSurface& largest = segments.surfaces[0];
  if (largest.area_mm2 >
      (largest.primitive.is_round() ? greatest_round_share : greatest_single_share) * area_mm2)
    return std::nullopt;
  const Relief relief = relief_of(segments);
  return relief.is_dented() || (!relief.is_lumpy() && !is_concave(scan));
}

}  // namespace arcmend
