#pragma once

#include "damage/model/survey.h"
#include "damage/reference/surface_distance.h"

namespace arcmend {

/// An approximation of the area to clad, with a margin, for use before there is a chart.
class RoughCladArea {
 public:
  /// `shape` measures to the reference surface. The area is empty if no cladding is wanted, or if a band is
  /// wanted and there is no axis.
  RoughCladArea(const Cladding& cladding, const SurfaceDistance& shape, const std::optional<Axis>& axis);

  /// Whether a point of the reference surface is in or near the area to clad.
  bool holds(const Surfel& point) const;

 private:
  enum class Kind { None, Area, Band };

  Surfel in_meridian(const Surfel& point) const;

  Kind kind_ = Kind::None;
  Axis axis_;
  Surfel middle_;  // For a band, in the meridian plane.
  double reach_ = 0;
};

/// Raises the face's nominal surface by the cladding, with shoulders that slope down around it. Returns the
/// cells raised: none unless all the cladding's points lie on this face, and none for a band without an axis.
/// \pre A band has two points.
Mask raise_cladding(Face& face, const Cladding& cladding, const std::optional<Axis>& axis);

}  // namespace arcmend
