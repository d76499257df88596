#include "prepare/mesh/refinement.h"

#include <unordered_map>

#include "base/parallel.h"
#include "geometry/mesh/point_tree.h"

namespace arcmend {
namespace {

/// A triangle with no side over this many cells is fine enough.
constexpr double finest_cells = 2;
/// A triangle with a side over this many cells is divided without a closer look.
constexpr double coarsest_cells = 16;
/// mm. Every point of the surface is this near to one of its samples, unless it is nearly upright.
constexpr double sample_reach = 3;
constexpr std::size_t triangles_in_a_task = 4096;

/// The triangle turned so that its first side is the longest.
Triangle longest_first(Triangle t, const std::vector<Vec3>& vertices) {
  const auto length = [&](std::size_t k) { return distance(vertices[t[k]], vertices[t[(k + 1) % 3]]); };
  const std::array lengths{length(0), length(1), length(2)};
  std::ranges::rotate(t, t.begin() + (std::ranges::max_element(lengths) - lengths.begin()));
  return t;
}

PointTree samples_of(const CutSurface& surface) {
  const Mask near = surface.near_cells();
  std::vector<PointTree::Point> points;
  near.grid().for_each([&](Cell c) {
    if (near[c] && (c.i + c.j) % 2 == 0) points.push_back({surface.point_over(near.grid().centre(c))});
  });
  return PointTree(std::move(points));
}

class Refiner {
 public:
  Refiner(Mesh mesh, const CutSurface& surface)
      : mesh_(std::move(mesh)),
        surface_(surface),
        samples_(samples_of(surface)),
        cell_(surface.heights.grid().cell),
        is_new_(mesh_.triangles.size(), 1) {}

  Mesh run() && {
    while (halve_sides()) {
      const std::size_t count = mesh_.triangles.size();
      for (std::size_t k = 0; k < mesh_.triangles.size(); ++k) {
        if (k < count) is_new_[k] = 0;
        while (split(k)) {
        }
      }
    }
    return std::move(mesh_);
  }

 private:
  /// \pre Its first side is the longest.
  bool is_too_coarse(const Triangle& t) const {
    const Vec3 a = mesh_.vertices[t[0]];
    const Vec3 b = mesh_.vertices[t[1]];
    const Vec3 c = mesh_.vertices[t[2]];
    const double length = distance(a, b);
    if (length <= finest_cells * cell_) return false;
    const Vec3 beyond = sample_reach * unit(b - a);
    if (!samples_.inside({a - beyond, b + beyond, norm(cross(b - a, c - a)) / length + sample_reach}, 0))
      return false;
    if (length > coarsest_cells * cell_) return true;
    const int steps = ceil_to_int(length / cell_);
    const bool is_removed = surface_.removes(a);
    for (int j = 0; j <= steps; ++j) {
      for (int i = 0; i + j <= steps; ++i) {
        if (surface_.removes(a + (1.0 * i / steps) * (b - a) + (1.0 * j / steps) * (c - a)) != is_removed)
          return true;
      }
    }
    return false;
  }

  /// Adds the middle of the longest side of each triangle that is too coarse. Returns whether there is one.
  bool halve_sides() {
    const std::size_t count = mesh_.triangles.size();
    parallel_for(count / triangles_in_a_task + 1, [&](std::size_t task) {
      for (std::size_t k = task * triangles_in_a_task; k < std::min(count, (task + 1) * triangles_in_a_task);
           ++k)
        is_new_[k] = is_new_[k] && is_too_coarse(longest_first(mesh_.triangles[k], mesh_.vertices));
    });
    middles_.clear();
    is_halved_.assign(mesh_.vertices.size(), false);
    for (std::size_t k = 0; k < count; ++k) {
      if (!is_new_[k]) continue;
      const auto [a, b, c] = longest_first(mesh_.triangles[k], mesh_.vertices);
      if (!middles_.try_emplace(edge_key(a, b), mesh_.vertices.size()).second) continue;
      mesh_.vertices.push_back(mix(mesh_.vertices[a], mesh_.vertices[b], 0.5));
      is_halved_[a] = is_halved_[b] = true;
      is_halved_.push_back(false);
    }
    return !middles_.empty();
  }

  /// Splits a triangle at one halved side, if it has any.
  bool split(std::size_t k) {
    Triangle t = mesh_.triangles[k];
    if (std::ranges::count_if(t, [&](std::uint32_t vertex) { return is_halved_[vertex]; }) < 2) return false;
    t = longest_first(t, mesh_.vertices);
    for (std::size_t side = 0; side < 3; ++side) {
      const auto middle = middles_.find(edge_key(t[side], t[(side + 1) % 3]));
      if (middle == middles_.end()) continue;
      mesh_.triangles[k] = {t[side], middle->second, t[(side + 2) % 3]};
      mesh_.triangles.push_back({middle->second, t[(side + 1) % 3], t[(side + 2) % 3]});
      is_new_[k] = 1;
      is_new_.push_back(1);
      return true;
    }
    return false;
  }

  Mesh mesh_;
  const CutSurface& surface_;
  PointTree samples_;
  double cell_;
  std::vector<std::uint8_t> is_new_;  // For each triangle: whether it is still to be looked at.
  std::vector<bool> is_halved_;       // For each vertex: whether a side at it is halved.
  std::unordered_map<std::uint64_t, std::uint32_t> middles_;
};

}  // namespace

Mesh refined_along(Mesh mesh, const CutSurface& surface) { return Refiner(std::move(mesh), surface).run(); }

}  // namespace arcmend
