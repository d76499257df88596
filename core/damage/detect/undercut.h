#pragma once

#include "damage/model/survey.h"

namespace arcmend {

/// Marks the damages that the scan's metal overhangs. The face's labels count through `damages` from 1. The
/// rim of an opening that is to be `spanned` overhangs nothing that needs filling.
void mark_undercuts(std::vector<Damage>& damages, const Face& face, const Mesh& scan,
                    const std::vector<Vec3>& spanned);

}  // namespace arcmend
