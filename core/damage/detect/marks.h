#pragma once

#include "damage/model/survey.h"
#include "geometry/planar/field_filters.h"

// What the engineer has painted, on a face's cells.
namespace arcmend {

/// The last word on each cell.
enum class Paint : std::uint8_t { None, Added, Erased };
Field<Paint> painted_on(const Face& face, std::span<const Mark> marks);

/// Whether a point of the scan is near the line of a brush or a lasso. It tells where to look before
/// there is a face.
bool is_near_added(Vec3 point, std::span<const Mark> marks);

/// The damaged cells' patches, cut where they are split and joined where they are merged. No cell is lost.
std::vector<Patch> marked_patches(const Mask& damaged, const Face& face, std::span<const Mark> marks);

}  // namespace arcmend
