#pragma once

#include "geometry/planar/field_filters.h"
#include "scan/sound_face.h"

namespace arcmend {

/// Another flat face in the same view as the main one, a cliff above or below it: a pad, a step, a second
/// part, the table under a part, or a part on its table.
struct Level {
  Mask cells;
  SoundFace fit;
  double rise = 0;  ///< Above the main face; negative below it.
  Vec2 middle;
};

/// Finds the other levels of a top view. The floor of a pocket is not one, because the main face lies round
/// it. `threshold` is the depth that a damage must reach.
std::vector<Level> other_levels_of(const HeightField& top, const SoundFace& main, double threshold);

/// Whether a patch reaches nearly its whole depth at once, as the foot of a cliff does. `to_sound` is the
/// distance to undamaged metal. \pre The patch is not empty.
bool drops_at_once(const Patch& patch, const HeightField& depth, const Field<float>& to_sound);

/// The view with no metal outside the mask.
HeightField within(const HeightField& top, const Mask& cells);

}  // namespace arcmend
