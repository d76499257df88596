#pragma once

#include "job/settings/setting.h"

namespace arcmend {

/// The settings of a gear, and of probing and cutting it.
std::vector<Setting> gear_settings();

/// The settings of the inspection and of a top-up.
std::vector<Setting> inspection_settings();

}  // namespace arcmend
