#pragma once

#include "geometry/planar/field_filters.h"

// Hollows in a scan that are no damage. `depth` is below the sound shape.
namespace arcmend {

/// Whether a low patch of an open scan is the table under the part: it lies along the scan's edge more than
/// along the face, and a cliff or a gap parts it from the face.
bool is_background(const Patch& patch, const HeightField& depth, const Mask& outside,
                   const Field<float>& to_sound);

/// Whether it is the dent that a scanner makes of its own marker sticker: round, coin-sized and shallow.
bool is_marker(const Patch& patch, const HeightField& depth, double noise);

/// Whether it is a blind hole that the part was made with: round, steep, and too deep for a torch.
bool is_drilling(const Patch& patch, const HeightField& depth);

}  // namespace arcmend
