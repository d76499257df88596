#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "base/vec.h"

namespace arcmend {

/// A search for nearest points. The points must outlive it. Searches may run on several threads.
class Neighbours {
 public:
  static constexpr std::size_t count = 12;

  enum class Distance { InSpace, SeenFromAbove };

  struct Found {
    std::array<std::uint32_t, count> indices{};  ///< The nearest first.
    double reach = 0;                            ///< The distance to the farthest.
  };

  /// There must be at least `count` points.
  Neighbours(std::span<const Vec3> points, Distance distance);
  ~Neighbours();
  Neighbours(const Neighbours&) = delete;
  Neighbours& operator=(const Neighbours&) = delete;

  Found of(Vec3 point) const;
  std::array<Vec3, count> points_near(Vec3 point) const;
  std::uint32_t nearest(Vec3 point) const;

 private:
  struct Tree;
  std::unique_ptr<Tree> tree_;
};

}  // namespace arcmend
