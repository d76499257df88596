#include "scan/cloud_shell.h"

#include "base/parallel.h"
#include "geometry/mesh/neighbours.h"
#include "geometry/mesh/thinning.h"
#include "geometry/mesh/voxel.h"
#include "geometry/planar/field.h"
#include "scan/cloud_normals.h"

namespace arcmend {
namespace {

/// A larger cloud gets larger voxels, so that the surface crosses about this many. Empirical.
constexpr double most_voxels = 150'000;
/// In mm. Empirical.
constexpr double least_voxel_size = 0.6;
/// The distance to a point's farthest neighbour, in point spacings. Empirical.
constexpr double spacings_per_reach = 2;
/// The usual distance to a point's farthest neighbour after thinning, in voxels. Empirical.
constexpr double usual_reach_voxels = 2.3;
/// A neighbour's weight falls from this with its squared distance. Over 1, so that the farthest still counts.
constexpr double shell_weight_base = 1.05;
/// A place is in a gap if its neighbours are this many times farther than usual. Empirical.
constexpr double shell_gap_reaches = 3;
/// A place is past the cloud's edge if its neighbours' centre is this share of their reach to one side.
/// Empirical.
constexpr double shell_edge_offset_share = 0.7;

constexpr std::array<Voxel, 3> axes{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};

Voxel corner_of(Voxel voxel, int number) { return voxel + Voxel{number & 1, (number >> 1) & 1, number >> 2}; }

class Net {
 public:
  Net(std::vector<Vec3> points, double size, double reach, const Progress& progress)
      : points_(std::move(points)),
        neighbours_(points_, Neighbours::Distance::InSpace),
        normals_(outward_normals(points_, neighbours_, progress)),
        size_(size),
        reach_(reach),
        progress_(progress) {}

  /// Grows from the points along the surface, so that only the voxels that the surface crosses are visited.
  Mesh mesh() && {
    std::vector<Voxel> front;
    for (const Vec3 point : points_) enter(Voxel::at(point, size_), front);
    while (!front.empty()) {
      measure_corners(front);
      std::vector<Voxel> next;
      for (const Voxel voxel : front) add_vertex(voxel, next);
      front = std::move(next);
    }
    for (const Voxel voxel : crossed_) add_quads(voxel);
    return std::move(mesh_);
  }

 private:
  static constexpr std::uint32_t no_vertex = UINT32_MAX;

  /// The signed distance from the surface. It is `no_metal` beside a gap or the cloud's edge, where the
  /// neighbours are far away or all on one side.
  float height_of(Vec3 place) const {
    const Neighbours::Found found = neighbours_.of(place);
    const Vec3 normal = normals_[found.indices[0]];
    double sum = 0;
    double weights = 0;
    Vec3 middle;
    for (const std::uint32_t k : found.indices) {
      const Vec3 away = place - points_[k];
      middle = middle + (1.0 / Neighbours::count) * away;
      const double weight = square(shell_weight_base - dot(away, away) / square(found.reach)) *
                            std::max(0.0, dot(normals_[k], normal));
      sum += weight * dot(away, normals_[k]);
      weights += weight;
    }
    const bool is_off = found.reach > shell_gap_reaches * reach_ ||
                        norm(cross(middle, normal)) > shell_edge_offset_share * found.reach;
    return is_off ? no_metal : static_cast<float>(sum / weights);
  }

  void enter(Voxel voxel, std::vector<Voxel>& front) {
    if (vertices_.try_emplace(voxel, no_vertex).second) front.push_back(voxel);
  }

  void measure_corners(const std::vector<Voxel>& voxels) {
    std::vector<std::pair<const Voxel, float>*> fresh;
    for (const Voxel voxel : voxels) {
      for (int k = 0; k < 8; ++k) {
        const auto [entry, is_new] = heights_.try_emplace(corner_of(voxel, k));
        if (is_new) fresh.push_back(&*entry);
      }
    }
    parallel_for(fresh.size(), [&](std::size_t k) {
      progress_.check();
      fresh[k]->second = height_of(fresh[k]->first.corner(size_));
    });
  }

  /// Adds a vertex at the mean of the places where the surface crosses the voxel's edges.
  void add_vertex(Voxel voxel, std::vector<Voxel>& next) {
    std::array<float, 8> heights{};
    for (int k = 0; k < 8; ++k) heights[k] = heights_.at(corner_of(voxel, k));
    if (!std::ranges::all_of(heights, is_metal)) return;
    Vec3 sum;
    double count = 0;
    for (int edge = 0; edge < 24; ++edge) {
      const int axis = edge % 3;
      const int from = edge / 3;
      const int to = from | 1 << axis;
      if ((heights[from] < 0) == (heights[to] < 0)) continue;
      sum = sum + mix(corner_of(voxel, from).corner(size_), corner_of(voxel, to).corner(size_),
                      heights[from] / (heights[from] - heights[to]));
      ++count;
      for (const int side : {(axis + 1) % 3, (axis + 2) % 3})
        enter((from >> side & 1) != 0 ? voxel + axes[side] : voxel - axes[side], next);
    }
    if (count == 0) return;
    vertices_[voxel] = static_cast<std::uint32_t>(mesh_.vertices.size());
    mesh_.vertices.push_back((1 / count) * sum);
    crossed_.push_back(voxel);
  }

  std::uint32_t vertex_in(Voxel voxel) const {
    const auto entry = vertices_.find(voxel);
    return entry == vertices_.end() ? no_vertex : entry->second;
  }

  /// Of the three edges that start at the voxel's first corner, adds a quad across each that the surface
  /// crosses.
  void add_quads(Voxel voxel) {
    const bool starts_inside = heights_.at(voxel) < 0;
    for (int axis = 0; axis < 3; ++axis) {
      if (starts_inside == (heights_.at(voxel + axes[axis]) < 0)) continue;
      const Voxel a = axes[(axis + (starts_inside ? 1 : 2)) % 3];
      const Voxel b = axes[(axis + (starts_inside ? 2 : 1)) % 3];
      const std::array quad{vertex_in(voxel), vertex_in(voxel - a), vertex_in(voxel - a - b),
                            vertex_in(voxel - b)};
      if (std::ranges::count(quad, no_vertex) > 0) continue;
      mesh_.triangles.push_back({quad[0], quad[1], quad[2]});
      mesh_.triangles.push_back({quad[0], quad[2], quad[3]});
    }
  }

  std::vector<Vec3> points_;
  Neighbours neighbours_;
  std::vector<Vec3> normals_;
  double size_;
  double reach_;
  const Progress& progress_;
  VoxelMap<float> heights_;  // At each voxel's first corner.
  VoxelMap<std::uint32_t> vertices_;
  std::vector<Voxel> crossed_;
  Mesh mesh_;
};

}  // namespace

Mesh shell_through(const std::vector<Vec3>& points, double reach, const Progress& progress) {
  const double spacing = reach / spacings_per_reach;
  const double size = std::max(
      {least_voxel_size, spacing, spacing * std::sqrt(static_cast<double>(points.size()) / most_voxels)});
  std::vector<Vec3> even = clustered(points, size).means;
  if (even.size() < Neighbours::count) return {};
  return Net(std::move(even), size, usual_reach_voxels * size, progress).mesh();
}

}  // namespace arcmend
