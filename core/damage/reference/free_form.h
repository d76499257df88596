#pragma once

#include "damage/model/survey_input.h"

namespace arcmend {

/// Fits a smooth reference surface to each broad side of a scan, and interpolates it across the hollows.
/// Returns nothing if the part is not smooth or is too narrow. Throws Cancelled if a stop is requested.
/// On a side with `marked` metal, which is known to be undamaged, the surface grows from that.
std::optional<ReferenceShape> fit_free_form(const Mesh& scan, const Progress& progress,
                                            const Surfels& marked = {});

}  // namespace arcmend
