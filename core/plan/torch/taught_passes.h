#pragma once

#include "plan/model/plan.h"
#include "plan/model/speed_table.h"

namespace arcmend {

/// A taught bead, checked and ready to lay.
struct TaughtPasses {
  int number = 0;  ///< From 1.
  TaughtBead bead;
  PlanSettings settings;  ///< The job's settings, overridden by those of the bead.
  SpeedTable speeds;
  std::size_t face = 0;
  std::vector<std::vector<Polyline>> layers;  ///< The passes of each layer, in the face's chart.
};

/// The passes of every taught bead in `settings`. Throws InputError for a setting outside the bead table, a
/// bead that is too short, a pass off the part, or a curve too tight for its passes or its weave.
std::vector<TaughtPasses> taught_passes_of(const Survey& survey, const BeadModel& model,
                                           const PlanSettings& settings);

/// The path of one pass on `surface`, at the bead's own current and speed. It does not follow the ripple.
WeldPath seam_on(const HeightField& surface, const Polyline& pass, const TaughtPasses& taught_passes,
                 const Chart& chart);

/// A bed that keeps a weave on the metal and away from the walls of a groove.
/// \pre `surface` and `chart` outlive the bed, which keeps references to them.
WeaveBed bed_on(const HeightField& surface, const Chart& chart);

}  // namespace arcmend
