#pragma once

#include "geometry/planar/field_filters.h"

// Tests for hollows in a scan that are not damage. `depth` is measured below the reference surface, and
// `patch` must not be empty.
namespace arcmend {

/// Whether a low patch of an open scan is the table under the part. Such a patch borders the scan's edge more
/// than the face, and is separated from the face by a cliff or a gap. `to_sound` is each cell's distance to
/// undamaged metal.
bool is_background(const Patch& patch, const HeightField& depth, const Mask& outside,
                   const Field<float>& to_sound);

/// Whether a patch is the false dent that a scanner records at a marker sticker: round, coin-sized and
/// shallow.
bool is_marker(const Patch& patch, const HeightField& depth, double noise);

/// Whether a patch is a blind hole that the part was made with: round, steep, and too deep for a torch.
bool is_drilling(const Patch& patch, const HeightField& depth);

}  // namespace arcmend
