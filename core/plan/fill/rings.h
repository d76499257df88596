#pragma once

#include "plan/fill/pattern.h"

namespace arcmend {

/// What becomes of the parts of a ring that are too narrow for a bead each way.
enum class Arms { Ringed, AlongAxis };

/// Rings a pitch apart, and the slivers in their middles that have room for one pass only.
struct Nest {
  std::vector<Ring> rings;  ///< The innermost first.
  std::vector<Region> slivers;
};

/// Whether an area is so narrow that a ring round it would lay two beads on one track.
bool is_thin(const Region& area, double pitch);

/// The area `step` inside `area`, with spurs along the ridges that a ring there would leave bare.
Region inset_core(const Region& area, double step);

Nest nested_rings(const Region& core, double pitch, Arms arms);

/// The area that the next ring goes round, from the last one and the number of pitches in from the outline.
using Inset = std::function<Region(const Region& outer, int count)>;

Nest nested_rings(const Region& core, double pitch, const Inset& inset, Arms arms = Arms::Ringed);

/// The single passes along a sliver.
Tracks passes_along(const Region& sliver, const FillSpec& spec);

/// Each ring as a bead of its own, from the middle outward.
Tracks separate_rings(const Nest& nest, const FillSpec& spec);

/// The station on the side of the ring that `phase` points to, as a share of a turn from u.
double station_at_phase(const Ring& ring, double phase);

/// A whole ring from `station`, stopped just short so that its crater does not sit on its start.
Polyline lap_of(const Ring& ring, double station, double pitch);

}  // namespace arcmend
