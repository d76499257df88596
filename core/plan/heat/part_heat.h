#pragma once

#include "damage/model/survey.h"
#include "simulate/temperature.h"

namespace arcmend {

enum class MassSource { Given, ClosedScan, AssumedThickness, GivenThickness };
Names names(MassSource /*tag*/);

/// How much metal there is to take up the heat.
struct PartBulk {
  double mass_kg = 0;
  MassSource source{};
  double thickness = 0;
};

/// What the settings do not give is taken from a closed scan. An open one is taken as 25 mm thick.
PartBulk bulk_of(const Survey& survey, const HeatSettings& settings);

/// The part at an even temperature, with a box of its own volume under each face.
TemperatureModel temperature_model_of(const Survey& survey, const HeatSettings& settings, double start_c);

}  // namespace arcmend
