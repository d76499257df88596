#pragma once

#include "damage/chart/damage_clusters.h"
#include "damage/detect/face_damages.h"

namespace arcmend {

/// Makes the two height fields round a cluster on a chart, and finds the cluster's damages in them. The
/// result has no chart if it has no damage and is not watched. Throws Cancelled if a stop is requested.
FaceDamages measure_on(std::shared_ptr<const Chart> chart, const DamageCluster& cluster,
                       const SurveyInput& scan, const ReferenceShape& shape, double threshold);

/// Ends the face where it falls steeply away from the damage, as a plate ends at its edge. The simulation
/// would otherwise pour every bead down that flank.
void trim_flanks(Face& face);

}  // namespace arcmend
