#pragma once

#include <functional>

#include "geometry/mesh/mesh.h"
#include "geometry/planar/polyline.h"

namespace arcmend {

/// A worn round part and how it is scanned. In its own frame z is the axis.
struct TurnedRecipe {
  /// Points (radius, z), with the metal on the left: upward for a shaft, downward for a bore. The scan is
  /// closed if the profile starts and ends on the axis, or returns to its start.
  Polyline profile;
  std::function<double(Vec3)> loss = [](Vec3) { return 0.0; };  ///< The depth worn away at a point.
  double arc = 2 * pi;                                          ///< The angle scanned, centred on x.
  double spacing = 0.8;
  double noise = 0;  ///< Standard deviation.
  Frame pose;
  std::uint64_t seed = 1;
};

/// A synthetic scan of the part. The same recipe always gives the same mesh.
Mesh scan_of(const TurnedRecipe& recipe);

}  // namespace arcmend
