#pragma once

#include "proof/proof_input.h"

namespace arcmend {

/// A few millimetres of a bead.
struct TipStation {
  Vec3 tip;
  Vec3 torch;
  double length = 0;
  double way = 0;  ///< The distance that the tip has moved since the job began, travel included.
  const Stroke* stroke = nullptr;

  /// The point at a share of the bead's height over the tip.
  Vec3 raised(double share) const { return tip + share * stroke->height * stroke->up; }
};

/// The stations of all welding moves, in their order. They point into `strokes`.
std::vector<TipStation> stations_of(std::span<const Stroke> strokes);

}  // namespace arcmend
