#pragma once

#include "damage/chart/damage_clusters.h"

namespace arcmend {

/// Returns the chart unchanged, unless it is flat and other metal blocks the way to the cluster, as the next
/// tooth does for a gear's flank. Then returns a chart with the least tilt that lets a torch in, or else the
/// tilt with the most clearance.
/// \pre The cluster has points.
std::shared_ptr<const Chart> with_clear_view(std::shared_ptr<const Chart> chart, const DamageCluster& cluster,
                                             const Mesh& scan);

}  // namespace arcmend
