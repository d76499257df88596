#include "damage/cloud_surface.h"

#include <Eigen/Eigenvalues>

#include "base/numbers.h"
#include "base/parallel.h"
#include "base/problem.h"
#include "base/random.h"
#include "damage/sound_face.h"
#include "geometry/frame.h"
#include "geometry/neighbours.h"

namespace arcmend {
namespace {

constexpr std::size_t most_points = 2'000'000;
constexpr double most_cells = 2'000'000;

/// A point whose neighbours lie this many times farther off than is usual stands alone.
constexpr double stray_reach = 3;

void thin_out(std::vector<Vec3>& points) {
  std::ranges::sort(points, {}, [](Vec3 p) { return std::tuple(p.x, p.y, p.z); });
  points.erase(std::ranges::unique(points).begin(), points.end());
  const double share = static_cast<double>(most_points) / static_cast<double>(points.size());
  Random random(1);
  if (share < 1) std::erase_if(points, [&](Vec3 /*point*/) { return random.uniform(0, 1) > share; });
}

/// Returns the usual reach of a point's neighbours.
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

Frame principal_frame(const std::vector<Vec3>& points) {
  Vec3 mean;
  for (const Vec3 p : points) mean = mean + (1 / static_cast<double>(points.size())) * p;
  Eigen::Matrix3d scatter = Eigen::Matrix3d::Zero();
  for (const Vec3 p : points) {
    const Eigen::Vector3d d(p.x - mean.x, p.y - mean.y, p.z - mean.z);
    scatter += d * d.transpose();
  }
  Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> solver;
  const Eigen::Matrix3d axes = solver.computeDirect(scatter).eigenvectors();
  return Frame::facing(mean, {axes(0, 0), axes(1, 0), axes(2, 0)}, {axes(0, 2), axes(1, 2), axes(2, 2)});
}

using Nearby = std::array<Vec3, Neighbours::count>;
using Weights = std::array<double, Neighbours::count>;

/// The weighted plane through points given about the origin: its slopes in x and y, and its height there.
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
  const double stiffness =
      0.01 * (with_x.x + with_y.y) + 1e-12;  // For neighbours that lie along one scan line.
  const Vec2 row_x{with_x.x + stiffness, with_x.y};
  const Vec2 row_y{with_y.x, with_y.y + stiffness};
  const Vec2 slope = (1 / cross(row_x, row_y)) *
                     Vec2{with_x.z * row_y.y - with_y.z * row_x.y, with_y.z * row_x.x - with_x.z * row_y.x};
  return at_height(slope, mean.z - dot(slope, mean.xy()));
}

/// Fits twice, the second time with little weight on strays that lie too near the surface to stand alone.
double height_among(const Nearby& points, double reach) {
  Weights weights{};
  std::ranges::transform(points, weights.begin(),
                         [&](Vec3 p) { return square(1.1 - square(norm(p.xy()) / reach)); });
  const Vec3 first = plane_through(points, weights);
  Weights misses{};
  std::ranges::transform(points, misses.begin(),
                         [&](Vec3 p) { return std::abs(p.z - first.z - dot(first.xy(), p.xy())); });
  const double usual = median_of({misses.begin(), misses.end()}) + 0.02;
  for (std::size_t k = 0; k < weights.size(); ++k) weights[k] /= 1 + square(square(misses[k] / (2 * usual)));
  return plane_through(points, weights).z;
}

HeightField gridded(const std::vector<Vec3>& points, double usual_reach, const Progress& progress) {
  Box box;
  for (const Vec3 p : points) box.add(p.xy());
  const double cell = std::max({0.4, usual_reach / 3, std::sqrt(box.size().x * box.size().y / most_cells)});
  HeightField heights(Grid::covering(box, cell), no_metal);
  const Neighbours neighbours(points, Neighbours::Distance::SeenFromAbove);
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
    if (found.reach <= 0 || found.reach > stray_reach * usual_reach || norm(middle) > 0.6 * found.reach)
      return;
    heights[k] = static_cast<float>(height_among(nearby, found.reach));
  });
  return heights;
}

/// Positive if the face has more hollows than bumps, seen from above.
double hollowness(const HeightField& heights) {
  const auto from_below = make_field<float>(heights.grid(), [&](std::size_t k) { return -heights[k]; });
  const std::optional<SoundFace> upper = fit_sound_face(heights);
  const std::optional<SoundFace> lower = fit_sound_face(from_below);
  if (!upper || !lower) return 0;
  const bool by_upper = upper->score >= lower->score;
  const HeightField& seen = by_upper ? heights : from_below;
  const SoundFace& face = by_upper ? *upper : *lower;
  double sum = 0;
  for (std::size_t k = 0; k < seen.size(); ++k) {
    const double depth = face.shape.at(seen.grid().centre(k)) - seen[k];
    if (std::abs(depth) > 2 * face.tolerance) sum += depth;
  }
  return by_upper ? sum : -sum;
}

Mesh mesh_of(const HeightField& heights, const Frame& frame) {
  const Grid& grid = heights.grid();
  const bool faces_up = hollowness(heights) >= 0;
  Mesh mesh;
  Field<std::uint32_t> numbers(grid);
  for (std::size_t k = 0; k < heights.size(); ++k) {
    numbers[k] = static_cast<std::uint32_t>(mesh.vertices.size());
    if (is_metal(heights[k])) mesh.vertices.push_back(frame.to_parent(at_height(grid.centre(k), heights[k])));
  }
  const auto add = [&](Cell a, Cell b, Cell c) {
    if (!is_metal(heights.value_or(a, no_metal) + heights.value_or(b, no_metal) +
                  heights.value_or(c, no_metal)))
      return;
    mesh.triangles.push_back({numbers[a], numbers[faces_up ? b : c], numbers[faces_up ? c : b]});
  };
  grid.for_each([&](Cell c) {
    add(c, c + Cell{1, 0}, c + Cell{1, 1});
    add(c, c + Cell{1, 1}, c + Cell{0, 1});
  });
  return mesh;
}

}  // namespace

Mesh surface_through(std::vector<Vec3> points, const Progress& progress) {
  progress.report(Stage::FindingDamage, 0);
  thin_out(points);
  if (points.size() < fewest_cloud_points)
    throw InputError(ProblemCode::TooFewPoints, {static_cast<double>(points.size())});
  const double usual_reach = drop_strays(points, progress);
  const Frame frame = principal_frame(points);
  for (Vec3& point : points) point = frame.to_local(point);
  Mesh mesh = mesh_of(gridded(points, usual_reach, progress), frame);
  if (mesh.triangles.empty()) throw InputError(ProblemCode::NoSoundFace, {});
  return mesh;
}

}  // namespace arcmend
