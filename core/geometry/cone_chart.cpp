#include "geometry/cone_chart.h"

#include "geometry/box.h"

namespace arcmend {
namespace {

/// Sine of the half-angle. A cone with less taper is unrolled as a cylinder. Empirical.
constexpr double least_taper = 0.01;
/// The lower limit of a radius (mm) and of the hoop stretch, because the chart has no width on the axis.
constexpr double least_width = 0.05;

}  // namespace

ConeChart::ConeChart(const Axis& axis, Vec3 origin, Vec2 normal, Layout layout)
    : ConeChart({layout == Layout::Patch ? ChartKind::ConePatch : ChartKind::ConeRound,
                 Frame::facing(axis.foot_of(origin), axis.direction, axis.outward_at(origin)),
                 axis.meridian_of(origin).x, unit(normal)}) {}

ConeChart::ConeChart(const ChartDefinition& definition)
    : frame_(definition.frame),
      radius_(definition.radius),
      normal_(definition.normal),
      layout_(definition.kind == ChartKind::ConePatch ? Layout::Patch : Layout::Round) {
  if (layout_ == Layout::Patch && std::abs(normal_.y) > least_taper) apex_ = radius_ / normal_.y;
}

ChartDefinition ConeChart::definition() const {
  return {layout_ == Layout::Patch ? ChartKind::ConePatch : ChartKind::ConeRound, frame_, radius_, normal_};
}

std::shared_ptr<const Chart> chart_from(const ChartDefinition& definition) {
  if (definition.kind == ChartKind::Plane) return std::make_shared<PlaneChart>(definition.frame);
  return std::make_shared<ConeChart>(definition);
}

ConeChart::Polar ConeChart::polar_of(Vec2 place) const {
  if (apex_ == 0) return {place.x, place.y / radius_};
  const Vec2 from_apex = (1 / apex_) * Vec2{place.x + apex_, place.y};
  return {apex_ * (norm(from_apex) - 1), std::atan2(from_apex.y, from_apex.x) / normal_.y};
}

double ConeChart::radius_at(double along, double height) const {
  return radius_ + along * normal_.y + height * normal_.x;
}

Vec3 ConeChart::to_space(Vec3 chart_point) const {
  const Polar polar = polar_of(chart_point.xy());
  return frame_.to_parent(at_height(radius_at(polar.along, chart_point.z) * heading(polar.angle),
                                    chart_point.z * normal_.y - polar.along * normal_.x));
}

Vec3 ConeChart::to_chart(Vec3 point) const {
  const Vec3 local = frame_.to_local(point);
  const Vec2 meridian{norm(local.xy()) - radius_, local.z};
  const double along = cross(meridian, normal_);
  // Nearly every point is in front, where `atan` does, in half the time.
  const double angle = local.x > 0 ? std::atan(local.y / local.x) : std::atan2(local.y, local.x);
  const Vec2 place = apex_ == 0 ? Vec2{along, angle * radius_}
                                : (apex_ + along) * heading(angle * normal_.y) - Vec2{apex_, 0};
  return at_height(place, dot(meridian, normal_));
}

Vec3 ConeChart::up(Vec3 chart_point) const {
  return frame_.turn(at_height(normal_.x * heading(polar_of(chart_point.xy()).angle), normal_.y));
}

Vec2 ConeChart::stretch(Vec3 chart_point) const {
  const Polar polar = polar_of(chart_point.xy());
  const double unrolled_at = apex_ == 0 ? radius_ : std::max(least_width, radius_at(polar.along, 0));
  const double hoop = std::max(least_width, radius_at(polar.along, chart_point.z) / unrolled_at);
  if (apex_ == 0) return {1, hoop};
  // On an unrolled cone, the hoop direction lies partly along u. The two factors multiply to `hoop`, so that
  // areas stay true.
  const double along_u = std::lerp(1.0, hoop, square(std::sin(polar.angle * normal_.y)));
  return {along_u, hoop / along_u};
}

double ConeChart::ceiling(Vec2 place) const {
  return normal_.x < 0 ? radius_at(polar_of(place).along, 0) / -normal_.x : infinity;
}

}  // namespace arcmend
