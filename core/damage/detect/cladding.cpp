#include "damage/detect/cladding.h"

#include "geometry/planar/field_filters.h"
#include "geometry/planar/region.h"

namespace arcmend {
namespace {

/// In mm. A given point may be this far from the surface. Empirical.
constexpr double clad_point_tolerance = 5;
/// Rise over run, 31°. Beads that are stacked more steeply slump.
constexpr double shoulder_slope = 0.6;
/// In mm. The rough area extends this far beyond the farthest given point. Empirical.
constexpr double rough_area_margin = 2;
/// The least cosine between a normal in the rough area and the area's mean normal. Empirical.
constexpr double rough_area_cosine = 0.3;

bool lies_on(const Face& face, Vec3 point) {
  const Vec3 place = face.chart->to_chart(point);
  const double worn = height_at(face.worn, place.xy());
  const double nominal = height_at(face.nominal, place.xy());
  // A corner may lie outside the part, so that the area reaches the part's edge.
  return is_metal(worn) ? place.z > worn - clad_point_tolerance &&
                              place.z < std::fmax(worn, nominal) + clad_point_tolerance
                        : std::abs(place.z) < clad_point_tolerance;
}

Mask area_on(const Face& face, const std::vector<Vec3>& corners) {
  const Grid& grid = face.worn.grid();
  Ring ring;
  for (const Vec3 corner : corners) {
    Vec2 place = face.chart->to_chart(corner).xy();
    if (!ring.empty()) place.y = face.chart->v_near(place.y, ring.back().y);
    ring.push_back(place);
  }
  const Region area{{ring}};
  Mask inside(grid);
  grid.for_each_in(bounds_of(ring), [&](Cell c) { inside[c] = contains(area, grid.centre(c)); });
  return inside;
}

Mask band_on(const Face& face, const std::vector<Vec3>& edges, const Axis& axis) {
  const Vec2 from = axis.meridian_of(edges[0]);
  const Vec2 span = axis.meridian_of(edges[1]) - from;
  const Grid& grid = face.worn.grid();
  return make_field<std::uint8_t>(grid, [&](std::size_t k) {
    const Vec2 at = axis.meridian_of(face.chart->to_space(at_height(grid.centre(k), face.nominal[k])));
    return dot(at - from, span) >= 0 && dot(at - from, span) <= dot(span, span);
  });
}

}  // namespace

RoughCladArea::RoughCladArea(const Cladding& cladding, const SurfaceDistance& shape,
                             const std::optional<Axis>& axis) {
  if (!cladding.is_wanted() || (!cladding.band.empty() && !axis)) return;
  kind_ = cladding.band.empty() ? Kind::Area : Kind::Band;
  axis_ = axis.value_or(Axis{});
  std::vector<Vec3> points;
  for (const Vec3 given : kind_ == Kind::Band ? cladding.band : cladding.corners) {
    const Surfel point = in_meridian({given, shape.rough(given).foot.normal});
    points.push_back(point.at);
    middle_.normal = middle_.normal + point.normal;
  }
  middle_ = {centre_of(points), unit(middle_.normal)};
  for (const Vec3 point : points) reach_ = std::max(reach_, distance(point, middle_.at));
}

Surfel RoughCladArea::in_meridian(const Surfel& point) const {
  if (kind_ != Kind::Band) return point;
  return {at_height(axis_.meridian_of(point.at), 0),
          at_height(axis_.parts_of(point.normal, point.at).xy(), 0)};
}

bool RoughCladArea::holds(const Surfel& point) const {
  if (kind_ == Kind::None) return false;
  const Surfel here = in_meridian(point);
  return distance(here.at, middle_.at) < reach_ + rough_area_margin &&
         dot(here.normal, middle_.normal) > rough_area_cosine;
}

Mask raise_cladding(Face& face, const Cladding& cladding, const std::optional<Axis>& axis) {
  const Grid& grid = face.worn.grid();
  const bool is_band = !cladding.band.empty();
  const auto is_on_face = [&](Vec3 point) { return lies_on(face, point); };
  Mask raised(grid);
  if (!cladding.is_wanted() || !std::ranges::all_of(is_band ? cladding.band : cladding.corners, is_on_face))
    return raised;
  if (!is_band) raised = area_on(face, cladding.corners);
  if (is_band && axis) raised = band_on(face, cladding.band, *axis);
  const Field<float> to_area = distance_to(raised);
  const HeightField sound = face.nominal;
  grid.for_each([&](Cell c) {
    const double thickness = cladding.thickness - shoulder_slope * to_area[c];
    raised[c] = thickness > 0 && is_metal(sound[c] + face.worn[c]);
    if (raised[c]) face.nominal[c] += static_cast<float>(thickness * slant_at(sound, *face.chart, c));
  });
  return raised;
}

}  // namespace arcmend
