#pragma once

#include "proof/triangle_search.h"

namespace arcmend {

/// A sample of the space between the reference surface and the scan.
struct MissingPoint {
  Vec3 at;
  double volume_mm3 = 0;
  double depth = 0;              ///< Of the scan under the reference surface, here.
  double spacing = 0;            ///< To the neighbouring samples.
  const Claim* claim = nullptr;  ///< The nearest one, unless none is near.
};

/// Casts rays inward from all over the reference surface, most densely at the damages that are welded, and
/// samples each up to the scan. Where nothing was scanned, nothing is missing. The points refer to `input`.
std::vector<MissingPoint> missing_metal(const ProofInput& input, const TriangleSearch& metal,
                                        const TriangleSearch& reference);

}  // namespace arcmend
