#pragma once

#include "finish/finishing.h"
#include "prepare/preparation.h"

namespace arcmend {

/// The programs that cut the cavities.
struct CavityMilling {
  std::vector<Machining> setups;
  double gouge = 0;
  double left = 0;  ///< The most metal that the tools leave, if that is over half a millimetre.
  std::vector<Problem> problems;

  double seconds() const;
};

/// Plans ball mills that rough and finish the cavities, and simulates them. The feeds, the speed and the
/// depth of cut are those of `finish`, scaled to each tool. There are no set-ups if the survey has no
/// preparation, or the cut is already scanned. Throws InputError for a tool or a work zero that is
/// impossible, and Cancelled if asked to stop.
CavityMilling plan_cavity_milling(const Survey& survey, std::optional<double> tool_diameter,
                                  const FinishSettings& finish, const CncSettings& cnc,
                                  const Progress& progress = {});

}  // namespace arcmend
