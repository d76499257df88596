#pragma once

#include "plan/fill/pattern.h"

namespace arcmend {

/// How to fill an arm that is too narrow for one bead out and one back: with a ring anyway, or with one pass
/// along its middle.
enum class Arms { Ringed, AlongAxis };

/// Rings a pitch apart, and the slivers in their middles that have room for one pass only.
struct Nest {
  std::vector<Ring> rings;  ///< The innermost first.
  std::vector<Region> slivers;
};

/// Whether an area is so narrow that a ring round it would lay two beads on one track.
bool is_thin(const Region& area, double pitch);

/// `area` shrunk by `step`, plus spurs along the ridges that a ring on that outline would leave uncovered.
Region inset_core(const Region& area, double step);

/// Rings from the outline of `core` inward, `pitch` apart.
/// \pre `pitch > 0`.
Nest nested_rings(const Region& core, double pitch, Arms arms);

/// The nest with each ring that is less than `width` across made a sliver, which gets a single pass.
Nest without_small_rings(Nest nest, double width);

/// Gives the area inside the next ring, from the area inside the last ring and the number of pitches from the
/// outline.
using Inset = std::function<Region(const Region& outer, int count)>;

/// The same, with `inset` giving each next ring.
/// \pre Repeated calls of `inset` end with an empty area.
Nest nested_rings(const Region& core, double pitch, const Inset& inset, Arms arms = Arms::Ringed);

/// The single passes along a sliver.
Tracks passes_along(const Region& sliver, const FillSpec& spec);

/// Each ring as a bead of its own, from the middle outward.
Tracks separate_rings(const Nest& nest, const FillSpec& spec);

/// The station on the side of the ring that `phase` points to. `phase` is a share of a turn from the u axis.
double station_at_phase(const Ring& ring, double phase);

/// A whole ring from `station`, stopped just short so that its crater does not sit on its start.
Polyline lap_of(const Ring& ring, double station, double pitch);

}  // namespace arcmend
