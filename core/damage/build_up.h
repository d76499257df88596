#pragma once

#include "damage/model/survey.h"

namespace arcmend {

/// A base plate, with a solid to be built on it as its missing metal.
struct BuildUp {
  Mesh plate;
  Survey survey;
};

/// Makes a base plate for a solid, and a survey in which the solid is the missing metal. The solid's lowest
/// point rests on the plate. Everything below its top surface is filled, and its sides get a sloping skirt,
/// to be machined off.
/// Throws InputError unless the solid is closed, and Cancelled if a stop is requested.
/// \pre `settings.build` is not `UpAxis::None`.
BuildUp build_up(const Mesh& solid, const SurveySettings& settings, const Progress& progress);

}  // namespace arcmend
