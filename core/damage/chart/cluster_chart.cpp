#include "damage/chart/cluster_chart.h"

#include "damage/reference/axis_finder.h"
#include "damage/reference/face_directions.h"
#include "geometry/cone_chart.h"

namespace arcmend {
namespace {

/// A cosine. A face's own normal is used if the damage shows from it at this share of its best projected
/// area. Empirical.
constexpr double good_view = 0.87;
/// A cluster leaves no room for a seam if its widest gap around the axis is under this angle, in radians, or
/// this length, in mm. Empirical.
constexpr double least_seam_gap = pi / 2;
constexpr double least_seam_gap_length = 90;
/// A unit normal with a greater tangential part is not on a surface of revolution. Empirical.
constexpr double greatest_tangential_normal = 0.08;
/// A cone needs this many quarters of the cluster's points to be on such a surface. Empirical.
constexpr std::size_t least_revolved_quarters = 3;
/// A surface whose unit normal has a smaller radial part is an end face. Empirical.
constexpr double end_face_radial_normal = 0.25;
/// A cluster contains the axis if it faces along it within this cosine, and comes within this radius, in mm.
/// Empirical.
constexpr double along_axis_cosine = 0.9;
constexpr double on_axis_radius = 6;
/// A point is on the cone if the cosine between their normals is over this. Empirical.
constexpr double on_cone_cosine = 0.5;
/// A cluster whose mean unit normal is longer is too flat to have an axis. Empirical.
constexpr double flat_mean_normal = 0.93;
/// The most points used to find a local axis. Empirical.
constexpr std::size_t local_axis_samples = 3000;

Vec3 sum_of(const std::vector<Vec3>& vectors) {
  Vec3 sum;
  for (const Vec3 vector : vectors) sum = sum + vector;
  return sum;
}

/// The normal of the face that lost the metal, from the reference surface's normals near the damage. `seen`
/// is the mean normal of the damaged surface.
Vec3 lost_normal(std::vector<Vec3> normals, Vec3 seen) {
  std::erase_if(normals, [&](Vec3 normal) { return dot(normal, seen) < good_view; });
  if (normals.empty()) return seen;
  const Vec3 axis = densest_axis(normals);
  return dot(axis, seen) > 0 ? axis : -1 * axis;
}

/// The direction from the axis to the cluster's centre, and whether the cluster leaves no room for a seam.
struct Arc {
  Vec3 middle;
  bool is_closed = false;
};

Arc arc_of(const DamageCluster& cluster, const Axis& axis, double radius) {
  const Frame frame = axis.frame();
  std::vector<double> angles;
  angles.reserve(cluster.fringe.size());
  for (const Vec3 point : cluster.fringe)
    angles.push_back(std::atan2(frame.to_local(point).y, frame.to_local(point).x));
  std::ranges::sort(angles);
  angles.push_back(angles[0] + 2 * pi);
  std::size_t widest = 1;
  for (std::size_t k = 2; k < angles.size(); ++k) {
    if (angles[k] - angles[k - 1] > angles[widest] - angles[widest - 1]) widest = k;
  }
  const double gap = angles[widest] - angles[widest - 1];
  return {frame.turn(at_height(heading(angles[widest] - gap / 2 + pi), 0)),
          gap < least_seam_gap || gap * radius < least_seam_gap_length};
}

std::shared_ptr<const Chart> cone_for(const DamageCluster& cluster, const Axis& axis, Vec3 seen_in_space) {
  std::vector<Vec3> normals;
  Vec3 seen;
  for (const WearPoint& point : cluster.points) {
    seen = seen + at_height(axis.parts_of(point.scanned.normal, point.scanned.at).xy(), 0);
    const Vec3 normal = axis.parts_of(point.foot.normal, point.foot.at);
    if (std::abs(normal.z) < greatest_tangential_normal) normals.push_back(at_height(unit(normal.xy()), 0));
  }
  if (normals.size() < cluster.points.size() * least_revolved_quarters / 4) return nullptr;
  const Vec2 normal = lost_normal(normals, unit(seen)).xy();
  const bool is_end_face = std::abs(normal.x) < end_face_radial_normal;
  const bool holds_the_axis =
      std::abs(dot(unit(seen_in_space), axis.direction)) > along_axis_cosine &&
      std::ranges::any_of(cluster.fringe, [&](Vec3 p) { return axis.meridian_of(p).x < on_axis_radius; });
  if (is_end_face || holds_the_axis) return nullptr;
  std::vector<Vec3> feet;
  for (const WearPoint& point : cluster.points) {
    if (dot(axis.parts_of(point.foot.normal, point.foot.at).xy(), normal) > on_cone_cosine)
      feet.push_back(at_height(axis.meridian_of(point.foot.at), 0));
  }
  if (feet.empty()) return nullptr;
  const Vec3 middle = centre_of(feet);
  const Arc arc = arc_of(cluster, axis, middle.x);
  return std::make_shared<ConeChart>(axis, axis.point + middle.x * arc.middle + middle.y * axis.direction,
                                     normal,
                                     arc.is_closed ? ConeChart::Layout::Round : ConeChart::Layout::Patch);
}

/// The axis of a round boss or bore, on a part that is not round as a whole.
std::optional<Axis> local_axis(const DamageCluster& cluster) {
  Surfels feet;
  Vec3 sum;
  for (const WearPoint& point : cluster.points) {
    feet.push_back(point.foot);
    sum = sum + point.foot.normal;
  }
  if (norm(sum) > flat_mean_normal * static_cast<double>(feet.size())) return std::nullopt;
  const std::optional<FoundAxis> found = find_axis(thinned(feet, local_axis_samples));
  return found ? std::optional(found->axis) : std::nullopt;
}

}  // namespace

std::shared_ptr<const Chart> chart_for(const DamageCluster& cluster, const std::optional<Axis>& axis) {
  std::vector<Vec3> normals;
  std::vector<Vec3> scanned_normals;
  std::vector<Vec3> feet;
  for (const WearPoint& point : cluster.points) {
    normals.push_back(point.foot.normal);
    scanned_normals.push_back(point.scanned.normal);
    feet.push_back(point.foot.at);
  }
  const Vec3 seen = norm(sum_of(scanned_normals)) > 0 ? unit(sum_of(scanned_normals)) : normals[0];
  if (auto cone = axis ? cone_for(cluster, *axis, seen) : nullptr) return cone;
  if (const std::optional<Axis> local = local_axis(cluster)) {
    if (auto cone = cone_for(cluster, *local, seen)) return cone;
  }
  Frame spread = spread_of(feet).frame;
  if (!(norm(spread.x) > 0)) spread.x = {1, 0, 0};  // The feet coincide.
  return std::make_shared<PlaneChart>(Frame::facing(spread.origin, lost_normal(normals, seen), spread.x));
}

}  // namespace arcmend
