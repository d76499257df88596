#pragma once

#include "plan/heat/part_heat.h"
#include "robot/path/toolpath.h"
#include "validate/validation.h"

namespace arcmend {

/// The metal on which a bead starts, and the hottest that it runs into.
struct BeadHeat {
  double start_c = 0;
  double ahead_c = 0;
};

/// The part's estimated temperatures during the job.
struct HeatEstimate {
  Temperatures temperatures;
  PartBulk bulk;
  WeldConditions coldest;           ///< Of the bead with the least heat input.
  double peak_c = 0;                ///< The part's mean temperature at its hottest.
  double peak_interpass_c = 0;      ///< The hottest metal on which a bead starts.
  double peak_ahead_c = 0;          ///< The hottest metal that the arc runs into, within a bead.
  std::optional<double> preheat_c;  ///< If the part must be warmer than the shop.
  std::vector<Problem> problems;
  std::vector<double> cooling_s;  ///< After each bead.
  /// The state a few seconds after the last bead of each layer. Entry 0 is that of layer 1.
  std::vector<TemperatureModel> after_layers;
  std::vector<BeadHeat> beads;
};

/// The inputs of `estimate_heat`.
struct HeatInput {
  const Survey& survey;
  const Plan& plan;
  const Validation& validation;
  const Wires& wires;
  const HeatSettings& settings;
  const MotionSettings& motion;
  double cooled_length = 0;  ///< A bead waits for so much of its way to cool, and not only for its start.
};

/// Simulates the temperature at the weld through the whole job, to find the preheat and the cooling wait
/// after each bead. Pauses for the operator count as no time.
/// \pre The toolpath has one operation for each bead.
HeatEstimate estimate_heat(const Toolpath& toolpath, const HeatInput& input, const Progress& progress = {});

/// Adds the stop for preheating and the cooling waits. A dry run gets neither.
/// \pre `heat` was estimated for the whole job, of which the toolpath may be only a part.
Toolpath with_heat_stops(Toolpath toolpath, const HeatEstimate& heat);

}  // namespace arcmend
