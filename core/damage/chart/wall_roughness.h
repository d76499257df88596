#pragma once

#include "damage/model/survey.h"

namespace arcmend {

/// How far in mm the mesh of a damage's walls zigzags in and out as it rises, as it does where a scan was
/// thinned to large triangles. It is near zero for a fine scan, and for a CAD model however coarse: smooth
/// curves, upright corners and clean folds do not count.
double wall_roughness(DamageId label, const Face& face, const Mesh& scan);

}  // namespace arcmend
