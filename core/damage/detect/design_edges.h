#pragma once

#include "damage/model/survey.h"
#include "geometry/planar/field_filters.h"

namespace arcmend {

/// What the even edges of a face are taken for.
struct EdgeVerdicts {
  std::vector<Patch> doubtful;
  std::vector<RejectedHollow> designed;
};

/// Lowers the face's nominal surface on to the edges that are clearly part of the design, except where the
/// engineer has painted damage. Returns those, and the even edges that could be either design or wear. An
/// edge counts only if it is deep within `inner`, because a scan's curled border is even too.
EdgeVerdicts follow_design_edges(Face& face, const Mask& inner, double threshold,
                                 std::span<const Mark> marks);

/// Puts in doubt each damage that holds much of a doubtful edge, unless it is painted or clad.
void doubt_even_edges(std::vector<Damage>& damages, const Face& face, const std::vector<Patch>& edges);

}  // namespace arcmend
