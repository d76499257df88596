#include "damage/reference/surface_distance.h"

#include "geometry/box.h"

namespace arcmend {
namespace {

/// A point is past the edge only if it is this many sample spacings to the side of its sample, as samples
/// fall at random.
constexpr double edge_slack_spacings = 2;
/// This share of the point's height is allowed too, as a facet's normal is slightly wrong.
constexpr double edge_slack_height_share = 0.3;
/// The nearest sample is accepted at once if the point is within this many mm of its plane, and their normals
/// agree within this cosine. Empirical.
constexpr double plain_match_height = 0.1;
constexpr double plain_match_cosine = 0.9;
/// It is also accepted if the point is this many sample spacings from its plane. Empirical.
constexpr double far_point_spacings = 3;
/// The cost of a sample for each mm of distance, where a mm of height costs 1. Empirical.
constexpr double match_distance_weight = 0.1;
/// In mm. The cost of a sample whose normal is perpendicular to the point's. Empirical.
constexpr double match_normal_weight = 0.3;

}  // namespace

SurfaceDistance::SurfaceDistance(const Mesh& surface, std::size_t sample_count)
    : surfels_(surfels_of(surface, sample_count)),
      points_(points_of(surfels_)),
      neighbours_(points_, Neighbours::Distance::InSpace),
      spacing_(std::sqrt(area_of(surface) / static_cast<double>(sample_count))) {}

SurfaceDistance::Reading SurfaceDistance::against(std::uint32_t sample, Vec3 point) const {
  const Surfel& foot = surfels_[sample];
  const double height = dot(point - foot.at, foot.normal);
  const double aside = distance(point, foot.at + height * foot.normal);
  return {foot, height,
          std::max(0.0, aside - edge_slack_spacings * spacing_ - edge_slack_height_share * std::abs(height))};
}

SurfaceDistance::Reading SurfaceDistance::rough(Vec3 point) const {
  return against(neighbours_.nearest(point), point);
}

SurfaceDistance::Reading SurfaceDistance::fine(const Surfel& point) const {
  const Reading nearest = rough(point.at);
  const bool plain = std::abs(nearest.height) < plain_match_height &&
                     dot(nearest.foot.normal, point.normal) > plain_match_cosine;
  if (plain || std::abs(nearest.height) > far_point_spacings * spacing_) return nearest;
  Reading best = nearest;
  double least = infinity;
  for (const std::uint32_t sample : neighbours_.of(point.at).indices) {
    const Reading reading = against(sample, point.at);
    const double misfit = std::abs(reading.height) + reading.beyond +
                          match_distance_weight * distance(reading.foot.at, point.at) +
                          match_normal_weight * (1 - dot(reading.foot.normal, point.normal));
    if (misfit >= least) continue;
    least = misfit;
    best = reading;
  }
  return best;
}

}  // namespace arcmend
