#pragma once

#include <cstdint>
#include <unordered_map>

#include "base/vec.h"

namespace arcmend {

/// A cube of a lattice in space.
struct Voxel {
  int i = 0;
  int j = 0;
  int k = 0;
  bool operator==(const Voxel&) const = default;

  static Voxel at(Vec3 point, double size) {
    return {floor_to_int(point.x / size), floor_to_int(point.y / size), floor_to_int(point.z / size)};
  }
  Vec3 corner(double size) const { return {size * i, size * j, size * k}; }

  struct Hash {
    std::size_t operator()(Voxel v) const noexcept {
      return static_cast<std::size_t>(v.i) * 73'856'093 + static_cast<std::size_t>(v.j) * 19'349'663 +
             static_cast<std::size_t>(v.k) * 83'492'791;
    }
  };
};

constexpr Voxel operator+(Voxel a, Voxel b) { return {a.i + b.i, a.j + b.j, a.k + b.k}; }
constexpr Voxel operator-(Voxel a, Voxel b) { return {a.i - b.i, a.j - b.j, a.k - b.k}; }

/// Use it only for look-ups. Its iteration order depends on the standard library, so results must not.
template <class T>
using VoxelMap = std::unordered_map<Voxel, T, Voxel::Hash>;

}  // namespace arcmend
