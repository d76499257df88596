#pragma once

#include "finish/finishing.h"

namespace arcmend {

/// Plans roughing passes at constant radii and a finishing pass along the outline, and simulates them. The
/// tool cuts nothing of `part`, which holds the parent metal. Tips are the corner of the square round the
/// tool's nose, where a turning tool is measured.
/// Throws InputError if the part has no axis, or the weld is both inside and outside it.
/// \pre `require_possible` accepts the settings, and the meshes face out of the metal.
Finishing plan_turning(const Mesh& part, const Weld& weld, const std::optional<Axis>& axis,
                       StockSource source, const FinishSettings& settings, const Progress& progress = {});

}  // namespace arcmend
