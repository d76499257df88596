#pragma once

#include "gear/spur.h"
#include "geometry/frame.h"
#include "geometry/mesh/mesh.h"

namespace arcmend {

/// A coarse gear with one worn flank and one broken tip, and how it is scanned.
struct GearRecipe {
  GearData gear{.module = 20, .teeth = 18, .width = 70, .bore = 120};
  int worn_tooth = 3;  ///< Worn on its right flank, in an oval near the middle.
  double wear = 2.5;
  int broken_tooth = 6;
  double tip_loss = 8;  ///< In the middle of the face.
  double spacing = 1;
  double noise = 0;
  Frame pose;
  std::uint64_t seed = 1;
};

/// A synthetic scan of the gear. Throws InputError if the gear cannot exist or has no width.
Mesh scan_of(const GearRecipe& recipe);

}  // namespace arcmend
