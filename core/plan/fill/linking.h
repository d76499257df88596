#pragma once

#include "plan/fill/rings.h"

namespace arcmend {

/// How a bead passes from one ring to the next.
enum class Link {
  Step,   ///< Round a ring, then a short slant across to the next.
  Blend,  ///< A spiral over one whole turn, where the two rings run side by side.
};

/// Joins a nest into as few beads as its shape allows, from the middle outward. Rings that the main chain
/// does not reach (other lobes, the far side of an island) are spliced in by a pair of bridges. Every link
/// stays inside `region`.
Tracks linked_rings(const Nest& nest, const Region& region, const FillSpec& spec, Link link);

/// Adds a ring to the end of a track that stops beside it. If there is none, the ring becomes a new track.
void add_ring(Tracks& tracks, const Ring& ring, const Region& region, const FillSpec& spec);

/// Joins tracks whose ends lie within `gap`, where the join stays inside `region`.
Tracks joined_end_to_end(Tracks tracks, const Region& region, double gap);

/// Reorders tracks so that each starts near where the last one ended. None is reversed.
Tracks ordered_for_travel(Tracks tracks);

}  // namespace arcmend
