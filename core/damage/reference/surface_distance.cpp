#include "damage/reference/surface_distance.h"

#include "geometry/box.h"

namespace arcmend {

SurfaceDistance::SurfaceDistance(const Mesh& surface, std::size_t sample_count)
    : surfels_(surfels_of(surface, sample_count)),
      points_(points_of(surfels_)),
      neighbours_(points_, Neighbours::Distance::InSpace),
      spacing_(std::sqrt(area_of(surface) / static_cast<double>(sample_count))) {}

SurfaceDistance::Reading SurfaceDistance::against(std::uint32_t sample, Vec3 point) const {
  const Surfel& foot = surfels_[sample];
  const double height = dot(point - foot.at, foot.normal);
  const double aside = distance(point, foot.at + height * foot.normal);
  // Samples fall at random, and a facet's normal is a little off.
  return {foot, height, std::max(0.0, aside - 2 * spacing_ - 0.3 * std::abs(height))};
}

SurfaceDistance::Reading SurfaceDistance::rough(Vec3 point) const {
  return against(neighbours_.nearest(point), point);
}

SurfaceDistance::Reading SurfaceDistance::fine(const Surfel& point) const {
  const Reading nearest = rough(point.at);
  const bool plain = std::abs(nearest.height) < 0.1 && dot(nearest.foot.normal, point.normal) > 0.9;
  if (plain || std::abs(nearest.height) > 3 * spacing_) return nearest;
  Reading best = nearest;
  double least = infinity;
  for (const std::uint32_t sample : neighbours_.of(point.at).indices) {
    const Reading reading = against(sample, point.at);
    const double misfit = std::abs(reading.height) + reading.beyond +
                          0.1 * distance(reading.foot.at, point.at) +
                          0.3 * (1 - dot(reading.foot.normal, point.normal));
    if (misfit >= least) continue;
    least = misfit;
    best = reading;
  }
  return best;
}

}  // namespace arcmend
