#include "damage/sound/marked_shape.h"

#include "damage/chart/measure_clusters.h"
#include "damage/plate_survey.h"
#include "damage/reference/axis_finder.h"
#include "damage/reference/free_form.h"
#include "damage/reference/revolution.h"
#include "damage/shape_choice.h"
#include "damage/sound/marked_metal.h"
#include "geometry/mesh/facets.h"
#include "scan/cleanup/topology.h"
#include "scan/selection/divided_scan.h"

namespace arcmend {
namespace {

/// The times that a profile is refitted to its inliers. Empirical.
constexpr int growth_rounds = 4;
/// An inlier is within this many mm plus this many standard deviations of the noise. Empirical.
constexpr double least_inlier_tolerance = 0.1;
constexpr double inlier_sigmas = 3;
/// Surfaces face the same way if their normals agree within this cosine. Empirical.
constexpr double same_way_cosine = 0.9;
constexpr std::size_t extension_samples = 30'000;
/// The normal of a round surface turns by more than this over the metal that it was fitted to. Empirical.
constexpr double least_turn_deg = 20;

MeridianPoint in_meridian(const Surfel& surfel, const Axis& axis) {
  return {axis.meridian_of(surfel.at), axis.parts_of(surfel.normal, surfel.at).xy()};
}

bool faces_like(const Band& band, Vec2 normal) { return dot(band.normal, normal) > same_way_cosine; }

/// The triangles that lie on a band's line, also beyond its ends.
Mesh inliers_of(const TurnedProfile& profile, Mesh scan) {
  const double tolerance = least_inlier_tolerance + inlier_sigmas * profile.noise + profile.sag;
  std::vector<bool> is_off;
  for (const Triangle& t : scan.triangles) {
    const MeridianPoint point = in_meridian({middle_of(scan, t), unit(area_vector(scan, t))}, profile.axis);
    is_off.push_back(
        std::ranges::none_of(profile.bands, [&](const Band& band) { return band.holds(point, tolerance); }));
  }
  drop_triangles(scan, is_off);
  return scan;
}

/// Continues each band over the metal that faces the same way, up to the next band that does. Wear beyond a
/// band's end would otherwise not be examined.
void extend_over(const Mesh& scan, TurnedProfile& profile) {
  for (const Surfel& surfel : surfels_of(scan, extension_samples)) {
    const MeridianPoint point = in_meridian(surfel, profile.axis);
    const auto gap_to = [&](const Band& band) {
      const double station = band.station_of(point.at);
      return faces_like(band, point.normal) ? std::max(band.from - station, station - band.to) : infinity;
    };
    Band& band = *std::ranges::min_element(profile.bands, {}, gap_to);
    if (!faces_like(band, point.normal) || band.height_of(point.at) > least_inlier_tolerance) continue;
    band.from = std::min(band.from, band.station_of(point.at));
    band.to = std::max(band.to, band.station_of(point.at));
  }
}

/// Adds the part's ends and its far side, which no stroke is on. They would otherwise count as wear.
void add_other_sides(const SurveyInput& scan, TurnedProfile& profile) {
  const std::optional<TurnedProfile> whole =
      fit_profile(scan.mesh, profile.axis, std::nullopt, scan.progress);
  if (!whole) return;
  const std::vector<Band> marked = profile.bands;
  for (Band other : whole->bands) {
    other.support = 0;
    if (std::ranges::none_of(marked, [&](const Band& band) { return faces_like(band, other.normal); }))
      profile.bands.push_back(other);
  }
}

/// A flat patch fits a cone about any axis that is far enough away.
bool is_round(const TurnedProfile& profile) {
  return std::ranges::any_of(profile.bands, [&](const Band& band) {
    return profile.arc * std::abs(band.normal.x) > radians(least_turn_deg);
  });
}

std::optional<TurnedProfile> grown_from(const Mesh& marked, const Axis& axis, const SurveyInput& scan) {
  std::optional<TurnedProfile> profile = fit_profile(marked, axis, scan.settings.shape, scan.progress);
  for (int round = 0; profile && round < growth_rounds; ++round) {
    std::optional<TurnedProfile> wider = fit_profile(joined(inliers_of(*profile, scan.mesh), marked),
                                                     profile->axis, scan.settings.shape, scan.progress);
    if (!wider) break;
    profile = std::move(wider);
  }
  if (!profile || !is_round(*profile)) return std::nullopt;
  profile->sag = std::max(profile->sag, facet_sag(scan.mesh));
  extend_over(scan.mesh, *profile);
  add_other_sides(scan, *profile);
  return profile;
}

/// The whole scan gives the surer axis, unless something else in it is larger than the part.
std::optional<ReferenceShape> turned_through(const Mesh& marked, const SurveyInput& scan) {
  for (const Mesh* mesh : {&scan.mesh, &marked}) {
    const std::optional<FoundAxis> found = find_axis(*mesh);
    const std::optional<TurnedProfile> profile = found ? grown_from(marked, found->axis, scan) : std::nullopt;
    if (!profile) continue;
    if (ReferenceShape shape = shape_of(*profile); goes_through_marks(shape, scan)) return shape;
  }
  return std::nullopt;
}

bool is_plate_unmarked(const SurveyInput& scan) {
  SurveySettings unmarked = scan.settings;
  unmarked.sound.clear();
  const std::optional<Survey> survey = survey_fitted({scan.mesh, scan.volume_mm3, unmarked, scan.progress});
  return survey && survey->shape == Shape::Plane;
}

std::optional<ReferenceShape> curved_through_marks(const SurveyInput& scan) {
  const std::optional<Shape> asked = scan.settings.shape;
  Mesh marked;
  for (const Mesh& stroke : marked_metal(scan)) marked = joined(std::move(marked), stroke);
  if (asked == Shape::Plane || !(area_of(marked) > 0)) return std::nullopt;
  if (asked != Shape::FreeForm) {
    std::optional<ReferenceShape> turned = turned_through(marked, scan);
    // A free form would bend through a stroke that has slipped into a plate's wear, and hide that wear.
    if (turned || asked || is_plate_unmarked(scan)) return turned;
  }
  std::optional<ReferenceShape> free = fit_free_form(scan.mesh, scan.progress, marked_surfels(scan));
  return free && goes_through_marks(*free, scan) ? free : std::nullopt;
}

}  // namespace

Survey survey_through_marks(std::optional<Survey> chosen, const SurveyInput& scan) {
  const bool holds = chosen && !misses_marks(*chosen, scan);
  if (holds && (chosen->shape == Shape::Plane || scan.settings.shape)) return std::move(*chosen);
  // Marks can give a plate so much wear that a curved shape seems likelier. It is a plate all the same.
  std::optional<Survey> plate = scan.settings.shape ? std::nullopt : survey_plate(scan);
  if (plate && !misses_marks(*plate, scan) && (!holds || is_plate_unmarked(scan))) return std::move(*plate);
  if (holds) return std::move(*chosen);
  const std::optional<ReferenceShape> shape = curved_through_marks(scan);
  if (!shape) throw InputError(ProblemCode::SoundMisfit, {});
  return measure_clusters(scan, *shape);
}

bool misses_marks(const Survey& survey, const SurveyInput& scan) {
  return survey.shape == Shape::Plane
             ? !goes_through_marks(survey, scan)
             : std::ranges::count(survey.problems, ProblemCode::SoundMisfit, &Problem::code) > 0;
}

}  // namespace arcmend
