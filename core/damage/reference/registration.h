#pragma once

#include "damage/model/survey.h"

namespace arcmend {

/// Registers a nominal model to a scan of all or part of it, from any pose, ignoring the damage.
/// Throws InputError if either mesh has almost no area, too little of the scan lies on the model, too much
/// lies outside it, or the residual is too large. Throws Cancelled if a stop is requested.
Registration register_nominal(const Mesh& scan, const Mesh& nominal, const Progress& progress);

/// The best pose that the same search finds, however poor. It moves the scan on to the nominal model. Throws
/// Cancelled if a stop is requested.
/// \pre Both meshes have some area.
Frame likeliest_pose(const Mesh& scan, const Mesh& nominal, const Progress& progress);

}  // namespace arcmend
