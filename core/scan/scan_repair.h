#pragma once

#include "geometry/planar/field_filters.h"
#include "scan/top_view.h"

namespace arcmend {

struct RepairedScan {
  HeightField top;
  Mask outside;  ///< Beyond the scan's outer edge. Other cells without metal are holes or large gaps.
};

/// Stretches a membrane over the cells of a gap, from the metal round it.
void bridge(const Patch& gap, HeightField& top);

/// Bridges the small gaps that markers and glare leave in a scan, but no hole that has walls, and trims the
/// glimpses of the part's sides from its edge.
RepairedScan repaired(TopView view);

}  // namespace arcmend
