#pragma once

#include "geometry/planar/region.h"

namespace arcmend {

// Changes to the shape of one track, in two dimensions.

/// The track without its knots: small loops, and spurs that go out and come back on nearly the same line.
Polyline untangled(const Polyline& track, double pitch);

/// The track with its corners smoothed over `length`. It keeps its ends.
Polyline with_round_corners(const Polyline& track, double length);

/// Adds a quarter turn, as wide as half a bead, to each end that is within `clearance` of the outline, if
/// that takes it further inside.
Polyline with_ends_turned_in(Polyline track, const Region& region, double clearance, double width);

/// A track of at least `length` that covers a shorter one and lies in `room`: the same with longer ends, a
/// straight pass, or an open ring one bead across. It is unchanged if none fits.
Polyline lengthened_to(const Polyline& track, double length, double width, const Region& room);

}  // namespace arcmend
