#pragma once

#include "finish/rescan.h"

namespace arcmend {

/// The survey for a top-up weld, from the rescanned `surfaces` of the faces. Its damages are the areas that
/// are still under the allowance, within the old damages that were not left out. The faces keep their order,
/// and the damages are numbered face by face, not by volume.
Survey still_missing(Survey survey, const std::vector<HeightField>& surfaces,
                     const std::vector<DamageId>& left_out, double allowance);

}  // namespace arcmend
