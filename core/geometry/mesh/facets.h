#pragma once

#include "geometry/mesh/mesh.h"

namespace arcmend {

/// How far the flat facets of a coarsely meshed CAD model lie from the curves that they stand for. Zero for a
/// scan, or a model with flat faces only.
double facet_sag(const Mesh& mesh);

}  // namespace arcmend
