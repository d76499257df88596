#pragma once

#include "plan/fill/rings.h"

namespace arcmend {

enum class Link {
  Step,   ///< Round a ring, then a short slant across to the next.
  Blend,  ///< From each ring into the next over one turn, where the one hugs the other.
};

/// Joins a nest into as few beads as its shape allows, from the middle outward. Rings that the main chain
/// passes by (other lobes, the far side of an island) are spliced in by a pair of bridges. Every link stays
/// inside `region`.
Tracks linked_rings(const Nest& nest, const Region& region, const FillSpec& spec, Link link);

/// Adds a ring to the end of a track that stops beside it, or failing that as a track of its own.
void add_ring(Tracks& tracks, const Ring& ring, const Region& region, const FillSpec& spec);

/// Joins tracks whose ends lie within `gap`, where the join stays inside `region`.
Tracks joined_end_to_end(Tracks tracks, const Region& region, double gap);

/// Reorders tracks so that each starts near where the last one ended. None is reversed.
Tracks ordered_for_travel(Tracks tracks);

}  // namespace arcmend
