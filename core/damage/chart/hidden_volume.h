#pragma once

#include "damage/chart/damage_clusters.h"
#include "damage/detect/face_damages.h"

namespace arcmend {

/// In mm. A lip that overhangs by less melts into the bead.
inline constexpr double melting_lip = 0.5;
/// In mm. Only a lip that is wider somewhere stands out from a rough wall. Empirical.
inline constexpr double least_deep_lip = 1.2;

/// Whether there is metal over a chart point, and for `lip` mm all round it.
bool is_covered(Vec3 at, double lip, const HeightField& worn);

/// The nearest damage, within `reach` mm of a chart point, whose floor is low enough for the point to open
/// into it.
DamageId damage_beside(Vec3 at, int reach, const Face& face);

/// Adds to each damage the volume under overhanging metal, which its height field cannot hold, and decides
/// from that whether it is undercut. A lip of under half a millimetre melts, and is no undercut. `threshold`
/// is the depth that a damage must reach, and stands for the scan's uncertainty. Returns the hidden volume.
double add_hidden_volumes(FaceDamages& found, const DamageCluster& cluster, double threshold);

/// Whether some of a damage lies under a lip that is over `lip` mm wide.
bool has_lip_wider_than(double lip, DamageId label, const Face& face, const DamageCluster& cluster);

}  // namespace arcmend
