#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "base/vec.h"

namespace arcmend {

/// A k-d tree for nearest-neighbour searches. Several threads may search it at once.
class Neighbours {
 public:
  static constexpr std::size_t count = 12;

  enum class Distance { InSpace, SeenFromAbove };

  struct Found {
    std::array<std::uint32_t, count> indices{};  ///< The nearest first.
    double reach = 0;                            ///< The distance to the farthest.
  };

  /// Keeps a reference to `points`, which must stay valid while the tree is used.
  /// \pre There are at least `count` points.
  Neighbours(std::span<const Vec3> points, Distance distance);
  ~Neighbours();
  Neighbours(const Neighbours&) = delete;
  Neighbours& operator=(const Neighbours&) = delete;

  /// The `count` points that are nearest to `point`.
  Found of(Vec3 point) const;

  /// The positions of those points, the nearest first.
  std::array<Vec3, count> points_near(Vec3 point) const;

  /// The index of the nearest point.
  std::uint32_t nearest(Vec3 point) const;

 private:
  struct Tree;
  std::unique_ptr<Tree> tree_;
};

}  // namespace arcmend
