#pragma once

#include "base/problem.h"
#include "scan/cleanup/topology.h"

namespace arcmend {

/// Removes small pieces that float clear of the larger bodies, and returns a warning at the largest of them.
/// A piece stays if it touches a body, or lies in a gap of one, as the floor of a dark pit may.
/// \pre The triangles are wound consistently, and `pieces` is the mesh's.
std::optional<Problem> drop_debris(Mesh& mesh, const Pieces& pieces);

}  // namespace arcmend
