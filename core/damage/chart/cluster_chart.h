#pragma once

#include "damage/chart/damage_clusters.h"

namespace arcmend {

/// Chooses the chart to weld a cluster on. In order of preference: the cone or cylinder that the part is
/// there, the plane of the face that lost the metal, or the plane from which most of the break is seen, as at
/// a corner. `axis` is the whole part's, if it has one.
/// \pre The cluster has points and a fringe.
std::shared_ptr<const Chart> chart_for(const DamageCluster& cluster, const std::optional<Axis>& axis);

}  // namespace arcmend
