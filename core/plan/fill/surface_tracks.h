#pragma once

#include "plan/fill/rings.h"

// Tracks whose pitch is measured along the surface `spec.ground`. They are contours of distance on that
// surface.
namespace arcmend {

/// Rings from the outline of `core` inward. `core` is the connected area in which the wire may run.
/// \pre `spec.ground` is set.
Nest surface_rings(const Region& core, const FillSpec& spec);

/// Passes in alternating directions across `core`, joined where the link stays inside `region`.
/// \pre `spec.ground` is set.
Tracks surface_passes(const Region& core, const Region& region, const FillSpec& spec);

}  // namespace arcmend
