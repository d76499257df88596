#pragma once

#include "damage/model/survey.h"

namespace arcmend {

/// Sets `undercut` on each damage that the scan's metal overhangs by more than a lip that melts, or than the
/// scatter of its walls. `spanned` holds the openings that beads will span, in the scan's frame. Their rims
/// are ignored, as nothing under them needs filling.
/// \pre Label n on the face marks `damages[n - 1]`.
void mark_undercuts(std::vector<Damage>& damages, const Face& face, const Mesh& scan,
                    const std::vector<Vec3>& spanned);

}  // namespace arcmend
