#pragma once

#include "damage/model/survey.h"

namespace arcmend {

/// Lays a nominal shape on a scan of all or part of it, from any pose, heedless of the damage. Throws
/// InputError if too little of the scan then lies on it.
Registration register_nominal(const Mesh& scan, const Mesh& nominal, const Progress& progress);

/// The best that the same search finds, however poor. It moves the scan on to the nominal shape.
Frame likeliest_pose(const Mesh& scan, const Mesh& nominal, const Progress& progress);

}  // namespace arcmend
