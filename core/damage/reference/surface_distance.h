#pragma once

#include "geometry/mesh/neighbours.h"
#include "geometry/mesh/surfels.h"

namespace arcmend {

/// Measures points against a surface, through samples of it.
class SurfaceDistance {
 public:
  struct Reading {
    Surfel foot;
    double height = 0;  ///< Along the foot's normal; negative inside the metal.
    double beyond = 0;  ///< How far past the surface's edge the point lies.

    double miss() const { return std::hypot(height, beyond); }
  };

  /// The mesh must have some area.
  SurfaceDistance(const Mesh& surface, std::size_t sample_count);

  const Surfels& surfels() const { return surfels_; }
  double spacing() const { return spacing_; }

  /// By the nearest sample, which beside an edge may be on the wrong face.
  Reading rough(Vec3 point) const;

  /// By the nearby sample that suits the point best.
  Reading fine(const Surfel& point) const;

 private:
  Reading against(std::uint32_t sample, Vec3 point) const;

  Surfels surfels_;
  std::vector<Vec3> points_;
  Neighbours neighbours_;
  double spacing_;
};

}  // namespace arcmend
