#pragma once

#include "damage/model/survey_input.h"
#include "scan/sound_face.h"

namespace arcmend {

/// The metal that the engineer has marked as sound, with a mesh for each stroke. A stroke that is off the
/// scan gets an empty one.
std::vector<Mesh> marked_metal(const SurveyInput& scan);

/// Even samples of it, the same number for each stroke that is on the scan.
Surfels marked_surfels(const SurveyInput& scan);

/// Whether every stroke lies on the reference surface. True if there is none.
bool goes_through_marks(const ReferenceShape& shape, const SurveyInput& scan);

/// Whether every stroke lies on a flat face, and none lies off the reference surface of one of the survey's.
/// \pre The survey is of a plate.
bool goes_through_marks(const Survey& plate, const SurveyInput& scan);

/// Fits the undamaged face in a view of the scan. It goes through the marked metal, if any shows in the view.
std::optional<SoundFace> fit_marked_face(const HeightField& top, const Chart& chart, const SurveyInput& scan);

}  // namespace arcmend
