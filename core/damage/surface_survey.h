#pragma once

#include "damage/model/survey_input.h"

namespace arcmend {

/// Surveys a scan as a part of several machined surfaces, with whatever stands round it. Returns nothing if
/// too little of it is machined. It throws as `survey_fitted` does.
std::optional<Survey> survey_surfaces(const SurveyInput& scan);

/// The survey that `survey_simply` makes with one shape, unless the scan's surfaces show that it takes design
/// for wear or misses wear. The survey of the surfaces then replaces it.
std::optional<Survey> checked_by_surfaces(const std::function<std::optional<Survey>()>& survey_simply,
                                          const SurveyInput& scan);

/// Whether the triangles of an open scan of several machined surfaces face out of the metal. The side on
/// which the wear is hollow is taken, or else the convex one. Returns nothing for any other scan.
std::optional<bool> faces_out(const Mesh& scan, const Progress& progress);

}  // namespace arcmend
