#pragma once

#include "plan/model/plan.h"
#include "plan/model/speed_table.h"

namespace arcmend {

/// A taught bead, checked and ready to lay.
struct TaughtPasses {
  int number = 0;  ///< From 1.
  TaughtBead bead;
  PlanSettings settings;  ///< The job's, with the bead's own in their place.
  SpeedTable speeds;
  std::size_t face = 0;
  std::vector<std::vector<Polyline>> layers;  ///< The passes of each, in the face's chart.
};

/// Throws InputError for a setting outside the table, a pass off the part, or a bend too tight for its weave.
std::vector<TaughtPasses> taught_passes_of(const Survey& survey, const BeadModel& model,
                                           const PlanSettings& settings);

/// A pass on the surface as it now stands, less its ripple.
WeldPath seam_on(const HeightField& surface, const Polyline& pass, const TaughtPasses& taught_passes,
                 const Chart& chart);

/// Keeps a weave on the metal, and out of the walls of a groove.
WeaveBed bed_on(const HeightField& surface, const Chart& chart);

}  // namespace arcmend
