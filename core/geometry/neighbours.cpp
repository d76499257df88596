#include "geometry/neighbours.h"

#include <nanoflann.hpp>

namespace arcmend {

struct Neighbours::Tree {
  /// The points as nanoflann asks for them.
  struct Source {
    std::span<const Vec3> points;

    std::size_t kdtree_get_point_count() const { return points.size(); }
    double kdtree_get_pt(std::size_t k, std::size_t axis) const {
      return std::array{points[k].x, points[k].y, points[k].z}[axis];
    }
    template <class Bounds>
    bool kdtree_get_bbox(Bounds& /*bounds*/) const {
      return false;
    }
  };

  Tree(std::span<const Vec3> points, int dimensions) : source{points}, index(dimensions, source) {}

  Source source;
  nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, Source>, Source, -1, std::uint32_t>
      index;
};

Neighbours::Neighbours(std::span<const Vec3> points, Distance distance)
    : tree_(std::make_unique<Tree>(points, distance == Distance::InSpace ? 3 : 2)) {}

Neighbours::~Neighbours() = default;

Neighbours::Found Neighbours::of(Vec3 point) const {
  const std::array query{point.x, point.y, point.z};
  std::array<double, count> squares{};
  Found found;
  tree_->index.knnSearch(query.data(), count, found.indices.data(), squares.data());
  found.reach = std::sqrt(squares.back());
  return found;
}

}  // namespace arcmend
