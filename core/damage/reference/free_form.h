#pragma once

#include "damage/model/survey_input.h"

namespace arcmend {

/// Fits a smooth surface to each broad side of a scan, and carries it across the hollows from their
/// surroundings. Nothing if the part is not smooth, or not broad.
std::optional<ReferenceShape> fit_free_form(const Mesh& scan, const Progress& progress);

}  // namespace arcmend
