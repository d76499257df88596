#include "damage/surfaces/primitive.h"

#include "geometry/least_squares.h"

namespace arcmend {
namespace {

/// In mm. A plate may be bowed to this radius. Wear is curved more tightly. Empirical.
constexpr double least_bow_radius = 2500;
/// A patch of a curved surface sags by 1.5 times the tolerance that bounds it. Half of that tells it from a
/// machined one.
constexpr double sag_tolerance_share = 0.75;

constexpr int cone_fit_rounds = 5;
constexpr double fit_damping = 1e-8;
/// In mm. The step for numerical derivatives.
constexpr double nudge = 1e-4;

constexpr int exit_rounds = 12;
constexpr double exit_precision = 0.002;
/// A ray that rises less than this from a surface, 9°, runs along it.
constexpr double least_exit_rise = 0.15;

/// The same surface, with its frame's origin beside a point.
Primitive centred(Primitive primitive, Vec3 point) {
  if (primitive.is_round()) {
    const Vec3 on_surface = point - primitive.height_of(point) * primitive.normal_at(point);
    primitive.radius = primitive.axis().meridian_of(on_surface).x;
    primitive.frame.origin = primitive.axis().foot_of(on_surface);
  } else {
    primitive.frame.origin = primitive.point_at(primitive.place_of(point));
  }
  return primitive;
}

/// Each step is a length: a shift, or what a tilt, a taper or a bow does at the distance `size`.
Primitive moved(Primitive primitive, const std::vector<double>& step, double size) {
  const Frame frame = primitive.frame;
  Vec3 shift{0, 0, step[2]};
  if (primitive.is_round()) {
    shift = {step[3], step[4], 0};
    primitive.radius += step[2];
    primitive.meridian = unit(primitive.meridian + step[5] / size * turned_left(primitive.meridian));
  } else if (step.size() > 3) {
    primitive.bow = primitive.bow + (1 / square(size)) * Vec3{step[3], step[4], step[5]};
  }
  primitive.frame = Frame::facing(frame.to_parent(shift), frame.turn({step[0], step[1], size}), frame.x);
  return primitive;
}

std::vector<Vec3> unrolled(const Primitive& primitive, const Surfels& points) {
  std::vector<Vec3> places(points.size());
  std::ranges::transform(points, places.begin(),
                         [&](const Surfel& p) { return at_height(primitive.place_of(p.at), 0); });
  return places;
}

}  // namespace

double Primitive::height_of(Vec3 point) const {
  const Vec3 p = frame.to_local(point);
  if (is_round()) return dot(meridian, {norm(p.xy()) - radius, p.z});
  return p.z - dot(bow, {p.x * p.x, p.x * p.y, p.y * p.y});
}

Vec3 Primitive::normal_at(Vec3 point) const {
  return is_round() ? meridian.x * axis().outward_at(point) + meridian.y * frame.z : frame.z;
}

Vec2 Primitive::place_of(Vec3 point) const {
  const Vec3 p = frame.to_local(point);
  if (!is_round()) return p.xy();
  return {radius * std::atan2(p.y, p.x), cross(meridian, {norm(p.xy()) - radius, p.z})};
}

Vec3 Primitive::point_at(Vec2 place) const {
  if (!is_round())
    return frame.to_parent(
        at_height(place, dot(bow, {place.x * place.x, place.x * place.y, place.y * place.y})));
  const Vec2 along = place.y * turned_left(meridian);
  return frame.to_parent(at_height((radius + along.x) * heading(place.x / radius), along.y));
}

std::optional<double> Primitive::exit_of(Vec3 from, Vec3 direction) const {
  double way = 0;
  for (int round = 0; round < exit_rounds; ++round) {
    const Vec3 point = from + way * direction;
    const double rise = dot(normal_at(point), direction);
    if (std::abs(height_of(point)) < exit_precision)
      return rise > least_exit_rise ? std::optional(way) : std::nullopt;
    way -= height_of(point) / std::max(rise, 2 * least_exit_rise);
  }
  return std::nullopt;
}

Primitive refitted(Primitive primitive, const Surfels& points) {
  const Spread spread = spread_of(points_of(points));
  const double size = std::max(1.0, spread.deviation.x);
  primitive = centred(primitive, spread.frame.origin);
  const std::size_t unknowns = primitive.kind == Primitive::Kind::Plane ? 3 : 6;
  for (int round = 0; round < (primitive.is_round() ? cone_fit_rounds : 2); ++round) {
    std::vector<Primitive> nudged;
    for (std::size_t k = 0; k < unknowns; ++k) {
      std::vector<double> step(unknowns);
      step[k] = nudge;
      nudged.push_back(moved(primitive, step, size));
    }
    LeastSquares fit(unknowns);
    std::vector<double> row(unknowns);
    for (const Surfel& point : points) {
      const double height = primitive.height_of(point.at);
      for (std::size_t k = 0; k < unknowns; ++k) row[k] = (nudged[k].height_of(point.at) - height) / nudge;
      fit.add(row, -height);
    }
    primitive = moved(primitive, fit.solve(fit_damping), size);
  }
  return primitive;
}

std::pair<Primitive, double> facing_its_middle(Primitive primitive, const Surfels& points) {
  if (!primitive.is_round()) return {primitive, 0};
  std::vector<double> angles(points.size());
  std::ranges::transform(points, angles.begin(),
                         [&](const Surfel& p) { return primitive.place_of(p.at).x / primitive.radius; });
  std::ranges::sort(angles);
  double gap = angles.front() + 2 * pi - angles.back();
  double gap_end = angles.front();
  for (std::size_t k = 1; k < angles.size(); ++k) {
    if (angles[k] - angles[k - 1] > gap)
      std::tie(gap, gap_end) = std::pair(angles[k] - angles[k - 1], angles[k]);
  }
  const Frame& frame = primitive.frame;
  primitive.frame =
      Frame::facing(frame.origin, frame.z, frame.turn(at_height(heading(gap_end - gap / 2 + pi), 0)));
  return {primitive, 2 * pi - gap};
}

Vec2 extent_on(const Primitive& primitive, const Surfels& points) {
  return 2 * std::numbers::sqrt3 *
         spread_of(unrolled(facing_its_middle(primitive, points).first, points)).deviation.xy();
}

bool bends_away(const Primitive& primitive, const Surfels& points, double tolerance) {
  const std::vector<Vec3> places = unrolled(primitive, points);
  const Spread spread = spread_of(places);
  const Vec2 half = std::numbers::sqrt3 * spread.deviation.xy();
  if (!(half.y > 0)) return true;
  LeastSquares fit(6);
  for (std::size_t k = 0; k < places.size(); ++k) {
    const Vec3 local = spread.frame.to_local(places[k]);
    const Vec2 p{local.x / half.x, local.y / half.y};
    fit.add(std::array{p.x * p.x, p.y * p.y, p.x * p.y, p.x, p.y, 1.0}, primitive.height_of(points[k].at));
  }
  const std::vector<double> sags = fit.solve(fit_damping);
  const auto allowed = [&](double reach) {
    return std::max(sag_tolerance_share * tolerance, square(reach) / (2 * least_bow_radius));
  };
  return std::abs(sags[0]) > allowed(half.x) || std::abs(sags[1]) > allowed(half.y);
}

}  // namespace arcmend
