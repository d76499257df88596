#pragma once

#include "geometry/mesh/neighbours.h"
#include "geometry/mesh/surfels.h"

namespace arcmend {

/// Measures the signed distance from points to a surface, using samples of the surface.
class SurfaceDistance {
 public:
  /// The position of a point relative to the surface.
  struct Reading {
    Surfel foot;        ///< The sample that the point was measured from.
    double height = 0;  ///< Along the foot's normal; negative inside the metal.
    double beyond = 0;  ///< How far past the surface's edge the point lies.

    /// The distance from the surface, without a sign.
    double miss() const { return std::hypot(height, beyond); }
  };

  /// Takes about `sample_count` samples of the surface.
  /// \pre The mesh has some area, and gives at least `Neighbours::count` samples.
  SurfaceDistance(const Mesh& surface, std::size_t sample_count);

  const Surfels& surfels() const { return surfels_; }
  double spacing() const { return spacing_; }

  /// Measures from the nearest sample. Beside an edge, that may be on the wrong face.
  Reading rough(Vec3 point) const;

  /// Measures from the nearby sample that best matches the point's position and normal.
  Reading fine(const Surfel& point) const;

 private:
  Reading against(std::uint32_t sample, Vec3 point) const;

  Surfels surfels_;
  std::vector<Vec3> points_;
  Neighbours neighbours_;
  double spacing_;
};

}  // namespace arcmend
