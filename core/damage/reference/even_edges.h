#pragma once

#include "geometry/planar/field_filters.h"

namespace arcmend {

/// A strip that falls away from the undamaged metal with one section along a whole edge: a chamfer, a rounded
/// edge, a narrow step or a taper. Wear can be as even as that, so one strip alone is only a doubt.
struct EvenEdge {
  Patch cells;
  std::vector<float> depths;  ///< As designed, for each cell. It is the scan's own depth, except in a dent.
  bool is_mirrored =
      false;  ///< It is steep, and the opposite edge has the same section. Wear is not like that.
};

/// Finds the even edges of a face. `depth` is the reference surface less the scan, on a grid that does not
/// wrap. `threshold` is the depth that a damage must reach.
std::vector<EvenEdge> even_edges_of(const HeightField& depth, double threshold);

}  // namespace arcmend
