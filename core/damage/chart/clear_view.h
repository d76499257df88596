#pragma once

#include "damage/chart/damage_clusters.h"

namespace arcmend {

/// The chart itself, unless it is flat and other metal stands in its way, as the next tooth does before a
/// flank. Then it is tilted as little as lets a torch in.
std::shared_ptr<const Chart> with_clear_view(std::shared_ptr<const Chart> chart, const DamageCluster& cluster,
                                             const Mesh& scan);

}  // namespace arcmend
