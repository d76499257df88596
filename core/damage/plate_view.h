#pragma once

#include "damage/detect/face_damages.h"
#include "damage/model/survey_input.h"
#include "scan/sound_face.h"

namespace arcmend {

/// The damage on one flat face, and the fit of that face.
struct PlateFace {
  FaceDamages face_damages;
  SoundFace fit;
};

enum class SideKind { Broad, Narrow };

/// Finds the damage on each level that shows in a view of a plate, the main level first. `frame` lies in the
/// face, with z out of the metal. Returns nothing if no flat face fits the view, or if a hollow is too deep
/// for it to be a face.
std::vector<PlateFace> survey_view(const SurveyInput& scan, const Frame& frame, SideKind side);

}  // namespace arcmend
