#pragma once

#include "damage/model/survey.h"
#include "finish/machining.h"
#include "geometry/mesh/surfels.h"

namespace arcmend {

/// Finds the work zero for a mill. `at_repair` is in the middle of the repair, with its z along the spindle.
/// With no `kind`, it takes the first that the part has: its axis, a corner, a bore, or else `at_repair`.
/// Throws InputError if the part does not have what `kind` needs.
/// \pre The part's triangles face out of the metal.
WorkZero work_zero_of(const Mesh& part, const Survey& survey, const Frame& at_repair,
                      std::optional<ZeroKind> kind, const CncSettings& cnc);

/// The place to probe on the outermost flat side of a part that faces along the unit vector `outward`.
/// Nothing if the part has none there. The place is in the frame of the samples.
std::optional<Vec3> side_facing(const Surfels& samples, Vec3 outward);

/// The samples of a part in which `side_facing` can find a side.
Surfels samples_for_sides(const Mesh& part);

}  // namespace arcmend
