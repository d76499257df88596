#pragma once

#include "damage/chart/damage_clusters.h"
#include "damage/detect/face_damages.h"

namespace arcmend {

/// The nearest damage, within `reach` mm of a chart point, whose floor is low enough for the point to open
/// into it.
DamageId damage_beside(Vec3 at, int reach, const Face& face);

/// Adds to each damage the volume under overhanging metal, which its height field cannot hold, and decides
/// from that whether it is undercut. A lip of under half a millimetre melts, and is no undercut. `threshold`
/// is the depth that a damage must reach, and stands for the scan's uncertainty. Returns the hidden volume.
double add_hidden_volumes(FaceDamages& found, const DamageCluster& cluster, double threshold);

}  // namespace arcmend
