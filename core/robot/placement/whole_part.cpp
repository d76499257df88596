#include "robot/placement/whole_part.h"

#include "geometry/mesh/point_tree.h"
#include "geometry/mesh/primitives.h"

namespace arcmend {
namespace {

/// mm. The last stretch of a scan that gives the part's diameter beyond it. Empirical.
constexpr double end_length = 10;
/// mm. Under the scan, the shape that stands for the rest of the part stays this far inside the metal.
constexpr double core_depth = 1;
/// mm. A model has metal where the part is worn, so it is cut away this far round the damage, in pieces of
/// the second size. Empirical.
constexpr double damage_room = 10;
constexpr double piece_radius = 4;
/// About how many cells of each face stand for its damage.
constexpr std::size_t damage_samples = 200'000;

/// The part's axis, pointing the way in which the scan's nearest coordinate rises.
Axis rising(Axis axis) {
  const Vec3 way = axis.direction;
  if (std::ranges::max({way.x, way.y, way.z}, {}, [](double part) { return std::abs(part); }) < 0)
    axis.direction = -1 * way;
  return axis;
}

/// The least and greatest radius of the points between two stations.
Range radii_of(const std::vector<Vec2>& meridian, Range stations) {
  Range radii{infinity, 0};
  for (const Vec2 point : meridian) {
    if (stations.holds(point.y)) radii = radii.with(point.x);
  }
  return radii;
}

/// A shaft is solid, and is as thick beyond each end of the scan as it is there. A bore goes on as a tube.
Mesh continued(const std::vector<Vec2>& meridian, Range scanned, Range whole, Shape shape) {
  const Range first = radii_of(meridian, {scanned.low, scanned.low + end_length});
  const Range last = radii_of(meridian, {scanned.high - end_length, scanned.high});
  const Range all = radii_of(meridian, scanned);
  const bool is_bore = shape == Shape::Bore;
  const double core = is_bore ? all.high + core_depth : std::max(0.0, all.low - core_depth);
  const auto outer = [&](Range radii) { return is_bore ? radii.low : radii.high; };
  const double cap = is_bore ? core : 0;
  return lathed(std::array<Hoop, 8>{{{cap, whole.low},
                                     {outer(first), whole.low},
                                     {outer(first), scanned.low},
                                     {core, scanned.low},
                                     {core, scanned.high},
                                     {outer(last), scanned.high},
                                     {outer(last), whole.high},
                                     {cap, whole.high}}});
}

WholePart lengthened(const Survey& survey, double length, std::optional<double> scan_start) {
  const auto unused = [](const Phrase& why) {
    return WholePart{.problems = {{ProblemCode::PartLengthUnused, {why}}}};
  };
  if (!survey.axis || survey.collision_points.empty()) return unused(phrase("the part is not round"));
  const Axis axis = rising(*survey.axis);
  std::vector<Vec2> meridian(survey.collision_points.size());
  std::ranges::transform(survey.collision_points, meridian.begin(),
                         [&](Vec3 point) { return axis.meridian_of(point); });
  const auto [first, last] = std::ranges::minmax(meridian, {}, &Vec2::y);
  const double rest = length - (last.y - first.y);
  const double before = scan_start.value_or(rest / 2);
  if (rest < before - end_length || rest < -end_length)
    return unused(phrase("the scan, which is {0} mm long, would reach past the part's end",
                         std::round(last.y - first.y)));
  const Range whole{first.y - std::max(0.0, before), last.y + std::max(0.0, rest - before)};
  return {piece_of(Body::Part,
                   placed(continued(meridian, {first.y, last.y}, whole, survey.shape), axis.frame()),
                   Carrier::Part)};
}

PointTree damage_points(const Survey& survey) {
  std::vector<PointTree::Point> points;
  for (const Face& face : survey.faces) {
    for (std::size_t k = 0; k < face.labels.size(); k += 1 + face.labels.size() / damage_samples) {
      if (face.labels[k] != DamageId::None && is_metal(face.nominal[k]))
        points.push_back({face.chart->to_space(at_height(face.labels.grid().centre(k), face.nominal[k]))});
    }
  }
  return PointTree(std::move(points));
}

void add_away_from(const PointTree& damage, std::array<Vec3, 3> corners, MeshBuilder& builder) {
  const Block box = block_round(corners);
  const double radius = norm(box.size()) / 2;
  const auto is_near = [&](const Sphere& sphere) {
    return distance(box, sphere.centre) < sphere.radius + damage_room;
  };
  if (!damage.find(is_near, 0)) {
    builder.add(corners);
    return;
  }
  if (radius < piece_radius) return;
  auto& [a, b, c] = corners;
  while (distance(a, b) < std::max(distance(b, c), distance(c, a)))
    std::ranges::rotate(corners, corners.begin() + 1);
  add_away_from(damage, {a, mix(a, b, 0.5), c}, builder);
  add_away_from(damage, {mix(a, b, 0.5), b, c}, builder);
}

WholePart as_modelled(const Survey& survey) {
  const Mesh& model = *survey.reference[0];
  const PointTree damage = damage_points(survey);
  MeshBuilder builder(model.triangles.size());
  for (const auto& [a, b, c] : model.triangles)
    add_away_from(damage, {model.vertices[a], model.vertices[b], model.vertices[c]}, builder);
  Mesh rest = std::move(builder).finish();
  if (rest.triangles.empty()) return {};
  return {piece_of(Body::Part, std::move(rest), Carrier::Part)};
}

}  // namespace

WholePart whole_part_of(const Survey& survey, const PlacementSettings& settings) {
  if (settings.part_length)
    return *settings.part_length > 0 ? lengthened(survey, *settings.part_length, settings.scan_start)
                                     : WholePart{};
  const bool has_more = survey.shape == Shape::Nominal && !survey.is_built && survey.part_volume_mm3 == 0 &&
                        !survey.reference.empty();
  return has_more ? as_modelled(survey) : WholePart{};
}

}  // namespace arcmend
