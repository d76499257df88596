#pragma once

#include "damage/model/survey.h"
#include "geometry/planar/field_filters.h"
#include "geometry/planar/polyline.h"

// Applies the marks that the engineer has painted to a face's cells.
namespace arcmend {

/// The state of a cell after all the marks. A later mark overrides an earlier one.
enum class Paint : std::uint8_t { None, Added, Erased };

/// The mark's points that lie on the face, in its chart. On a chart that wraps, each step takes the shorter
/// way around.
Polyline line_on(const Face& face, const Mark& mark);

/// Rasterises the brush, lasso and erase marks on a face, in order, and then the cracks. Only cells that have
/// both a worn and a nominal height can be added.
Field<Paint> painted_on(const Face& face, std::span<const Mark> marks);

/// Whether a point in the scan's frame is near the line of a brush, a lasso or a crack. It is used to find
/// painted places before there is a face.
bool is_near_added(Vec3 point, std::span<const Mark> marks);

/// The connected patches of damaged cells, cut by split marks and joined by merge marks. Every damaged cell
/// is in one patch.
/// \pre `damaged` is on the face's grid.
std::vector<Patch> marked_patches(const Mask& damaged, const Face& face, std::span<const Mark> marks);

}  // namespace arcmend
