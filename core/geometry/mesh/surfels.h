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

inline Surfel placed(const Surfel& surfel, const Frame& pose) {
  return {pose.to_parent(surfel.at), pose.turn(surfel.normal)};
}

double area_of(const Mesh& mesh);

/// About `count` points at even steps of area, so that 28 triangles and two million weigh alike.
Surfels surfels_of(const Mesh& mesh, std::size_t count);

/// At most `count`, evenly taken.
Surfels thinned(const Surfels& surfels, std::size_t count);

/// The same, with the normals of a noisy scan steadied by their neighbours. Sharp edges stay sharp.
Surfels steadied(Surfels surfels);

std::vector<Vec3> points_of(const Surfels& surfels);

Vec3 centre_of(std::span<const Vec3> points);

/// Principal axes: x has the greatest spread, z the least.
struct Spread {
  Frame frame;
  Vec3 deviation;
};

Spread spread_of(std::span<const Vec3> points);

}  // namespace arcmend
