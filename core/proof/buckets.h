#pragma once

#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

#include "base/vec.h"

namespace arcmend {

/// Items sorted into the cubes of a lattice, to find those near a place.
template <class Item>
class Buckets {
 public:
  explicit Buckets(double size) : size_(size) {}

  void add(Vec3 place, Item item) { cubes_[key_of(place, 0)].push_back(std::move(item)); }

  /// Calls `test` until it returns true, for every item within `size` of the place and for some beyond. The
  /// order is always the same: the place's own cube first, and in each cube the newest item first.
  template <class Test>
  bool any_near(Vec3 place, Test test) const {
    for (int neighbour = 0; neighbour < 27; ++neighbour) {
      const auto cube = cubes_.find(key_of(place, neighbour));
      if (cube != cubes_.end() && std::any_of(cube->second.rbegin(), cube->second.rend(), test)) return true;
    }
    return false;
  }

  /// The items in the place's own cube.
  std::span<const Item> at(Vec3 place) const {
    const auto cube = cubes_.find(key_of(place, 0));
    return cube == cubes_.end() ? std::span<const Item>() : cube->second;
  }

 private:
  std::uint64_t key_of(Vec3 place, int neighbour) const {
    constexpr unsigned bits = 21;
    const auto part = [&](double x, int digit) {
      return static_cast<std::uint64_t>(floor_to_int(x / size_) + (digit + 1) % 3 - 1) % (1U << bits);
    };
    return part(place.x, neighbour) | part(place.y, neighbour / 3) << bits |
           part(place.z, neighbour / 9) << 2 * bits;
  }

  double size_;
  std::unordered_map<std::uint64_t, std::vector<Item>> cubes_;
};

}  // namespace arcmend
