#pragma once

#include <optional>

#include "geometry/axis.h"
#include "geometry/mesh/surfels.h"

namespace arcmend {

/// An axis of revolution of a part.
struct FoundAxis {
  Axis axis;
  bool is_turned = false;  ///< The part's outside is round about the axis, not only a hollow in it.
};

/// Finds the axis that most of a surface's normals meet, or nothing if there is none. It is accurate to about
/// a millimetre on a scan, and almost exact on a CAD model. After Pottmann and Randrup, 1998.
std::optional<FoundAxis> find_axis(const Surfels& surfels);

/// The same, from samples of a mesh.
std::optional<FoundAxis> find_axis(const Mesh& mesh);

}  // namespace arcmend
