#pragma once

#include <span>

#include "simulate/deposit.h"

namespace arcmend {

/// How far the shop may differ from the plan.
struct ShopTolerances {
  double metal_pct = 10;  ///< So much less metal may arrive.
  double position = 1;    ///< The part may lie this far from its place, along the surface, in any direction.

  bool operator==(const ShopTolerances&) const = default;
  bool any() const { return metal_pct > 0 || position > 0; }
  double metal_share() const { return 1 - metal_pct / 100; }
  /// How far behind the wire the metal may land, because the pool is long.
  double lag() const { return position > 0 ? 4 : 0; }
};

inline constexpr ShopTolerances no_tolerances{0, 0};

/// The least stock, under the shop's errors, with which a part still cleans up.
inline constexpr double clean_up_stock = 0.3;

/// The surface that beads leave under the shop's errors, as seen from the torch.
///
/// A part that is out of place in any direction lies on or above its own surface eroded by the tolerance. A
/// higher ground never gives a lower weld. So one weld on the eroded surface is a lower bound for every
/// direction at once. It is made twice: with no lag, and with the greatest.
class WorstCase {
 public:
  WorstCase() = default;
  /// With no tolerances there is nothing to simulate, and it stays empty.
  WorstCase(const HeightField& worn, ShopTolerances tolerances);

  /// The number of separate simulations.
  std::size_t count() const { return surfaces_.size(); }

  /// Lays a bead's drops in one of the simulations.
  void lay(std::size_t simulation, std::span<const Drop> drops, const Chart& chart);

  /// The same state over a part of the grid.
  WorstCase cropped(const Grid& window) const;

  /// The lowest height of each cell in any simulation.
  /// \pre `count() > 0`.
  HeightField heights() const;
  /// The same, with the creases between beads as in `lowest_of`.
  HeightField creases() const;

 private:
  ShopTolerances tolerances_;
  std::vector<HeightField> surfaces_;
};

/// Lays a bead's drops on the planned surface and in every simulation of the worst case, side by side.
void lay_on_both(std::span<const Drop> drops, const Chart& chart, HeightField& planned, WorstCase& worst);

}  // namespace arcmend
