#include "damage/surfaces/round_candidates.h"

#include <CGAL/Shape_detection/Efficient_RANSAC.h>
#include <CGAL/Simple_cartesian.h>
#include <CGAL/property_map.h>

namespace arcmend {
namespace {

using Kernel = CGAL::Simple_cartesian<double>;
/// The search reorders the points, so each carries its index.
using Item = std::tuple<Kernel::Point_3, Kernel::Vector_3, std::size_t>;
using Items = std::vector<Item>;
using Traits =
    CGAL::Shape_detection::Efficient_RANSAC_traits<Kernel, Items, CGAL::Nth_of_tuple_property_map<0, Item>,
                                                   CGAL::Nth_of_tuple_property_map<1, Item>>;
using Ransac = CGAL::Shape_detection::Efficient_RANSAC<Traits>;
using Cylinder = CGAL::Shape_detection::Cylinder<Traits>;
using Cone = CGAL::Shape_detection::Cone<Traits>;

/// A candidate has at least this many points, and one in this many. Empirical.
constexpr std::size_t fewest_candidate_points = 30;
constexpr std::size_t points_per_candidate = 40;
constexpr double chance_of_missing = 0.02;
/// Points this many spacings apart are connected. Empirical.
constexpr double cluster_spacings = 3;
constexpr double candidate_normal_cosine = 0.97;

template <class Coordinates>
Vec3 vec_of(const Coordinates& p) {
  return {p.x(), p.y(), p.z()};
}

Axis axis_of(const Ransac::Shape& shape) {
  if (const auto* cone = dynamic_cast<const Cone*>(&shape))
    return {vec_of(cone->apex()), unit(vec_of(cone->axis()))};
  const Kernel::Line_3 line = dynamic_cast<const Cylinder&>(shape).axis();
  return {vec_of(line.point(0)), unit(vec_of(line.to_vector()))};
}

Primitive cone_about(const Axis& axis, const Surfels& points) {
  Vec2 normal;
  Vec2 middle;
  for (const Surfel& point : points) {
    normal = normal + axis.parts_of(point.normal, point.at).xy();
    middle = middle + (1 / static_cast<double>(points.size())) * axis.meridian_of(point.at);
  }
  return {.kind = Primitive::Kind::Cone,
          .frame = Frame::facing(axis.point + middle.y * axis.direction, axis.direction),
          .radius = middle.x,
          .meridian = unit(normal)};
}

}  // namespace

std::vector<RoundCandidate> round_candidates(const Surfels& points, double tolerance, double spacing) {
  if (points.size() < 2 * fewest_candidate_points) return {};
  Items items;
  for (const auto& [at, normal] : points)
    items.emplace_back(Kernel::Point_3(at.x, at.y, at.z), Kernel::Vector_3(normal.x, normal.y, normal.z),
                       items.size());
  CGAL::get_default_random() = CGAL::Random(1);
  Ransac ransac;
  ransac.set_input(items);
  ransac.add_shape_factory<Cylinder>();
  ransac.add_shape_factory<Cone>();
  Ransac::Parameters parameters;
  parameters.probability = chance_of_missing;
  parameters.min_points = std::max(fewest_candidate_points, points.size() / points_per_candidate);
  parameters.epsilon = tolerance;
  parameters.cluster_epsilon = cluster_spacings * spacing;
  parameters.normal_threshold = candidate_normal_cosine;
  ransac.detect(parameters);
  std::vector<RoundCandidate> candidates;
  for (const auto& shape : ransac.shapes()) {
    RoundCandidate& candidate = candidates.emplace_back();
    Surfels own;
    for (const std::size_t k : shape->indices_of_assigned_points()) {
      candidate.points.push_back(std::get<2>(items[k]));
      own.push_back(points[candidate.points.back()]);
    }
    candidate.primitive = cone_about(axis_of(*shape), own);
  }
  std::ranges::stable_sort(candidates, std::greater<>{},
                           [](const RoundCandidate& c) { return c.points.size(); });
  return candidates;
}

}  // namespace arcmend
