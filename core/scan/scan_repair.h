#pragma once

#include "geometry/planar/field_filters.h"
#include "scan/top_view.h"

namespace arcmend {

/// A top view with its small gaps filled.
struct RepairedScan {
  HeightField top;
  Mask outside;  ///< Beyond the scan's outer edge. Other cells without metal are holes or large gaps.
  std::vector<Patch> bridged;  ///< The gaps that were filled.
};

/// Fills the cells of a gap by smooth interpolation from the metal around it.
/// \pre No cell of the gap is on the grid's border.
void bridge(const Patch& gap, HeightField& top);

/// Fills the small gaps that markers and glare leave in a scan, but no hole that has walls. Also trims the
/// edge cells that show the part's sides.
/// \pre The view's grid has a border of empty cells.
RepairedScan repaired(TopView view);

}  // namespace arcmend
