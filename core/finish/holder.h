#pragma once

#include "finish/machining.h"
#include "geometry/mesh/mesh.h"

namespace arcmend {

/// The clamps as triangles that face outward.
Mesh mesh_of(std::span<const Block> clamps);

/// Sets the length of each tool: the one in the settings, or else the least at which its holder clears
/// `obstacles`. Returns a failure if the holder would hit, and a warning for a long thin tool.
/// `obstacles` is in the work frame: the part before the cut, and its clamps. They may be `doubt` mm higher.
std::vector<Problem> fit_holder(Machining& machining, const Mesh& obstacles, double doubt,
                                const CncSettings& cnc);

/// How far from a tool's axis `fit_holder` looks.
double holder_reach(const CncSettings& cnc);

}  // namespace arcmend
