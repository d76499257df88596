#pragma once

#include "geometry/mesh/mesh.h"

namespace arcmend {

/// The chord error of a coarsely meshed CAD model: how far its flat facets lie from the curved surfaces that
/// they approximate. It is zero for a scan, and for a model with flat faces only.
double facet_sag(const Mesh& mesh);

}  // namespace arcmend
