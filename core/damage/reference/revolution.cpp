#include "damage/reference/revolution.h"

#include <map>

#include "geometry/least_squares.h"
#include "geometry/mesh/facets.h"
#include "geometry/mesh/surfels.h"

namespace arcmend {
namespace {

constexpr std::size_t sample_count = 30'000;
constexpr double least_sound_share = 0.4;
constexpr double greatest_noise = 0.5;
constexpr double straight_taper = 0.008;  // Less is the scanner's drift, not a cone.

std::optional<MeridianPoint> in_meridian(const Surfel& surfel, const Axis& axis) {
  const Vec3 normal = axis.parts_of(surfel.normal, surfel.at);
  if (std::abs(normal.z) > 0.3) return std::nullopt;
  return MeridianPoint{axis.meridian_of(surfel.at), unit(normal.xy())};
}

Meridian meridian_of(const Surfels& surfels, const Axis& axis, double area_mm2) {
  constexpr std::size_t sector_count = 72;
  const Frame frame = axis.frame();
  std::array<double, sector_count> sectors{};
  Meridian meridian;
  for (const Surfel& surfel : surfels) {
    ++sectors[sector_of(frame.to_local(surfel.at).xy(), sector_count)];
    if (const auto point = in_meridian(surfel, axis)) meridian.points.push_back(*point);
  }
  // The scanned arc, in which a thinly scanned sector counts for less.
  double squares = 0;
  for (const double count : sectors) squares += square(count);
  const auto count = static_cast<double>(surfels.size());
  meridian.density = count / area_mm2 * (2 * pi / sector_count) * square(count) / squares;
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

/// The rows of the points on the profile, about the mean of their own narrow ring. So only departures from
/// roundness count, and not how well straight bands follow a curved profile.
std::vector<Row> rows_of(const Surfels& surfels, const Axis& axis, const std::vector<Band>& bands,
                         double tolerance) {
  constexpr double ring_width = 3;
  constexpr double lever = 100;
  const Frame frame = axis.frame();
  std::map<std::pair<std::ptrdiff_t, int>, std::vector<Row>> rings;
  for (const Surfel& surfel : surfels) {
    const std::optional<MeridianPoint> point = in_meridian(surfel, axis);
    const Band* band = point ? band_under(*point, bands, tolerance) : nullptr;
    if (!point || band == nullptr) continue;
    const Vec2 outward = unit(frame.to_local(surfel.at).xy());
    const Vec2 by_shift = band->normal.x * outward;
    const Vec2 by_tilt = cross(band->normal, point->at) / lever * outward;
    rings[{band - bands.data(), floor_to_int(band->station_of(point->at) / ring_width)}].push_back(
        {by_shift.x, by_shift.y, by_tilt.x, by_tilt.y, band->height_of(point->at)});
  }
  std::vector<Row> rows;
  for (auto& [place, ring] : rings) {
    if (ring.size() < 6) continue;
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
  double noise = 0.5;

  double tolerance() const { return std::clamp(3 * noise, 0.06 + sag, 1.5); }
};

Lathe trued(const Lathe& lathe, const Surfels& surfels, double area_mm2) {
  const std::vector<Band> bands =
      bands_of(meridian_of(surfels, lathe.axis, area_mm2), lathe.tolerance(), Waist::Wear);
  const std::vector<Row> rows = rows_of(surfels, lathe.axis, bands, lathe.tolerance());
  std::vector<double> step(4);
  std::vector<double> residuals(rows.size());
  double limit = 2 * lathe.tolerance();
  for (int round = 0; round < 5; ++round) {
    LeastSquares fit(4);
    for (std::size_t k = 0; k < rows.size(); ++k) {
      const Row& row = rows[k];
      residuals[k] = row[4] - row[0] * step[0] - row[1] * step[1] - row[2] * step[2] - row[3] * step[3];
      fit.add(std::span(row).first(4), row[4], biweight(residuals[k], limit));
    }
    step = fit.solve(1e-7);
    limit = std::max(0.03, 4 * robust_deviation(residuals));
  }
  const Frame frame = lathe.axis.frame();
  return {{frame.to_parent({step[0], step[1], 0}), unit(frame.turn({step[2], step[3], 100}))},
          lathe.sag,
          robust_deviation(residuals)};
}

Shape shape_of(const Band& band) {
  if (std::abs(band.normal.y) < straight_taper) return band.normal.x > 0 ? Shape::Cylinder : Shape::Bore;
  return std::abs(band.normal.x) < straight_taper ? Shape::Plane : Shape::Cone;
}

/// The one band of that shape that stands highest, drawn out over all that faces its way. With it
/// go the part's far side and ends, which would otherwise count as wear.
std::vector<Band> held_to(Shape shape, const std::vector<Band>& all, const Meridian& meridian) {
  std::vector<Band> bands = all;
  std::erase_if(bands, [&](const Band& band) { return shape_of(band) != shape; });
  if (bands.empty()) return bands;
  Band best = bands[0];
  for (const Band& band : bands) {
    if (8 * band.support > bands[0].support && dot(band.normal, best.normal) > 0.999 &&
        best.height_of(band.at(band.from)) > 0)
      best = band;
  }
  for (const MeridianPoint& point : meridian.points) {
    if (dot(point.normal, best.normal) < 0.9) continue;
    best.from = std::min(best.from, best.station_of(point.at));
    best.to = std::max(best.to, best.station_of(point.at));
  }
  bands = {best};
  for (Band other : all) {
    const double station = best.station_of(other.at((other.from + other.to) / 2));
    const bool is_end = shape_of(other) == Shape::Plane && (station < best.from + 2 || station > best.to - 2);
    other.support = 0;
    if (is_end || dot(other.normal, best.normal) < -0.5) bands.push_back(other);
  }
  return bands;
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
  const bool simple = !bands.empty() && static_cast<double>(bands[0].support) > 0.85 * support;
  shape.kind = simple ? shape_of(bands[0]) : Shape::Revolution;
  if (shape.kind == Shape::Cylinder || shape.kind == Shape::Bore) shape.diameter = 2 * bands[0].origin.x;
  return shape;
}

Mesh turned(const std::vector<Band>& bands, const Axis& axis) {
  constexpr std::uint32_t steps = 480;
  constexpr double overlap = 0.1;  // Closes the cracks between bands.
  const Frame frame = axis.frame();
  Mesh mesh;
  for (const Band& band : bands) {
    const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
    for (std::uint32_t k = 0; k < steps; ++k) {
      for (const Vec2 end : {band.at(band.from - overlap), band.at(band.to + overlap)})
        mesh.vertices.push_back(frame.to_parent(at_height(end.x * heading(2 * pi * k / steps), end.y)));
      const std::uint32_t here = first + 2 * k;
      const std::uint32_t next = first + 2 * ((k + 1) % steps);
      mesh.triangles.push_back({here, next, next + 1});
      mesh.triangles.push_back({here, next + 1, here + 1});
    }
  }
  return mesh;
}

std::optional<TurnedProfile> fit_profile(const Mesh& scan, Axis axis, std::optional<Shape> asked,
                                         const Progress& progress) {
  const double area_mm2 = area_of(scan);
  const Surfels surfels = steadied(surfels_of(scan, sample_count));
  const Surfels few = thinned(surfels, sample_count / 4);
  Lathe lathe{axis, facet_sag(scan)};
  for (int round = 0; round < 5; ++round) {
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
    if (const Band* band = band_under(point, bands, std::max(1.5 * tolerance, 0.3)))
      heights.push_back(band->height_of(point.at));
  }
  const auto count = static_cast<double>(surfels.size());
  const double share = static_cast<double>(heights.size()) / count;
  const double noise = std::max(lathe.noise, robust_deviation(std::move(heights)));
  if (share < (asked ? least_sound_share / 4 : least_sound_share) || noise > greatest_noise)
    return std::nullopt;
  return TurnedProfile{lathe.axis, std::move(bands), meridian.density * area_mm2 / count,
                       noise,      lathe.sag,        share};
}

}  // namespace arcmend
