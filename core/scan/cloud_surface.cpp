#include "scan/cloud_surface.h"

#include <numeric>

#include "base/numbers.h"
#include "base/parallel.h"
#include "base/problem.h"
#include "base/random.h"
#include "geometry/mesh/height_field_mesh.h"
#include "geometry/mesh/neighbours.h"
#include "geometry/mesh/surfels.h"
#include "geometry/planar/field_filters.h"
#include "scan/cloud_shell.h"
#include "scan/sound_face.h"
#include "scan/top_view.h"

namespace arcmend {
namespace {

/// A larger cloud is thinned at random to about this many points. Empirical.
constexpr std::size_t most_points = 2'000'000;
/// A point is an outlier, and a cell is a gap, if its neighbours are this many times farther than usual.
/// Empirical.
constexpr double stray_reach = 3;

/// About this many points are tested to tell whether the cloud is a sheet. Empirical.
constexpr std::size_t sheet_test_points = 2000;
/// Neighbours in plan are on separate surfaces if their heights differ by this many usual reaches. Empirical.
constexpr double stacked_height_reaches = 2.5;
/// In a sheet, fewer than one point in this many has neighbours on separate surfaces. Empirical.
constexpr std::size_t points_per_stacked_point = 16;

/// A share of the points' scatter. It keeps the plane fit stable when they lie along one scan line.
constexpr double plane_fit_damping = 0.01;
/// A neighbour's weight falls from this with its squared distance. Over 1, so that the farthest still counts.
constexpr double plane_weight_base = 1.1;
/// In mm. It is added to the median residual, which is zero on exact data. Empirical.
constexpr double plane_residual_floor = 0.02;
/// A point's weight is halved at this many times the usual residual. Empirical.
constexpr double half_weight_residuals = 2;
/// The usual reach of a point's neighbours spans at most this many cells. Empirical.
constexpr double cells_per_reach = 3;
/// A cell is past the cloud's edge if its neighbours' centre is this share of their reach to one side.
/// Empirical.
constexpr double sheet_edge_offset_share = 0.6;

/// Relief counts only beyond this many times the fit's tolerance, where it is clearly not noise.
constexpr double relief_tolerances = 2;
/// In mm. Higher relief is not like a weld bead. Empirical.
constexpr double highest_bead = 4;
/// In mm. Wider relief is not like a weld bead. Empirical.
constexpr double widest_bead = 16;
/// A bead's area over the square of its width. Empirical.
constexpr double least_bead_elongation = 5;
/// In mm. An origin farther than this from the sheet may be the scanner's position. Empirical.
constexpr double least_scanner_distance = 150;

void thin_out(std::vector<Vec3>& points) {
  std::ranges::sort(points, {}, [](Vec3 p) { return std::tuple(p.x, p.y, p.z); });
  points.erase(std::ranges::unique(points).begin(), points.end());
  const double share = static_cast<double>(most_points) / static_cast<double>(points.size());
  Random random(1);
  if (share < 1) std::erase_if(points, [&](Vec3 /*point*/) { return random.uniform(0, 1) > share; });
}

/// Removes outliers, and returns the median distance from a point to its farthest neighbour.
double drop_strays(std::vector<Vec3>& points, const Progress& progress) {
  std::vector<double> reaches(points.size());
  {
    const Neighbours neighbours(points, Neighbours::Distance::InSpace);
    parallel_for(points.size(), [&](std::size_t k) {
      progress.check();
      reaches[k] = neighbours.of(points[k]).reach;
    });
  }
  const double usual = median_of(reaches);
  std::size_t kept = 0;
  for (std::size_t k = 0; k < points.size(); ++k) {
    if (reaches[k] <= stray_reach * usual) points[kept++] = points[k];
  }
  points.resize(kept);
  return usual;
}

/// Whether the points, given in their principal frame, form a height field: one height at nearly every place.
bool is_sheet(const std::vector<Vec3>& points, const Neighbours& from_above, double usual_reach) {
  const std::size_t stride = 1 + points.size() / sheet_test_points;
  std::size_t stacked = 0;
  for (std::size_t k = 0; k < points.size(); k += stride) {
    const auto [lowest, highest] = std::ranges::minmax(from_above.points_near(points[k]), {}, &Vec3::z);
    stacked += highest.z - lowest.z > stacked_height_reaches * usual_reach;
  }
  return stacked * stride < points.size() / points_per_stacked_point;
}

using Nearby = std::array<Vec3, Neighbours::count>;
using Weights = std::array<double, Neighbours::count>;

/// Fits a weighted plane to points near the origin. Returns its slopes in x and y, and its height at the
/// origin.
Vec3 plane_through(const Nearby& points, const Weights& weights) {
  Vec3 mean;
  double total = 0;
  for (std::size_t k = 0; k < points.size(); ++k) {
    mean = mean + weights[k] * points[k];
    total += weights[k];
  }
  mean = (1 / total) * mean;
  Vec3 with_x;
  Vec3 with_y;
  for (std::size_t k = 0; k < points.size(); ++k) {
    const Vec3 d = points[k] - mean;
    with_x = with_x + weights[k] * d.x * d;
    with_y = with_y + weights[k] * d.y * d;
  }
  const double stiffness = plane_fit_damping * (with_x.x + with_y.y) + 1e-12;
  const Vec2 row_x{with_x.x + stiffness, with_x.y};
  const Vec2 row_y{with_y.x, with_y.y + stiffness};
  const Vec2 slope = (1 / cross(row_x, row_y)) *
                     Vec2{with_x.z * row_y.y - with_y.z * row_x.y, with_y.z * row_x.x - with_x.z * row_y.x};
  return at_height(slope, mean.z - dot(slope, mean.xy()));
}

/// The height at the origin. The plane is fitted twice, the second time with little weight on the outliers
/// that were too near the surface to be removed.
double height_among(const Nearby& points, double reach) {
  Weights weights{};
  std::ranges::transform(points, weights.begin(),
                         [&](Vec3 p) { return square(plane_weight_base - square(norm(p.xy()) / reach)); });
  const Vec3 first = plane_through(points, weights);
  Weights misses{};
  std::ranges::transform(points, misses.begin(),
                         [&](Vec3 p) { return std::abs(p.z - first.z - dot(first.xy(), p.xy())); });
  const double usual = median_of({misses.begin(), misses.end()}) + plane_residual_floor;
  for (std::size_t k = 0; k < weights.size(); ++k)
    weights[k] /= 1 + square(square(misses[k] / (half_weight_residuals * usual)));
  return plane_through(points, weights).z;
}

HeightField gridded(const std::vector<Vec3>& points, const Neighbours& neighbours, double usual_reach,
                    const Progress& progress) {
  Box box;
  for (const Vec3 p : points) box.add(p.xy());
  const double cell = std::max(working_resolution.cell_over(box.size()), usual_reach / cells_per_reach);
  HeightField heights(Grid::covering(box, cell), no_metal);

  parallel_for(heights.size(), [&](std::size_t k) {
    progress.check();
    const Vec3 place = at_height(heights.grid().centre(k), 0);
    const Neighbours::Found found = neighbours.of(place);
    Nearby nearby;
    Vec2 middle;
    for (std::size_t n = 0; n < nearby.size(); ++n) {
      nearby[n] = points[found.indices[n]] - place;
      middle = middle + (1.0 / Neighbours::count) * nearby[n].xy();
    }
    // Neighbours that are far off, or all to one side, mean a gap or the cloud's edge.
    if (found.reach <= 0 || found.reach > stray_reach * usual_reach ||
        norm(middle) > sheet_edge_offset_share * found.reach)
      return;
    heights[k] = static_cast<float>(height_among(nearby, found.reach));
  });
  return heights;
}

/// The depth of each cell below the face's reference surface, or zero where it may be noise.
HeightField relief_of(const HeightField& heights) {
  const Grid& grid = heights.grid();
  const auto from_below = make_field<float>(grid, [&](std::size_t k) { return -heights[k]; });
  const std::optional<SoundFace> upper = fit_sound_face(heights);
  const std::optional<SoundFace> lower = fit_sound_face(from_below);
  if (!upper || !lower) return HeightField(grid);
  const bool by_upper = upper->score >= lower->score;
  const SoundFace& face = by_upper ? *upper : *lower;
  return make_field<float>(grid, [&](std::size_t k) {
    const double depth = (by_upper ? 1 : -1) * face.shape.at(grid.centre(k)) - heights[k];
    return std::abs(depth) > relief_tolerances * face.tolerance ? depth : 0;
  });
}

/// Whether all the relief is as low and narrow as a weld bead.
bool is_like_a_bead(const HeightField& relief) {
  const Field<float> to_level =
      distance_to(make_field<std::uint8_t>(relief.grid(), [&](std::size_t k) { return relief[k] == 0; }));
  const double width = 2 * std::ranges::max(to_level.values());
  const auto cells = std::ranges::count_if(relief.values(), [](float depth) { return depth != 0; });
  const double area_mm2 = static_cast<double>(cells) * relief.grid().cell_area();
  const bool is_long = area_mm2 > least_bead_elongation * square(width);
  return width < widest_bead && is_long &&
         std::ranges::all_of(relief.values(), [](float depth) { return std::abs(depth) < highest_bead; });
}

/// Whether the outside of the metal is up. Hollows are more likely than bumps. But a shallow groove seen from
/// behind looks like a bead. In that case the side with the origin is outside, if the origin is far enough
/// away to be the scanner's position.
bool faces_up(const HeightField& heights, const Frame& frame) {
  const HeightField relief = relief_of(heights);
  const double scanner_height = frame.to_local({}).z;
  if (std::abs(scanner_height) > least_scanner_distance && is_like_a_bead(relief)) return scanner_height > 0;
  return std::accumulate(relief.values().begin(), relief.values().end(), 0.0) >= 0;
}

Mesh mesh_through(const std::vector<Vec3>& points, const Frame& frame, double usual_reach,
                  const Progress& progress) {
  const Neighbours from_above(points, Neighbours::Distance::SeenFromAbove);
  if (!is_sheet(points, from_above, usual_reach))
    return placed(shell_through(points, usual_reach, progress), frame);
  const HeightField heights = gridded(points, from_above, usual_reach, progress);
  Mesh mesh;
  add_height_field(mesh, heights, frame);
  if (faces_up(heights, frame)) return mesh;
  return inside_out(std::move(mesh));
}

}  // namespace

Mesh surface_through(std::vector<Vec3> points, const Progress& progress) {
  progress.report(Stage::FindingDamage, 0);
  thin_out(points);
  if (points.size() < fewest_cloud_points)
    throw InputError(ProblemCode::TooFewPoints, {static_cast<double>(points.size())});
  const double usual_reach = drop_strays(points, progress);
  const Frame frame = spread_of(points).frame;
  for (Vec3& point : points) point = frame.to_local(point);
  Mesh mesh = mesh_through(points, frame, usual_reach, progress);
  if (mesh.triangles.empty()) throw InputError(ProblemCode::NoSoundFace, {});
  return mesh;
}

}  // namespace arcmend
