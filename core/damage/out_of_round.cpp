#include "damage/out_of_round.h"

#include "base/numbers.h"
#include "damage/reference/surface_distance.h"
#include "damage/reference/uneven_wear.h"
#include "damage/surfaces/audit.h"
#include "geometry/box.h"
#include "geometry/mesh/facets.h"

namespace arcmend {
namespace {

constexpr std::size_t gauge_samples = 30'000;
/// A sector must be low in this many sections in a row, which it is not in a thread.
constexpr int lasting_sections = 3;
/// Runout counts from this many thresholds. Empirical.
constexpr double least_runout_thresholds = 1.5;
/// Less than this share of the part's length or diameter may be a bend, or the scanner's drift. Empirical.
constexpr double drift_share = 0.005;
/// Runout of over this many mm, and this share of the radius, is a cam or an eccentric. Empirical.
constexpr double greatest_worn_runout = 5;
constexpr double greatest_worn_radius_share = 0.1;
/// Reference surfaces are compared at this many points, and must differ at this share of them. Empirical.
constexpr std::size_t compared_covers = 400;
constexpr double least_restored_lead = 0.05;
constexpr std::size_t reference_samples = 20'000;

/// How far a sector stays under the sound surface, or else under the tops, of the sections from `first` on.
double lasting_depth(const TruedPart& part, SectionPlace first, std::size_t sector) {
  const Sections& sections = part.sections;
  double depth = infinity;
  for (int k = 0; k < lasting_sections; ++k) {
    const Section* section = sections.find(first + k);
    if (section == nullptr || !sections.is_uneven(*section)) return 0;
    const std::optional<GaugeReading>& reading = section->readings[sector];
    const auto cover = part.covers.find(first + k);
    const double top = cover == part.covers.end() ? section->top : cover->second.x;
    depth = std::min(depth, reading ? top - std::max(section->bottom, reading->height) : 0);
  }
  return depth;
}

double size_of(const Sections& sections) {
  double size = 0;
  for (const auto& [place, section] : sections.all) {
    const int apart = std::abs(place.number - sections.all.begin()->first.number);
    size = std::max({size, 2 * std::abs(section.middle), sections.width * apart});
  }
  return size;
}

Vec3 point_of(const GaugeReading& reading, SectionPlace place, const Sections& sections) {
  return sections.axis.frame().to_parent(
      at_height(std::abs(reading.height) * reading.direction, sections.station_of(place)));
}

double share_on_reference(const Surfels& points, const Survey& survey, double tolerance) {
  std::vector<bool> is_on(points.size());
  for (const std::shared_ptr<const Mesh>& mesh : survey.reference) {
    if (mesh->triangles.empty()) continue;
    const SurfaceDistance reference(*mesh, reference_samples);
    for (std::size_t k = 0; k < points.size(); ++k) {
      const SurfaceDistance::Reading reading = reference.fine(points[k]);
      if (reading.miss() < tolerance) is_on[k] = true;
    }
  }
  return static_cast<double>(std::ranges::count(is_on, true)) / static_cast<double>(points.size());
}

}  // namespace

std::optional<Problem> out_of_round_in(const Survey& survey, const SurveyInput& scan) {
  if (!survey.axis) return std::nullopt;
  Surfels surfels = steadied(surfels_of(scan.mesh, gauge_samples));
  std::erase_if(surfels, [&](const Surfel& surfel) { return damage_at(surfel, survey) != DamageId::None; });
  const double sag = facet_sag(scan.mesh);
  const TruedPart part = trued_on_sound_metal(surfels, *survey.axis, sag, scan.settings.shape);
  const Sections& sections = part.sections;
  const double least_wear = least_runout_thresholds * threshold_for(scan.settings, sections.noise, sag);
  const double least_runout = std::max(least_wear, drift_share * size_of(sections));
  double worst = 0;
  std::optional<Problem> problem;
  for (const auto& [place, section] : sections.all) {
    if (section.runout() >
        std::max(greatest_worn_runout, greatest_worn_radius_share * std::abs(section.middle)))
      continue;
    for (std::size_t sector = 0; sector < Section::sector_count; ++sector) {
      const std::optional<GaugeReading>& reading = section.readings[sector];
      const double depth = lasting_depth(part, place, sector);
      if (!reading || depth <= std::max(worst, part.covers.contains(place) ? least_wear : least_runout))
        continue;
      worst = depth;
      problem = {ProblemCode::OutOfRound, {rounded(depth, 1)}, point_of(*reading, place, sections)};
    }
  }
  return problem;
}

bool restores_more_roundness(const Survey& first, const Survey& second, const SurveyInput& scan) {
  if (!first.axis) return false;
  const Surfels surfels = steadied(surfels_of(scan.mesh, gauge_samples));
  const TruedPart part =
      trued_on_sound_metal(surfels, *first.axis, facet_sag(scan.mesh), scan.settings.shape);
  Surfels covers;
  for (const Surfel& surfel : surfels) {
    if (const std::optional<Surfel> cover = cover_of(surfel, part)) covers.push_back(*cover);
  }
  if (covers.empty()) return false;
  covers = thinned(covers, compared_covers);
  const double tolerance = part.sections.tolerance;
  return share_on_reference(covers, first, tolerance) >
         share_on_reference(covers, second, tolerance) + least_restored_lead;
}

}  // namespace arcmend
