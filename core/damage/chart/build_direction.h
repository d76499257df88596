#pragma once

#include "damage/chart/damage_clusters.h"
#include "damage/detect/face_damages.h"

namespace arcmend {

/// The direction from which the least of a cluster's surface is hidden. Among equals, it is the one that
/// makes the walls least steep. It is a unit vector out of the metal. \pre The cluster has points.
Vec3 clearest_direction(const DamageCluster& cluster);

/// The direction near `start` that makes the widest lip narrowest. Where walls overhang on opposite sides, it
/// shares the overhang between them, so that each lip may melt.
Vec3 narrowest_lip_direction(const DamageCluster& cluster, Vec3 start);

/// A plane chart over the cluster that is built up along `direction`. \pre The cluster has points.
std::shared_ptr<const Chart> chart_along(Vec3 direction, const DamageCluster& cluster);

/// The cluster's points, grouped by the damage of `found` that each belongs to.
std::vector<DamageCluster> pieces_of(const DamageCluster& cluster, const FaceDamages& found);

}  // namespace arcmend
