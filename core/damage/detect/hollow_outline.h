#pragma once

#include "damage/model/survey.h"
#include "geometry/planar/field_filters.h"

namespace arcmend {

/// A line on the surface `worn`, in the scan's frame, that goes just outside the cells. As a lasso it paints
/// them all. It is made of closed loops: one round each piece and each island, with a step back to the first
/// point after each, which encloses nothing.
std::vector<Vec3> outline_of(const Patch& cells, const HeightField& worn, const Chart& chart);
std::vector<Vec3> outline_of(const Mask& cells, const HeightField& worn, const Chart& chart);

/// The outline of the cells that have this label.
std::vector<Vec3> outline_of(DamageId label, const Face& face);

/// The closed loops of an outline, without the steps between them.
std::vector<std::vector<Vec3>> loops_of(std::span<const Vec3> outline);

}  // namespace arcmend
