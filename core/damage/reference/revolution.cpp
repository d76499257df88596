#include "damage/reference/revolution.h"

#include <map>

#include "damage/reference/uneven_wear.h"
#include "geometry/least_squares.h"
#include "geometry/mesh/facets.h"
#include "geometry/mesh/surfels.h"

namespace arcmend {
namespace {

/// The samples taken from the scan. Empirical.
constexpr std::size_t profile_sample_count = 30'000;
/// A sample whose unit normal has a greater tangential part is not on a surface of revolution. Empirical.
constexpr double greatest_meridian_tangential = 0.3;
/// The scanned arc is measured in this many sectors. Empirical.
constexpr std::size_t arc_sector_count = 72;

/// The axis is refined on one sample in this many. Empirical.
constexpr std::size_t axis_sample_stride = 4;
/// The times that the bands and the axis are refitted in turn. Empirical.
constexpr int truing_rounds = 5;
/// The reweighted least-squares steps in each fit of the axis. Empirical.
constexpr int reweighting_rounds = 5;
/// The damping of each step, as a share of the mean diagonal. Empirical.
constexpr double truing_damping = 1e-7;
/// The first step's inlier limit, in band tolerances. Empirical.
constexpr double first_limit_tolerances = 2;
/// Later limits are this many standard deviations of the residuals, but at least this many mm. Empirical.
constexpr double truing_inlier_sigmas = 4;
constexpr double least_truing_limit = 0.03;
/// In mm, along a band. Roundness is measured within rings of this width. Empirical.
constexpr double ring_width = 3;
/// A ring with fewer points is left out. Empirical.
constexpr std::size_t fewest_ring_points = 6;
/// In mm. A tilt is solved as a shift at this distance along the axis, so that all unknowns are lengths.
constexpr double tilt_lever = 100;

/// In mm. The noise that is assumed before the first fit. Empirical.
constexpr double first_profile_noise = 0.5;
/// In mm. A fit with more noise than this, beyond the facets' sag, is tried again from the second figure.
/// Empirical.
constexpr double suspect_profile_noise = 0.2;
constexpr double tight_profile_noise = 0.05;
/// A band's inlier tolerance, in standard deviations of the noise. Empirical.
constexpr double band_inlier_sigmas = 3;
/// In mm. The limits of that tolerance. The facets' sag is added to the lower one. Empirical.
constexpr double least_band_tolerance = 0.06;
constexpr double greatest_band_tolerance = 1.5;

/// The sine of a band's angle to the axis, or to an end face. Less is the scanner's drift, not a cone.
constexpr double straight_taper = 0.008;
/// A shape is named after a band that has more than this share of the inliers. Empirical.
constexpr double main_band_share = 0.85;
/// For an asked shape, a higher band replaces the best supported one if that has less than this many times
/// its inliers, and they are parallel within this cosine. Empirical.
constexpr std::size_t outer_band_support_ratio = 8;
constexpr double parallel_band_cosine = 0.999;
/// That band is extended over the points whose normals agree with it within this cosine. Empirical.
constexpr double band_extension_cosine = 0.9;
/// In mm. A flat band this near its ends, or beyond them, is an end face. Empirical.
constexpr double end_face_margin = 2;
/// A band is on the part's far side if the cosine between the two normals is less. Empirical.
constexpr double far_side_cosine = -0.5;

/// A point is on the final profile within this many band tolerances, or this many mm. Empirical.
constexpr double on_profile_tolerances = 1.5;
constexpr double least_on_profile_distance = 0.3;
/// The fit is refused if a smaller share of the scan lies on it. Empirical.
constexpr double least_profile_share = 0.4;
/// That share is divided by this if the settings ask for the shape. Empirical.
constexpr double asked_share_divisor = 4;
/// In mm. The fit is refused if it has more noise. Empirical.
constexpr double greatest_profile_noise = 0.5;

/// A profile already spans uneven wear if this share of the metal over that lies on it. Empirical.
constexpr double spanned_wear_share = 0.95;

/// The facets around the mesh of a profile. Empirical.
constexpr std::uint32_t revolve_steps = 480;
/// In mm. Each band is lengthened by this at both ends, to close the cracks between bands.
constexpr double band_overlap = 0.1;

std::optional<MeridianPoint> in_meridian(const Surfel& surfel, const Axis& axis) {
  const Vec3 normal = axis.parts_of(surfel.normal, surfel.at);
  if (std::abs(normal.z) > greatest_meridian_tangential) return std::nullopt;
  return MeridianPoint{axis.meridian_of(surfel.at), unit(normal.xy())};
}

Meridian meridian_of(const Surfels& surfels, const Axis& axis, double area_mm2) {
  const Frame frame = axis.frame();
  std::array<double, arc_sector_count> sectors{};
  Meridian meridian;
  for (const Surfel& surfel : surfels) {
    ++sectors[sector_of(frame.to_local(surfel.at).xy(), arc_sector_count)];
    if (const auto point = in_meridian(surfel, axis)) meridian.points.push_back(*point);
  }
  // The scanned arc, in which a thinly scanned sector counts for less.
  double squares = 0;
  for (const double count : sectors) squares += square(count);
  const auto count = static_cast<double>(surfels.size());
  meridian.density = count / area_mm2 * (2 * pi / arc_sector_count) * square(count) / squares;
  return meridian;
}

const Band* band_under(const MeridianPoint& point, const std::vector<Band>& bands, double tolerance) {
  const auto band = std::ranges::find_if(bands, [&](const Band& b) {
    return b.holds(point, tolerance) && b.station_of(point.at) >= b.from && b.station_of(point.at) <= b.to;
  });
  return band == bands.end() ? nullptr : &*band;
}

/// How a point's height above the profile changes as the axis shifts and tilts, and that height.
using Row = std::array<double, 5>;

/// The rows of the profile's inliers, each less the mean of its own narrow ring. So only errors of roundness
/// count, not how well straight bands follow a curved profile.
std::vector<Row> rows_of(const Surfels& surfels, const Axis& axis, const std::vector<Band>& bands,
                         double tolerance) {
  const Frame frame = axis.frame();
  std::map<std::pair<std::ptrdiff_t, int>, std::vector<Row>> rings;
  for (const Surfel& surfel : surfels) {
    const std::optional<MeridianPoint> point = in_meridian(surfel, axis);
    const Band* band = point ? band_under(*point, bands, tolerance) : nullptr;
    if (!point || band == nullptr) continue;
    const Vec2 outward = unit(frame.to_local(surfel.at).xy());
    const Vec2 by_shift = band->normal.x * outward;
    const Vec2 by_tilt = cross(band->normal, point->at) / tilt_lever * outward;
    rings[{band - bands.data(), floor_to_int(band->station_of(point->at) / ring_width)}].push_back(
        {by_shift.x, by_shift.y, by_tilt.x, by_tilt.y, band->height_of(point->at)});
  }
  std::vector<Row> rows;
  for (auto& [place, ring] : rings) {
    if (ring.size() < fewest_ring_points) continue;
    for (std::size_t k = 0; k < Row().size(); ++k) {
      double mean = 0;
      for (const Row& row : ring) mean += row[k] / static_cast<double>(ring.size());
      for (Row& row : ring) row[k] -= mean;
    }
    rows.insert(rows.end(), ring.begin(), ring.end());
  }
  return rows;
}

struct Lathe {
  Axis axis;
  double sag = 0;
  double noise = first_profile_noise;
  double least_noise = 0;  // Samples that were lifted out of wear have none of their own.

  double tolerance() const {
    return std::clamp(band_inlier_sigmas * noise, least_band_tolerance + sag, greatest_band_tolerance);
  }
};

Lathe trued(const Lathe& lathe, const Surfels& surfels, double area_mm2) {
  const std::vector<Band> bands =
      bands_of(meridian_of(surfels, lathe.axis, area_mm2), lathe.tolerance(), Waist::Wear);
  const std::vector<Row> rows = rows_of(surfels, lathe.axis, bands, lathe.tolerance());
  std::vector<double> step(4);
  std::vector<double> residuals(rows.size());
  double limit = first_limit_tolerances * lathe.tolerance();
  for (int round = 0; round < reweighting_rounds; ++round) {
    LeastSquares fit(4);
    for (std::size_t k = 0; k < rows.size(); ++k) {
      const Row& row = rows[k];
      residuals[k] = row[4] - row[0] * step[0] - row[1] * step[1] - row[2] * step[2] - row[3] * step[3];
      fit.add(std::span(row).first(4), row[4], biweight(residuals[k], limit));
    }
    step = fit.solve(truing_damping);
    limit = std::max(least_truing_limit, truing_inlier_sigmas * robust_deviation(residuals));
  }
  const Frame frame = lathe.axis.frame();
  return {{frame.to_parent({step[0], step[1], 0}), unit(frame.turn({step[2], step[3], tilt_lever}))},
          lathe.sag,
          std::max(lathe.least_noise, robust_deviation(residuals)),
          lathe.least_noise};
}

Shape shape_of(const Band& band) {
  if (std::abs(band.normal.y) < straight_taper) return band.normal.x > 0 ? Shape::Cylinder : Shape::Bore;
  return std::abs(band.normal.x) < straight_taper ? Shape::Plane : Shape::Cone;
}

/// The highest band of the given shape, extended over all the points that face the same way. The bands of the
/// part's far side and ends are kept too, as they would otherwise count as wear.
std::vector<Band> held_to(Shape shape, const std::vector<Band>& all, const Meridian& meridian) {
  std::vector<Band> bands = all;
  std::erase_if(bands, [&](const Band& band) { return shape_of(band) != shape; });
  if (bands.empty()) return bands;
  Band best = bands[0];
  for (const Band& band : bands) {
    if (outer_band_support_ratio * band.support > bands[0].support &&
        dot(band.normal, best.normal) > parallel_band_cosine && best.height_of(band.at(band.from)) > 0)
      best = band;
  }
  for (const MeridianPoint& point : meridian.points) {
    if (dot(point.normal, best.normal) < band_extension_cosine) continue;
    best.from = std::min(best.from, best.station_of(point.at));
    best.to = std::max(best.to, best.station_of(point.at));
  }
  bands = {best};
  for (Band other : all) {
    const double station = best.station_of(other.at((other.from + other.to) / 2));
    const bool is_end = shape_of(other) == Shape::Plane &&
                        (station < best.from + end_face_margin || station > best.to - end_face_margin);
    other.support = 0;
    if (is_end || dot(other.normal, best.normal) < far_side_cosine) bands.push_back(other);
  }
  return bands;
}

std::optional<TurnedProfile> fitted_from(Lathe lathe, const Surfels& surfels, double area_mm2,
                                         std::optional<Shape> asked, const Progress& progress) {
  const Surfels few = thinned(surfels, profile_sample_count / axis_sample_stride);
  for (int round = 0; round < truing_rounds; ++round) {
    progress.check();
    lathe = trued(lathe, few, area_mm2);
  }
  const Meridian meridian = meridian_of(surfels, lathe.axis, area_mm2);
  const double tolerance = lathe.tolerance();
  std::vector<Band> bands =
      bands_of(meridian, tolerance, asked == Shape::Revolution ? Waist::Turned : Waist::Wear);
  if (asked && asked != Shape::Revolution) bands = held_to(*asked, bands, meridian);
  std::vector<double> heights;
  for (const MeridianPoint& point : meridian.points) {
    if (const Band* band =
            band_under(point, bands, std::max(on_profile_tolerances * tolerance, least_on_profile_distance)))
      heights.push_back(band->height_of(point.at));
  }
  const auto count = static_cast<double>(surfels.size());
  const double share = static_cast<double>(heights.size()) / count;
  const double noise = std::max(lathe.noise, robust_deviation(std::move(heights)));
  if (share < (asked ? least_profile_share / asked_share_divisor : least_profile_share) ||
      noise > greatest_profile_noise)
    return std::nullopt;
  return TurnedProfile{lathe.axis, std::move(bands), meridian.density * area_mm2 / count,
                       noise,      lathe.sag,        share};
}

std::optional<TurnedProfile> fitted_to_all(const Axis& axis, double sag, const Surfels& surfels,
                                           double area_mm2, std::optional<Shape> asked,
                                           const Progress& progress) {
  std::optional<TurnedProfile> loose = fitted_from({axis, sag}, surfels, area_mm2, asked, progress);
  if (loose && loose->noise < sag + suspect_profile_noise) return loose;
  // A loose start can take the surface and the floors of shallow wear as one rough surface. A tight one
  // cannot.
  std::optional<TurnedProfile> tight =
      fitted_from({loose ? loose->axis : axis, sag, tight_profile_noise}, surfels, area_mm2, asked, progress);
  return tight && (!loose || 2 * tight->noise < loose->noise) ? tight : loose;
}

bool spans(const TurnedProfile& profile, const Surfels& covers, double tolerance) {
  const auto count = std::ranges::count_if(covers, [&](const Surfel& cover) {
    const std::optional<MeridianPoint> point = in_meridian(cover, profile.axis);
    return point && band_under(*point, profile.bands, tolerance) != nullptr;
  });
  return static_cast<double>(count) >= spanned_wear_share * static_cast<double>(covers.size());
}

}  // namespace

ReferenceShape shape_of(const TurnedProfile& profile) {
  ReferenceShape shape{.mesh = turned(profile.bands, profile.axis),
                       .noise = profile.noise,
                       .sound_share = profile.sound_share,
                       .sag = profile.sag,
                       .axis = profile.axis};
  std::vector<Band> bands = profile.bands;
  std::erase_if(bands, [](const Band& band) { return shape_of(band) == Shape::Plane; });
  double support = 0;
  for (const Band& band : bands) support += static_cast<double>(band.support);
  const bool simple = !bands.empty() && static_cast<double>(bands[0].support) > main_band_share * support;
  shape.kind = simple ? shape_of(bands[0]) : Shape::Revolution;
  if (shape.kind == Shape::Cylinder || shape.kind == Shape::Bore) shape.diameter = 2 * bands[0].origin.x;
  return shape;
}

Mesh turned(const std::vector<Band>& bands, const Axis& axis) {
  const Frame frame = axis.frame();
  Mesh mesh;
  for (const Band& band : bands) {
    const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
    for (std::uint32_t k = 0; k < revolve_steps; ++k) {
      for (const Vec2 end : {band.at(band.from - band_overlap), band.at(band.to + band_overlap)})
        mesh.vertices.push_back(
            frame.to_parent(at_height(end.x * heading(2 * pi * k / revolve_steps), end.y)));
      const std::uint32_t here = first + 2 * k;
      const std::uint32_t next = first + 2 * ((k + 1) % revolve_steps);
      mesh.triangles.push_back({here, next, next + 1});
      mesh.triangles.push_back({here, next + 1, here + 1});
    }
  }
  return mesh;
}

std::optional<TurnedProfile> fit_profile(const Mesh& scan, Axis axis, std::optional<Shape> asked,
                                         const Progress& progress) {
  const double area_mm2 = area_of(scan);
  Surfels surfels = steadied(surfels_of(scan, profile_sample_count));
  const double sag = facet_sag(scan);
  std::optional<TurnedProfile> plain = fitted_to_all(axis, sag, surfels, area_mm2, asked, progress);
  const TruedPart part = trued_on_sound_metal(surfels, plain ? plain->axis : axis, sag, asked);
  Surfels covers;
  for (Surfel& surfel : surfels) {
    if (const std::optional<Surfel> cover = cover_of(surfel, part)) surfel = covers.emplace_back(*cover);
  }
  if (covers.empty() || (plain && spans(*plain, covers, part.sections.tolerance))) return plain;
  const double noise = part.sections.noise;
  std::optional<TurnedProfile> sound =
      fitted_from({part.sections.axis, sag, noise, noise}, surfels, area_mm2, asked, progress);
  return sound ? sound : plain;
}

}  // namespace arcmend
