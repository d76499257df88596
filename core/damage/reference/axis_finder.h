#pragma once

#include <optional>

#include "geometry/axis.h"
#include "geometry/mesh/surfels.h"

namespace arcmend {

struct FoundAxis {
  Axis axis;
  bool is_turned = false;  ///< The part's outside is round about it, and not only a hollow in the part.
};

/// The axis that most of a surface's normals meet, if there is one. It is good to about a millimetre on a
/// scan, and all but exact on CAD. After Pottmann and Randrup, 1998.
std::optional<FoundAxis> find_axis(const Surfels& surfels);
std::optional<FoundAxis> find_axis(const Mesh& mesh);

}  // namespace arcmend
