#pragma once

#include "plan/model/layer_task.h"
#include "simulate/temperature.h"

namespace arcmend {

/// The part's temperature while a plan is made, and its interpass limit. The waits that it assumes are only
/// near those of the program, which are found when the travel moves are known.
struct PlannedHeat {
  TemperatureModel model;
  double limit_c = 0;
};

/// The state before the first bead; nothing if the settings ask for no heat breaks.
std::optional<PlannedHeat> planned_heat_of(const Survey& survey, const PlanSettings& settings,
                                           const SpeedTable& speeds);

/// Welds the seam in the model of the heat, and splits it wherever the metal ahead of the arc is too hot. A
/// stop is put off while the seam runs along `outline`, where a crater would lie on the parent metal.
std::vector<WeldPath> broken_for_heat(WeldPath seam, const Region& outline, std::size_t face,
                                      const PlanContext& context, PlannedHeat& heat);

}  // namespace arcmend
