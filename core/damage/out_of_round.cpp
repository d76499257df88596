#include "damage/out_of_round.h"

#include <functional>

#include "base/numbers.h"
#include "damage/reference/surface_distance.h"
#include "damage/reference/uneven_wear.h"
#include "damage/surfaces/audit.h"
#include "damage/surfaces/measure_surfaces.h"
#include "geometry/box.h"
#include "geometry/mesh/facets.h"

namespace arcmend {
namespace {

/// A sector must be low in this many sections in a row, which it is not in a thread.
constexpr int lasting_sections = 3;
/// Runout counts from this many thresholds. Empirical.
constexpr double least_runout_thresholds = 1.5;
/// Where half a section is sound, this many sectors side by side must be low, 60°. A flat shows in fewer.
constexpr std::size_t broad_sectors = 4;
/// A hollow gets shallower towards its sides, so those sectors need only this share of the least runout.
constexpr double broad_depth_share = 0.5;
/// A bend explains the runout if straightening the part divides that by this. Empirical.
constexpr double straightened_divisor = 2;
/// A bend is harmless if it runs out by less than this share of the part's length. Empirical.
constexpr double harmless_bend_share = 0.005;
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
    if (section == nullptr || !section->is_plain) return 0;
    const std::optional<GaugeReading>& reading = section->readings[sector];
    const auto cover = part.covers.find(first + k);
    const double top = cover == part.covers.end() ? section->top : cover->second.height;
    if (!reading) return 0;
    const double unseen = reading->height <= section->middle ? section->whole_runout : 0;
    depth = std::min(depth, std::max(unseen, top - std::max(section->bottom, reading->height)));
  }
  return depth;
}

/// Whether a sector is one of `broad_sectors` in a row that all lie deeper than `depth`.
bool is_broadly_low(const TruedPart& part, SectionPlace place, std::size_t sector, double depth) {
  const auto run_to = [&](std::size_t step) {
    std::size_t count = 0;
    while (count < broad_sectors &&
           lasting_depth(part, place, (sector + (count + 1) * step) % Section::sector_count) > depth)
      ++count;
    return count;
  };
  return 1 + run_to(1) + run_to(Section::sector_count - 1) >= broad_sectors;
}

Vec3 point_of(const GaugeReading& reading, SectionPlace place, const Sections& sections) {
  return sections.axis.frame().to_parent(
      at_height(std::abs(reading.height) * reading.direction, sections.station_of(place)));
}

struct Runout {
  double depth = 0;
  Vec3 place;
};

/// The greatest runout over `least` that may be wear. `is_known` tells of hollows in round metal that are
/// not.
Runout greatest_runout(const TruedPart& part, double least, const std::function<bool(Vec3)>& is_known) {
  const Sections& sections = part.sections;
  Runout worst;
  for (const auto& [place, section] : sections.all) {
    if (section.runout() >
        std::max(greatest_worn_runout, greatest_worn_radius_share * std::abs(section.middle)))
      continue;
    for (std::size_t sector = 0; sector < Section::sector_count; ++sector) {
      const std::optional<GaugeReading>& reading = section.readings[sector];
      const double depth = lasting_depth(part, place, sector);
      if (!reading || depth <= std::max(worst.depth, least)) continue;
      const Vec3 point = point_of(*reading, place, sections);
      if (sections.is_uneven(section) ||
          (is_broadly_low(part, place, sector, broad_depth_share * least) && !is_known(point)))
        worst = {depth, point};
    }
  }
  return worst;
}

struct StraightenedPart {
  TruedPart part;
  Runout bend;  // What a gauge would read at its middle, between centres.
  double length = 0;
};

/// \pre Some section is plain.
StraightenedPart straightened(Surfels surfels, const Sections& sections, double sag) {
  std::vector<SectionPlace> places;
  for (const auto& [place, section] : sections.all) {
    if (section.is_plain) places.push_back(place);
  }
  const CentreLine line = arc_true_to(sections, places);
  for (Surfel& surfel : surfels) surfel.at = surfel.at - line.offset_at(surfel.at);
  const auto [first, last] = std::ranges::minmax(places, {}, &SectionPlace::number);
  const double length = sections.width * (last.number - first.number + 1);
  const double radius = std::abs(sections.all.at(places[places.size() / 2]).middle);
  return {{sections_of(surfels, line.tangent, sag)},
          {2 * norm(line.curve) * square(length / 2), line.tangent.point - radius * unit(line.curve)},
          length};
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
  Surfels surfels = gauge_points_of(scan.mesh);
  std::erase_if(surfels, [&](const Surfel& surfel) { return damage_at(surfel, survey) != DamageId::None; });
  const double sag = facet_sag(scan.mesh);
  const TruedPart part = trued_on_sound_metal(surfels, *survey.axis, sag, scan.settings.shape);
  const Sections& sections = part.sections;
  const double least_wear = least_runout_thresholds * threshold_for(scan.settings, sections.noise, sag);
  const auto is_known = [&](Vec3 point) { return is_accounted_for(point, survey, scan.settings); };
  Runout runout = greatest_runout(part, least_wear, is_known);
  if (runout.depth == 0) return std::nullopt;
  const StraightenedPart straight = straightened(std::move(surfels), sections, sag);
  const double left = std::min(least_wear, runout.depth / straightened_divisor);
  if (greatest_runout(straight.part, left, is_known).depth == 0) {
    if (straight.bend.depth < std::max(least_wear, harmless_bend_share * straight.length))
      return std::nullopt;
    runout = straight.bend;
  }
  const double figure = rounded(runout.depth, 1);
  if (figure <= rounded(scan.settings.accepted_runout, 1)) return std::nullopt;
  return Problem{ProblemCode::OutOfRound, {figure}, runout.place};
}

bool restores_more_roundness(const Survey& first, const Survey& second, const SurveyInput& scan) {
  if (!first.axis) return false;
  const Surfels surfels = gauge_points_of(scan.mesh);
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
