#include "geometry/mesh/neighbours.h"

#include <algorithm>
#include <nanoflann.hpp>

namespace arcmend {
namespace {

/// nanoflann 1.6.1 splits a dozen equal points at x = 0, and reads past its array if they are below that. So
/// versions after 1.4 are given no negative x.
double shift_for(std::span<const Vec3> points) {
  constexpr bool needs_shift = NANOFLANN_VERSION >= 0x150;
  return needs_shift ? -std::ranges::min(points, {}, &Vec3::x).x : 0;
}

}  // namespace

struct Neighbours::Tree {
  /// The adaptor through which nanoflann reads the points.
  struct Source {
    std::span<const Vec3> points;
    double height_scale;
    double shift;

    std::array<double, 3> place_of(Vec3 point) const {
      return {point.x + shift, point.y, height_scale * point.z};
    }
    std::size_t kdtree_get_point_count() const { return points.size(); }
    double kdtree_get_pt(std::size_t k, std::size_t axis) const { return place_of(points[k])[axis]; }
    template <class Bounds>
    bool kdtree_get_bbox(Bounds& /*bounds*/) const {
      return false;
    }
  };

  Tree(std::span<const Vec3> points, double height_scale)
      : source{points, height_scale, shift_for(points)}, index(3, source) {}

  void search(Vec3 point, std::span<std::uint32_t> indices, std::span<double> squares) const {
    const std::array query = source.place_of(point);
    index.knnSearch(query.data(), indices.size(), indices.data(), squares.data());
  }

  Source source;
  nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, Source>, Source, 3, std::uint32_t>
      index;
};

Neighbours::Neighbours(std::span<const Vec3> points, Distance distance)
    : tree_(std::make_unique<Tree>(points, distance == Distance::InSpace ? 1 : 0)) {}

Neighbours::~Neighbours() = default;

Neighbours::Found Neighbours::of(Vec3 point) const {
  std::array<double, count> squares{};
  Found found;
  tree_->search(point, found.indices, squares);
  found.reach = std::sqrt(squares.back());
  return found;
}

std::array<Vec3, Neighbours::count> Neighbours::points_near(Vec3 point) const {
  const Found found = of(point);
  std::array<Vec3, count> points;
  for (std::size_t k = 0; k < count; ++k) points[k] = tree_->source.points[found.indices[k]];
  return points;
}

std::uint32_t Neighbours::nearest(Vec3 point) const {
  std::uint32_t index = 0;
  double squared = 0;
  tree_->search(point, {&index, 1}, {&squared, 1});
  return index;
}

}  // namespace arcmend
