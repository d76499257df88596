#pragma once

#include <functional>

#include "geometry/mesh/mesh.h"

namespace arcmend {

/// A worn plate and how it is scanned. In its own frame, the origin is the middle of the unworn face and z is
/// up.
struct PlateRecipe {
  Vec2 size{160, 130};
  std::function<double(Vec2)> loss = [](Vec2) { return 0.0; };    ///< The depth worn away.
  std::function<double(Vec2)> camber = [](Vec2) { return 0.0; };  ///< The unworn height, as of a blade.
  double bow = 0;                                                 ///< How far the ends sag below the middle.
  double thickness = 0;                                           ///< Zero for a scan of the face alone.
  double spacing = 0.7;
  double noise = 0;     ///< Standard deviation.
  bool ragged = false;  ///< The edges of an open scan fray and curl.
  Frame pose;
  std::uint64_t seed = 1;
};

/// A synthetic scan of the plate. The same recipe always gives the same mesh.
Mesh scan_of(const PlateRecipe& recipe);

}  // namespace arcmend
