#pragma once

#include <span>

#include "geometry/mesh/mesh.h"

namespace arcmend {

/// A point of a surface, with the unit normal out of the metal.
struct Surfel {
  Vec3 at;
  Vec3 normal;
};

using Surfels = std::vector<Surfel>;

/// The surfel moved by `pose`.
inline Surfel placed(const Surfel& surfel, const Frame& pose) {
  return {pose.to_parent(surfel.at), pose.turn(surfel.normal)};
}

/// The surface area in mm².
double area_of(const Mesh& mesh);

/// Samples about `count` points evenly by area, so that the result does not depend on how finely the surface
/// is meshed. The same mesh always gives the same points.
Surfels surfels_of(const Mesh& mesh, std::size_t count);

/// At most `count` of the samples, taken at even intervals.
template <typename Sample>
std::vector<Sample> thinned(const std::vector<Sample>& samples, std::size_t count) {
  if (samples.size() <= count) return samples;
  std::vector<Sample> few(count);
  for (std::size_t k = 0; k < count; ++k) few[k] = samples[(2 * k + 1) * samples.size() / (2 * count)];
  return few;
}

/// Reduces the noise in the normals by fitting a plane to each point's neighbours. Sharp edges stay sharp.
Surfels steadied(Surfels surfels);

std::vector<Vec3> points_of(const Surfels& surfels);

/// The mean of the points; zero if there are none.
Vec3 centre_of(std::span<const Vec3> points);

/// The principal axes of some points, at their mean: x has the greatest standard deviation, z the least.
struct Spread {
  Frame frame;
  Vec3 deviation;
};

/// Principal component analysis.
/// \pre There is at least one point.
Spread spread_of(std::span<const Vec3> points);

}  // namespace arcmend
