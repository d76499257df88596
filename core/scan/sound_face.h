#pragma once

#include <optional>

#include "geometry/planar/field.h"
#include "geometry/planar/polyline.h"

namespace arcmend {

/// A narrower face cannot hold both a damage and enough undamaged metal to fit a surface to.
inline constexpr double narrowest_face = 32;

/// A plane with bow and twist: a second-degree polynomial in (point - centre) / scale.
struct Quadric {
  Vec2 centre;
  double scale = 1;
  std::array<double, 6> terms{};  ///< The coefficients of 1, x, y, x², xy, y².

  /// The height at a point.
  double at(Vec2 point) const;
  /// The rise for each millimetre along x and y.
  Vec2 slope_at(Vec2 point) const;
};

/// The reference surface of a nearly flat face, fitted to its undamaged metal.
struct SoundFace {
  Quadric shape;
  Ring hull;             ///< The convex hull of the whole view.
  double noise = 0;      ///< Standard deviation of the undamaged metal about `shape`.
  double tolerance = 0;  ///< The greatest residual of an inlier.
  double bow = 0;        ///< How far `shape` departs from a plane, highest to lowest.

  double score = 0;  ///< About 1 for a face that spans the view with nothing above it.
};

/// Fits the undamaged face in a view from roughly above. It is the smooth surface that spans most of the view
/// and has the least metal above it. It need not have the largest area, as a cavity's floor can be larger.
/// Returns nothing if the view has too little metal, or no roughly level surface.
std::optional<SoundFace> fit_sound_face(const HeightField& top);

/// The same, among the faces that go through the `marked` points of undamaged metal, which are in the view's
/// chart. Such a face scores at least 1, however little of the view it spans. Returns nothing if none does.
std::optional<SoundFace> fit_face_through(const HeightField& top, const std::vector<Vec3>& marked);

}  // namespace arcmend
