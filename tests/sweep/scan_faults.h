#pragma once

#include <string>

#include "base/random.h"
#include "sweep/solid.h"

namespace arcmend {

/// Drops what a scanner that moves above the scene does not see, and the sides of the table at z = 0.
void keep_what_shows(Mesh& scan, const Solid& scene);

/// Adds noise, and perhaps spikes, debris, gaps, wrong winding or doubled faces, or leaves only the points.
/// Adds what it did to `name`. An open scan of a sound part is never turned inside out, for nothing tells it
/// from a right scan of its mould.
void spoil(Mesh& scan, bool is_open, bool is_worn, Random& random, std::string& name);

}  // namespace arcmend
