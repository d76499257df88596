#pragma once

#include "damage/model/examination.h"

namespace arcmend {

/// Finds where a scan lies below its sound shape, and measures each such place on a chart of its own.
Survey look_closely(const Examination& scan, const SoundShape& shape);

}  // namespace arcmend
