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
  Gear
};

Names names(Sample /*tag*/);

using Recipe = std::variant<PlateRecipe, TurnedRecipe, GearRecipe>;

Recipe recipe_for(Sample sample);

Mesh scan_of(const Recipe& recipe);

/// The part as it was made, in its own frame.
Mesh nominal_of(const Recipe& recipe);

}  // namespace arcmend
