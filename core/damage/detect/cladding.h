#pragma once

#include "damage/model/survey.h"
#include "damage/reference/surface_distance.h"

namespace arcmend {

/// Tells, before there is a chart, roughly where cladding is wanted: there or near it.
class RoughCladArea {
 public:
  RoughCladArea(const Cladding& cladding, const SurfaceDistance& shape, const std::optional<Axis>& axis);

  bool holds(const Surfel& point) const;

 private:
  enum class Kind { None, Area, Band };

  Surfel in_meridian(const Surfel& point) const;

  Kind kind_ = Kind::None;
  Axis axis_;
  Surfel middle_;  // For a band, in the meridian plane.
  double reach_ = 0;
};

/// Raises the face's nominal surface by the cladding, with shoulders that slope down round it, and returns
/// the cells raised. None if the points do not lie on this face.
Mask raise_cladding(Face& face, const Cladding& cladding, const std::optional<Axis>& axis);

}  // namespace arcmend
