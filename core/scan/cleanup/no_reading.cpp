#include "scan/cleanup/no_reading.h"

#include <functional>

#include "base/numbers.h"
#include "geometry/box.h"
#include "geometry/mesh/neighbours.h"
#include "geometry/mesh/surfels.h"
#include "scan/cleanup/topology.h"

namespace arcmend {
namespace {

/// Fewer measured points do not show what is usual in the scan.
constexpr std::size_t fewest_points = 200;
/// A coordinate that fewer points share may be chance.
constexpr std::size_t fewest_repeats = 3;
/// A value this many times the scan's size away from it is no reading, even in exact data. Empirical.
constexpr double far_sizes = 3;
/// A nearer depth must be this many times the noise from the next depth, and this many times farther than
/// that is from the third. The second rule keeps the last of some evenly spaced profiles. Empirical.
constexpr double least_gap_noises = 20;
constexpr double least_gap_ratio = 4;
/// In mm. Smoother data are computed, and may have a floor or a table that is exactly level.
constexpr double least_real_noise = 0.002;
/// The origin is off the surface if it is this many spacings from its neighbours. Empirical.
constexpr double least_zero_spacings = 4;
/// Triangles double back if their area vectors sum to less than this share of their area. The fan round the
/// centre of a disc or the tip of a cone does not. Empirical.
constexpr double doubled_back_share = 0.25;
/// A mesh is a scan if its usual edge is under this share of its size. Empirical.
constexpr double coarsest_edge_share = 0.05;
/// The noise is measured at about this many points.
constexpr std::size_t noise_samples = 500;
/// Neighbours lie along a profile if they spread this much less across it than along it. Empirical.
constexpr double profile_spread_share = 0.3;

using Coordinate = double Vec3::*;

template <class Test>
Mesh points_without(const Mesh& scan, Test is_left_out) {
  Mesh rest{scan.vertices};
  std::erase_if(rest.vertices, is_left_out);
  return rest;
}

bool is_closed(const Mesh& scan) {
  const Stars stars(scan);
  for (std::size_t k = 0; k < scan.vertices.size(); ++k) {
    if (is_on_border(scan, stars, k)) return false;
  }
  return !scan.triangles.empty();
}

/// Whether a mesh has the value only in the piece with most triangles. Another piece may be a model of a
/// clamp or a table, whose faces are exact.
bool is_in_main_piece(const Mesh& scan, Coordinate axis, double value) {
  const Pieces pieces = pieces_of(scan);
  std::vector<std::size_t> sizes(pieces.count);
  for (const std::uint32_t piece : pieces.of_triangle) ++sizes[piece];
  const auto largest = static_cast<std::uint32_t>(std::ranges::max_element(sizes) - sizes.begin());
  const auto has_value = [&](std::uint32_t vertex) { return scan.vertices[vertex].*axis == value; };
  for (std::size_t k = 0; k < scan.triangles.size(); ++k) {
    if (pieces.of_triangle[k] != largest && std::ranges::any_of(scan.triangles[k], has_value)) return false;
  }
  return true;
}

double noise_of(const std::vector<Vec3>& points) {
  const Neighbours neighbours(points, Neighbours::Distance::InSpace);
  std::vector<double> noises;
  for (std::size_t k = 0; k < points.size(); k += 1 + points.size() / noise_samples) {
    const Vec3 spread = spread_of(neighbours.points_near(points[k])).deviation;
    noises.push_back(spread.y < profile_spread_share * spread.x ? spread.y : spread.z);
  }
  return median_of(std::move(noises));
}

bool are_needles_to_origin(const Mesh& mesh) {
  Vec3 sum;
  double area = 0;
  std::vector<double> lengths;
  for (const Triangle& triangle : mesh.triangles) {
    if (std::ranges::none_of(triangle, [&](std::uint32_t k) { return mesh.vertices[k] == Vec3{}; })) continue;
    sum = sum + area_vector(mesh, triangle);
    area += norm(area_vector(mesh, triangle));
    for (const std::uint32_t k : triangle) {
      if (mesh.vertices[k] != Vec3{}) lengths.push_back(norm(mesh.vertices[k]));
    }
  }
  if (lengths.empty() || norm(sum) >= doubled_back_share * area) return false;
  const double edge = usual_edge(mesh);
  return median_of(std::move(lengths)) > least_zero_spacings * edge &&
         edge < coarsest_edge_share * norm(extent_of(mesh));
}

bool has_unread_zeros(const Mesh& scan) {
  const auto zeros = static_cast<std::size_t>(std::ranges::count(scan.vertices, Vec3{}));
  if (zeros == 0 || scan.vertices.size() - zeros < fewest_points) return false;
  if (!scan.triangles.empty()) return are_needles_to_origin(scan);
  if (zeros < fewest_repeats) return false;
  const Mesh rest = points_without(scan, [](Vec3 p) { return p == Vec3{}; });
  const Neighbours neighbours(rest.vertices, Neighbours::Distance::InSpace);
  const Vec3 nearest = rest.vertices[neighbours.nearest({})];
  return norm(nearest) > neighbours.of(nearest).reach;
}

/// The three greatest distinct values of a coordinate, and how many points have the first.
struct Extreme {
  std::array<double, 3> values{-infinity, -infinity, -infinity};
  std::size_t repeats = 0;

  void add(double value) {
    if (value <= values[2] || value == values[1]) return;
    if (value == values[0]) {
      ++repeats;
      return;
    }
    if (value > values[0]) repeats = 1;
    values[2] = value;
    std::ranges::sort(values, std::greater());
  }
};

/// The greatest or, with a `sign` of -1, the least value of a coordinate, if it stands for no reading.
std::optional<double> sentinel_of(const Mesh& scan, Coordinate axis, double sign) {
  Extreme extreme;
  for (const Vec3& point : scan.vertices) extreme.add(sign * point.*axis);
  const auto [first, second, third] = extreme.values;
  const double gap = first - second;
  if (extreme.repeats < fewest_repeats || scan.vertices.size() - extreme.repeats < fewest_points)
    return std::nullopt;
  if (std::isfinite(third) && gap < least_gap_ratio * (second - third)) return std::nullopt;
  const double value = sign * first;
  const Mesh rest = points_without(scan, [&](Vec3 p) { return p.*axis == value; });
  const double size = norm(extent_of(rest));
  const double edge = usual_edge(scan);
  if (edge > coarsest_edge_share * size) return std::nullopt;
  if (gap > far_sizes * size) return value;
  const double spacing = std::max(edge, size / std::sqrt(static_cast<double>(rest.vertices.size())));
  if (axis != &Vec3::z || gap < spacing || !std::isfinite(third)) return std::nullopt;
  if (!is_in_main_piece(scan, axis, value)) return std::nullopt;
  // No measured surface is exactly level, if the rest of the scan has noise.
  const double noise = noise_of(rest.vertices);
  return noise > least_real_noise && gap > least_gap_noises * noise ? std::optional(value) : std::nullopt;
}

/// The warning's place is the measured point that comes next before a dropped one. In a scanner's order, that
/// is on the rim of the gap.
Problem drop_points(Mesh& scan, const std::function<bool(Vec3)>& is_unread) {
  Problem warning{ProblemCode::NoReading, {as_figure(std::ranges::count_if(scan.vertices, is_unread))}};
  const auto rim =
      std::ranges::adjacent_find(scan.vertices, [&](Vec3 a, Vec3 b) { return is_unread(a) != is_unread(b); });
  if (rim != scan.vertices.end()) warning.place = is_unread(*rim) ? *std::next(rim) : *rim;
  if (scan.triangles.empty()) {
    std::erase_if(scan.vertices, is_unread);
    return warning;
  }
  std::erase_if(scan.triangles, [&](const Triangle& triangle) {
    return std::ranges::any_of(triangle, [&](std::uint32_t k) { return is_unread(scan.vertices[k]); });
  });
  drop_unused_vertices(scan);
  return warning;
}

}  // namespace

std::vector<Problem> drop_no_readings(Mesh& scan) {
  std::vector<Problem> problems;
  if (scan.vertices.size() < fewest_points) return problems;
  const auto drop = [&](const std::function<bool(Vec3)>& is_unread) {
    if (!is_closed(scan)) problems.push_back(drop_points(scan, is_unread));
  };
  if (has_unread_zeros(scan)) drop([](Vec3 p) { return p == Vec3{}; });
  for (const Coordinate axis : {&Vec3::z, &Vec3::y, &Vec3::x}) {
    for (const double sign : {-1.0, 1.0}) {
      if (const std::optional<double> value = sentinel_of(scan, axis, sign))
        drop([axis, unread = *value](Vec3 p) { return p.*axis == unread; });
    }
  }
  return problems;
}

}  // namespace arcmend
