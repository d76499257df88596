#pragma once

#include "damage/chart/damage_clusters.h"

namespace arcmend {

/// The chart to weld a site on. In order of preference: the cone that the part is there, the plane of the
/// face that has lost the metal, or the plane that sees most of the break, as at a corner.
std::shared_ptr<const Chart> chart_for(const DamageCluster& cluster, const std::optional<Axis>& axis);

}  // namespace arcmend
