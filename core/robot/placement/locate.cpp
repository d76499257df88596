#include "robot/placement/locate.h"

#include "base/problem.h"
#include "geometry/least_squares.h"
#include "geometry/mesh/surfels.h"
#include "geometry/rotation.h"

namespace arcmend {
namespace {

/// mm. The least height of the best triangle of touches. A thinner one leaves the part free to roll.
constexpr double least_thickness = 10;
/// On a round part, the weight of a touch's radial error against its other errors. Empirical.
constexpr double weight_across = 100;
/// Gauss-Newton iterations. Empirical.
constexpr int fit_rounds = 8;

using Corners = std::array<std::size_t, 3>;

/// The least height of a triangle.
double thickness_of(std::span<const Vec3> points, Corners c) {
  const Vec3 a = points[c[1]] - points[c[0]];
  const Vec3 b = points[c[2]] - points[c[0]];
  return norm(cross(a, b)) / std::max({norm(a), norm(b), distance(a, b), 1e-9});
}

Corners thickest_triangle(std::span<const Vec3> points) {
  Corners best{0, 1, 2};
  for (std::size_t a = 0; a < points.size(); ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      for (std::size_t c = 0; c < b; ++c) {
        if (thickness_of(points, {a, b, c}) > thickness_of(points, best)) best = {a, b, c};
      }
    }
  }
  return best;
}

Frame frame_of(std::span<const Vec3> points, Corners c) {
  const Vec3 along = points[c[1]] - points[c[0]];
  return Frame::facing(points[c[0]], cross(along, points[c[2]] - points[c[0]]), along);
}

Frame improved(const Frame& pose, std::span<const Vec3> part_points, std::span<const Vec3> touches,
               const std::optional<Axis>& axis) {
  const Vec3 centre = centre_of(touches);
  LeastSquares fit(6);
  for (std::size_t k = 0; k < touches.size(); ++k) {
    const Vec3 point = pose.to_parent(part_points[k]);
    const auto pull = [&](Vec3 along, double weight) {
      const Vec3 moment = cross(point - centre, along);
      fit.add(std::array{along.x, along.y, along.z, moment.x, moment.y, moment.z},
              dot(touches[k] - point, along), weight);
    };
    for (const Vec3 along : {pose.x, pose.y, pose.z}) pull(along, 1);
    if (axis && touches.size() > 3) pull(pose.turn(axis->outward_at(part_points[k])), weight_across);
  }
  const std::vector<double> step = fit.solve(1e-12);
  const Vec3 turn{step[3], step[4], step[5]};
  Frame motion = rotation(unit(turn), norm(turn));
  motion.origin = centre - motion.turn(centre) + Vec3{step[0], step[1], step[2]};
  return motion.after(pose);
}

}  // namespace

Frame located(std::span<const Vec3> part_points, std::span<const Vec3> touches,
              const std::optional<Axis>& axis) {
  const Corners corners = thickest_triangle(part_points);
  if (std::min(thickness_of(part_points, corners), thickness_of(touches, corners)) < least_thickness)
    throw InputError(ProblemCode::TouchesInLine, {least_thickness});
  Frame pose = frame_of(touches, corners).after(frame_of(part_points, corners).inverse());
  for (int round = 0; round < fit_rounds; ++round) pose = improved(pose, part_points, touches, axis);
  return pose;
}

double residual_of(const Frame& part_to_robot, std::span<const Vec3> part_points,
                   std::span<const Vec3> touches) {
  double worst = 0;
  for (std::size_t k = 0; k < touches.size(); ++k)
    worst = std::max(worst, distance(part_to_robot.to_parent(part_points[k]), touches[k]));
  return worst;
}

}  // namespace arcmend
