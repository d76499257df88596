#pragma once

#include "plan/fill/rings.h"

// Tracks whose pitch is measured along `spec.ground`: contours of the distance over it.
namespace arcmend {

/// Rings from the outline of `core` inward.
Nest surface_rings(const Region& core, const FillSpec& spec);

/// Passes to and fro across `core`, joined where that stays inside `region`.
Tracks surface_passes(const Region& core, const Region& region, const FillSpec& spec);

}  // namespace arcmend
