#include "robot/path/travel.h"

#include "geometry/mesh/surfels.h"
#include "plan/path/reduction.h"
#include "simulate/torch_clearance.h"

namespace arcmend {
namespace {

/// A route along a curved chart may deviate from it by the clearance divided by this. Empirical.
constexpr double chord_divisor = 10;
/// The factor by which the part's bounding sphere is enlarged, before the clearances are added. Empirical.
constexpr double sphere_growth = 1.02;
/// The greatest rotation in one move round that sphere. Empirical.
constexpr double sphere_step = radians(20);
/// mm. The spacing of the clearance checks along a route. Empirical.
constexpr double check_step = 3;
/// mm. For that spacing, a rotation of the torch counts as the travel of a point this far up it. Empirical.
constexpr double turn_lever = 40;
/// The tip must clear the scan by this many mm, or by this share of the clearance if that is less. Empirical.
constexpr double greatest_tip_room = 8.0;
constexpr double tip_room_share = 0.8;
/// mm. The nozzle must clear the scan by this, at each of these heights above its end. Empirical.
constexpr double nozzle_room = 2;
constexpr std::array nozzle_heights{0.0, 12.0, 25.0};
/// mm. A torch that is this far from the cylinder round a part is in the open. Empirical.
constexpr double open_room = 150;
/// One move may rotate the torch by at most 60°.
constexpr double least_turn_cosine = 0.5;

/// A route over one chart at the clearance height. On a periodic chart it takes the shorter way round.
Route along_chart(const RetractPose& from, const RetractPose& to, double clearance) {
  const Chart& chart = *from.chart;
  const Vec2 start = chart.to_chart(from.pose.at).xy();
  Vec2 way = chart.to_chart(to.pose.at).xy() - start;
  if (chart.period() > 0) way.y = std::remainder(way.y, chart.period());
  const std::vector<Vec3> points = bent({at_height(start, from.height), at_height(start + way, to.height)},
                                        chart, clearance / chord_divisor);
  Route route;
  for (std::size_t k = 1; k + 1 < points.size(); ++k)
    route.push_back(
        {chart.to_space(points[k]),
         torch_at(chart, points[k],
                  mix(from.lean, to.lean, static_cast<double>(k) / static_cast<double>(points.size() - 1)))});
  return route;
}

Route followed_by(Route route, TorchPose last) {
  route.push_back(last);
  return route;
}

}  // namespace

TravelPlanner::TravelPlanner(const Survey& survey, double clearance, Nozzle nozzle)
    : axis_(survey.axis),
      clearance_(clearance),
      nozzle_(nozzle),
      centre_(centre_of(survey.collision_points)) {
  const bool is_one_plane = survey.faces.size() == 1 && survey.faces[0].chart->is_flat();
  if (!is_one_plane && survey.collision_points.size() >= Neighbours::count)
    scan_points_.emplace(survey.collision_points, Neighbours::Distance::InSpace);
  for (const Vec3 point : survey.collision_points) radius_ = std::max(radius_, distance(point, centre_));
  for (const Vec3 point : survey.collision_points) {
    const Vec2 meridian = axis_ ? axis_->meridian_of(point) : Vec2{};
    cylinder_radius_ = std::max(cylinder_radius_, meridian.x);
    stations_ = stations_.with(meridian.y);
  }
  cylinder_radius_ = sphere_growth * cylinder_radius_ + 2 * clearance;
  radius_ = sphere_growth * radius_ + 2 * clearance + nozzle_.stick_out;
}

bool TravelPlanner::is_clear(TorchPose from, const Route& route) const {
  const double tip_room = std::min(greatest_tip_room, tip_room_share * clearance_);
  const auto room_at = [&](Vec3 point) {
    return scan_points_ ? distance(scan_points_->points_near(point)[0], point) : infinity;
  };
  for (const TorchPose to : route) {
    if (dot(from.torch, to.torch) < least_turn_cosine)
      return false;  // The controller could turn the torch either way.
    const int steps =
        1 +
        ceil_to_int((distance(from.at, to.at) + turn_lever * distance(from.torch, to.torch)) / check_step);
    for (int k = 0; k <= steps; ++k) {
      const Vec3 tip = mix(from.at, to.at, 1.0 * k / steps);
      const Vec3 torch = unit(mix(from.torch, to.torch, 1.0 * k / steps));
      const auto nozzle_hits = [&](double up) {
        return room_at(tip + (nozzle_.stick_out + up) * torch) < nozzle_.radius() + nozzle_room;
      };
      if (room_at(tip) < tip_room || std::ranges::any_of(nozzle_heights, nozzle_hits)) return false;
    }
    from = to;
  }
  return true;
}

TorchPose TravelPlanner::on_sphere(TorchPose from, Vec3 direction) const {
  const Vec3 offset = from.at - centre_;
  const double along = dot(offset, direction);
  const double way = std::sqrt(std::max(0.0, square(along) + square(radius_) - dot(offset, offset))) - along;
  return {from.at + std::max(0.0, way) * direction, from.torch};
}

/// A route out to the bounding sphere: straight along the torch, or else to the part's axis and out of either
/// end, as from a bore.
std::optional<Route> TravelPlanner::to_sphere(TorchPose from) const {
  std::vector<Route> routes{{on_sphere(from, from.torch)}};
  if (axis_) {
    const Vec3 foot = axis_->foot_of(from.at);
    // The whole torch is centred, not its tip, so that a narrow bore still has room.
    const TorchPose centred{mix(foot, from.at, std::min(1.0, nozzle_.stick_out / distance(foot, from.at))),
                            from.torch};
    const double nearer = dot(from.at - centre_, axis_->direction) < 0 ? -1 : 1;
    for (const double end : {nearer, -nearer})
      routes.push_back({centred, on_sphere(centred, end * axis_->direction)});
  }
  const auto clear = std::ranges::find_if(routes, [&](const Route& route) { return is_clear(from, route); });
  return clear == routes.end() ? std::nullopt : std::optional(*clear);
}

Route TravelPlanner::round_sphere(TorchPose from, TorchPose to) const {
  const auto turn_between = [](Vec3 a, Vec3 b) {
    const Vec3 pivot = norm(cross(a, b)) > 1e-3 ? unit(cross(a, b)) : Frame::facing({}, a).x;
    return std::pair(Axis{{}, pivot}, std::acos(std::clamp(dot(a, b), -1.0, 1.0)));
  };
  const auto [pivot, angle] = turn_between(unit(from.at - centre_), unit(to.at - centre_));
  // The torch rotates with the tip round the sphere. The rest of its rotation is spread evenly over the
  // route.
  const auto [own_pivot, own_angle] = turn_between(from.torch, pivot.turning(-angle).turn(to.torch));
  const int steps = ceil_to_int((angle + own_angle) / sphere_step);
  Route route;
  for (int k = 1; k < steps; ++k) {
    const Frame turn = pivot.turning(angle * k / steps);
    route.push_back({centre_ + turn.turn(from.at - centre_),
                     turn.after(own_pivot.turning(own_angle * k / steps)).turn(from.torch)});
  }
  return route;
}

/// A route on the cylinder that holds a round part. Round a long one, the sphere would be out of reach.
std::optional<Route> TravelPlanner::round_cylinder(TorchPose from, TorchPose to) const {
  if (!axis_) return std::nullopt;
  const Axis& axis = *axis_;
  std::array ends{from, to};
  for (TorchPose& end : ends) {
    const double rise = dot(end.torch, axis.outward_at(end.at));
    if (rise < least_turn_cosine) return std::nullopt;
    end.at = end.at + std::max(0.0, cylinder_radius_ - axis.meridian_of(end.at).x) / rise * end.torch;
  }
  const double angle = std::remainder(axis.angle_from(ends[0].at, ends[1].at), 2 * pi);
  const Frame back = axis.turning(-angle);
  const int steps =
      1 + floor_to_int((std::abs(angle) + distance(from.torch, back.turn(to.torch))) / sphere_step);
  Route route;
  for (int k = 0; k <= steps; ++k) {
    const double share = 1.0 * k / steps;
    const Frame turn = axis.turning(share * angle);
    route.push_back({turn.to_parent(mix(ends[0].at, back.to_parent(ends[1].at), share)),
                     turn.turn(unit(mix(from.torch, back.turn(to.torch), share)))});
  }
  std::erase_if(route, [&](TorchPose pose) {
    return std::min(distance(pose.at, from.at), distance(pose.at, to.at)) < check_step;
  });
  return is_clear(from, followed_by(route, to)) ? std::optional(route) : std::nullopt;
}

std::optional<Route> TravelPlanner::between(const RetractPose& from, const RetractPose& to) const {
  const bool one_chart = from.chart == to.chart;
  Route direct = one_chart ? along_chart(from, to, clearance_) : Route{};
  if ((one_chart && !from.is_in_bore()) || is_clear(from.pose, followed_by(direct, to.pose))) return direct;
  if (std::optional<Route> round = round_cylinder(from.pose, to.pose)) return round;
  std::optional<Route> route = to_sphere(from.pose);
  const std::optional<Route> way_in = to_sphere(to.pose);
  if (!route || !way_in) return std::nullopt;
  std::ranges::copy(round_sphere(route->back(), way_in->back()), std::back_inserter(*route));
  route->insert(route->end(), way_in->rbegin(), way_in->rend());
  return is_clear(from.pose, followed_by(*route, to.pose)) ? route : std::nullopt;
}

std::optional<Route> TravelPlanner::way_out(const RetractPose& from) const {
  return from.is_in_bore() ? into_the_open(from.pose) : Route{};
}

/// The sphere round a wide ring is far above it, so the route ends once it is well outside the ring itself.
std::optional<Route> TravelPlanner::into_the_open(TorchPose from) const {
  std::optional<Route> route = to_sphere(from);
  if (!route || !axis_) return route;
  const Vec3 start = route->size() > 1 ? route->rbegin()[1].at : from.at;
  const Rod part{axis_->point + stations_.low * axis_->direction,
                 axis_->point + (stations_.high + 1) * axis_->direction, cylinder_radius_};
  Vec3& end = route->back().at;
  while (distance(start, end) > check_step && distance(part, end) > open_room)
    end = end + check_step * unit(start - end);
  return route;
}

}  // namespace arcmend
