#pragma once

#include <variant>

#include "base/names.h"
#include "sample/plate.h"
#include "sample/turned.h"
#include "sample/worn_gear.h"

namespace arcmend {

enum class Sample {
  Plate,
  Pits,
  Island,
  Crack,
  Edge,
  Shallow,
  Sound,
  Shaft,
  Journal,
  Bore,
  Cone,
  Blade,
  Gear,
  NarrowCrack,
  RawScan,
  Cladding
};

Names names(Sample /*tag*/);

using Recipe = std::variant<PlateRecipe, TurnedRecipe, GearRecipe>;

/// The recipe of a built-in sample part.
Recipe recipe_for(Sample sample);

/// The corners of the area to clad on the cladding sample, in its scan's frame.
std::vector<Vec3> area_to_clad();

/// A synthetic scan of the part. The same recipe always gives the same mesh.
Mesh scan_of(const Recipe& recipe);

/// The part without wear or noise, in its own frame.
Mesh nominal_of(const Recipe& recipe);

}  // namespace arcmend
