#pragma once

#include <functional>

#include "geometry/mesh/mesh.h"
#include "geometry/planar/polyline.h"

namespace arcmend {

/// A worn round part and how it is scanned. In its own frame z is the axis.
struct TurnedRecipe {
  /// (radius, z), with the metal on the left: upward for a shaft, downward for a bore. The scan is closed if
  /// it runs from the axis to the axis, or back to its start.
  Polyline profile;
  std::function<double(Vec3)> loss = [](Vec3) { return 0.0; };  ///< The depth worn away under a sound point.
  double arc = 2 * pi;                                          ///< What is scanned, centred on x.
  double spacing = 0.8;
  double noise = 0;  ///< Standard deviation.
  Frame pose;
  std::uint64_t seed = 1;
};

Mesh scan_of(const TurnedRecipe& recipe);

}  // namespace arcmend
