#pragma once

#include <optional>

#include "geometry/planar/field.h"
#include "geometry/planar/polyline.h"

namespace arcmend {

/// Less cannot hold both a damage and enough sound metal to fit a shape to.
inline constexpr double narrowest_face = 32;

/// A plane with bow and twist: a second-degree polynomial in (point - centre) / scale.
struct Quadric {
  Vec2 centre;
  double scale = 1;
  std::array<double, 6> terms{};  ///< Of 1, x, y, x², xy, y².

  double at(Vec2 point) const;
  Vec2 slope_at(Vec2 point) const;
};

struct SoundFace {
  Quadric shape;
  Ring hull;             ///< Round the whole view.
  double noise = 0;      ///< Standard deviation of the sound metal about `shape`.
  double tolerance = 0;  ///< How far from `shape` a point was still taken as sound.
  double bow = 0;

  double score = 0;  ///< About 1 for a face that spans the view with nothing above it.
};

/// Fits the sound face of a view from roughly above. The sound face is the smooth surface that spans the
/// most and has the least above it; it need not be the largest, as a cavity's floor can be larger.
std::optional<SoundFace> fit_sound_face(const HeightField& top);

}  // namespace arcmend
