#include "plan/layer/layer_outline.h"

#include "geometry/planar/field_filters.h"
#include "geometry/planar/region_algebra.h"

namespace arcmend {
namespace {

/// Smoothing length in mm for the outline round a set of cells. Empirical.
constexpr double surroundings_smoothing = 0.5;

}  // namespace

Region surroundings_of(const Mask& cells, double radius) {
  Field<float> nearness = distance_to(cells);
  for (std::size_t k = 0; k < nearness.size(); ++k) nearness[k] = -nearness[k];
  return tidied(region_above(nearness, -radius), surroundings_smoothing, traced_outline_tolerance);
}

Region without_scraps(const Region& region, double least_area_mm2) {
  Region kept;
  for (const Region& piece : pieces_of(region)) {
    if (area_of(piece) >= least_area_mm2)
      kept.rings.insert(kept.rings.end(), piece.rings.begin(), piece.rings.end());
  }
  return kept;
}

}  // namespace arcmend
