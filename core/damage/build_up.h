#pragma once

#include "damage/model/survey.h"

namespace arcmend {

/// A base plate, with a solid to be built on it as its missing metal.
struct BuildUp {
  Mesh plate;
  Survey survey;
};

/// The solid stands on the plate by its lowest point. All that is under its top is filled, and its sides get
/// a sloping skirt, to be machined off. Throws InputError unless it is closed.
BuildUp build_up(const Mesh& solid, const SurveySettings& settings, const Progress& progress);

}  // namespace arcmend
