#pragma once

#include "prepare/preparation.h"

namespace arcmend {

/// A scan of the part after the cut, and the survey that is made from it.
struct ScannedCut {
  Mesh mesh;  ///< In the first scan's frame, and facing out of the metal.
  Survey survey;
};

/// Registers the `later` scan to the prepared part, compares it with the design, and puts it in the design's
/// place. Throws InputError if it is not the same part, and Cancelled if asked to stop.
/// \pre The survey has a preparation.
ScannedCut with_cut_scan(Survey survey, const Mesh& later, const Progress& progress = {});

}  // namespace arcmend
