#pragma once

#include "finish/rescan.h"

namespace arcmend {

/// The part as it is now: its damages are what still lies under the allowance, of those that were not left
/// out. Its faces keep their order, and its damages are numbered face by face, not by volume.
Survey still_missing(Survey survey, const std::vector<HeightField>& surfaces,
                     const std::vector<DamageId>& left_out, double allowance);

}  // namespace arcmend
