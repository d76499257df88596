#include "damage/coverage.h"

#include "base/range.h"
#include "damage/reference/flat_back.h"
#include "damage/reference/surface_distance.h"
#include "geometry/mesh/voxel.h"

namespace arcmend {
namespace {

/// The share is right to about one percent with this many points of the scan.
constexpr std::size_t scan_samples = 2000;
constexpr std::size_t reference_samples = 20'000;
/// A greater share gets no note: a scan's ragged edge is always left over. Empirical.
constexpr double whole_share = 0.95;
/// With less, "no damage" gets a warning. Empirical.
constexpr double least_share_for_no_damage = 0.7;
/// mm. Wear on metal that stands higher above the reference surface would not show. Empirical.
constexpr double greatest_rise = 3;
/// A point is off the reference surface if it is past its edge by over this share of its height. Empirical.
constexpr double greatest_beyond_share = 0.5;
/// mm. A point shows in a view if it is this near to the heights of the cells round it. Empirical.
constexpr double view_tolerance = 1;
/// A point whose normal has a smaller cosine to the view is on the back of a sheet.
constexpr double least_facing = -0.5;
/// The points that were not examined are counted in cubes of this many of their spacings.
constexpr double cube_spacings = 4;
/// A face that is not parallel to the first within this cosine is a side.
constexpr double parallel_cosine = 0.95;
/// A plate's reference surface has about this many squares. One of this many mm is not divided.
constexpr double plate_squares = 600;
constexpr double least_square = 3;

Vec3 densest_of(std::span<const Vec3> points, double cube) {
  VoxelMap<int> counts;
  for (const Vec3 point : points) ++counts[Voxel::at(point, cube)];
  return std::ranges::max(points, {}, [&](Vec3 point) { return counts[Voxel::at(point, cube)]; });
}

template <class IsExamined>
Coverage sampled(const Mesh& scan, IsExamined is_examined) {
  const Surfels points = surfels_of(scan, scan_samples);
  std::vector<Vec3> others;
  for (const Surfel& point : points) {
    if (!is_examined(point)) others.push_back(point.at);
  }
  if (others.empty()) return {};
  const double each_mm2 = area_of(scan) / static_cast<double>(points.size());
  return {.share = 1 - static_cast<double>(others.size()) / static_cast<double>(points.size()),
          .other_mm2 = each_mm2 * static_cast<double>(others.size()),
          .other_place = densest_of(others, cube_spacings * std::sqrt(each_mm2))};
}

/// The part of one view of a plate that was examined.
class ExaminedFace {
 public:
  ExaminedFace(const PlateFace& plate, const PlateFace& first)
      : face_(plate.face_damages.face),
        fit_(plate.fit.shape),
        is_side_(std::abs(dot(face_.chart->up({}), first.face_damages.face.chart->up({}))) <
                 parallel_cosine) {}

  /// A point on the wall of a pocket lies between the heights of the cells round it.
  bool shows(const Surfel& point) const {
    const Vec3 place = face_.chart->to_chart(point.at);
    if (dot(face_.chart->up(place), point.normal) < least_facing ||
        place.z > fit_.at(place.xy()) + greatest_rise)
      return false;
    Range heights{infinity, -infinity};
    for (const Cell step : all_steps) {
      const float height = height_in(face_.worn.grid().cell_at(place.xy()) + step);
      heights = {std::fmin(heights.low, height - view_tolerance),
                 std::fmax(heights.high, height + view_tolerance)};
    }
    return heights.holds(place.z);
  }

  /// The fitted surface, in squares that get smaller towards the outline and stay within it.
  Mesh mesh() const {
    const Box box = face_.worn.grid().bounds();
    const double side = std::max(least_square, std::sqrt(box.size().x * box.size().y / plate_squares));
    const Grid squares = Grid::covering(box, side);
    Mesh mesh;
    squares.for_each([&](Cell c) { add_square(mesh, squares.centre(c), side); });
    return mesh;
  }

 private:
  /// The plane of a side spans the part's whole outline, with its steps and tapers. What lies off it
  /// is not that side, unless it is a damage.
  float height_in(Cell c) const {
    const float height = face_.worn.value_or(c, no_metal);
    const bool is_off = is_side_ && std::abs(height - fit_.at(face_.worn.grid().centre(c))) > view_tolerance;
    return is_off && face_.labels[c] == DamageId::None ? no_metal : height;
  }

  void add_square(Mesh& mesh, Vec2 low, double side) const {
    constexpr std::array<Vec2, 4> corners{{{0, 0}, {1, 0}, {1, 1}, {0, 1}}};
    int inside = 0;
    for (const double u : {0.0, 0.5, 1.0}) {
      for (const double v : {0.0, 0.5, 1.0})
        inside += is_metal(height_in(face_.worn.grid().cell_at(low + side * Vec2{u, v}))) ? 1 : 0;
    }
    if (inside == 9) {
      const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
      for (const Vec2 corner : corners)
        mesh.vertices.push_back(
            face_.chart->to_space(at_height(low + side * corner, fit_.at(low + side * corner))));
      append(mesh.triangles, {{first, first + 1, first + 2}, {first, first + 2, first + 3}});
    } else if (inside > 0 && side > least_square) {
      for (const Vec2 corner : corners) add_square(mesh, low + side / 2 * corner, side / 2);
    }
  }

  const Face& face_;
  const Quadric& fit_;
  bool is_side_;
};

Mesh behind(const Surfel& plane, Mesh mesh) {
  std::erase_if(mesh.triangles, [&](const Triangle& triangle) {
    return std::ranges::any_of(triangle, [&](std::uint32_t k) {
      return dot(mesh.vertices[k] - plane.at, plane.normal) > view_tolerance;
    });
  });
  return mesh;
}

}  // namespace

Coverage coverage_of(const Mesh& scan, std::span<const PlateFace* const> faces) {
  std::vector<ExaminedFace> examined;
  examined.reserve(faces.size());
  for (const PlateFace* face : faces) examined.emplace_back(*face, *faces.front());
  Coverage coverage = sampled(scan, [&](const Surfel& point) {
    return std::ranges::any_of(examined, [&](const ExaminedFace& face) { return face.shows(point); });
  });
  for (const ExaminedFace& face : examined)
    coverage.reference.push_back(std::make_shared<const Mesh>(face.mesh()));
  return coverage;
}

Coverage coverage_of(const Mesh& scan, const ReferenceShape& shape) {
  const SurfaceDistance surface(shape.mesh, reference_samples);
  Coverage coverage = sampled(scan, [&](const Surfel& point) {
    const SurfaceDistance::Reading reading = surface.fine(point);
    return reading.beyond <= greatest_beyond_share * std::abs(reading.height) &&
           reading.height < greatest_rise && !(shape.flat_back && is_on(*shape.flat_back, point));
  });
  coverage.reference = {
      std::make_shared<const Mesh>(shape.flat_back ? behind(*shape.flat_back, shape.mesh) : shape.mesh)};
  if (!shape.as_turned.triangles.empty())
    coverage.reference.push_back(std::make_shared<const Mesh>(shape.as_turned));
  return coverage;
}

void add_coverage(Survey& survey, Coverage coverage) {
  survey.reference = std::move(coverage.reference);
  survey.examined_share = coverage.share;
  if (coverage.share >= whole_share) return;
  const bool is_doubtful = survey.damages.empty() && coverage.share < least_share_for_no_damage;
  survey.problems.push_back({is_doubtful ? ProblemCode::LittleExamined : ProblemCode::PartlyExamined,
                             {std::floor(100 * coverage.share), std::ceil(coverage.other_mm2 / 100)},
                             coverage.other_place});
}

}  // namespace arcmend
