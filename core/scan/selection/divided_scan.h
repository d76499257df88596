#pragma once

#include "geometry/mesh/mesh.h"
#include "scan/selection/selection.h"

namespace arcmend {

/// A scan, divided into the part and what is set aside.
struct DividedScan {
  Mesh part;
  Mesh other_bodies;
  Mesh cropped_off;
  /// Of the bodies that the part was cut from; zero if they are open. If they are closed, the part's
  /// triangles face out of the metal, however the scan's were wound.
  double volume_mm3 = 0;
};

/// Picks the bodies, and then applies the crops in order. Throws InputError if a body's point is not on the
/// scan, or nothing is left of it.
DividedScan divided(Mesh scan, const Selection& selection);

/// Both meshes as one.
Mesh joined(Mesh first, const Mesh& second);

}  // namespace arcmend
