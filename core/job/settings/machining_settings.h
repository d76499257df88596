#pragma once

#include "job/settings/setting.h"

namespace arcmend {

/// The cut before the weld.
std::vector<Setting> prepare_settings();

/// The cut after the weld, and the mill's cutter.
std::vector<Setting> finish_settings();

/// The turning tool.
std::vector<Setting> lathe_settings();

/// The machine tool, its work zero, its holder and its clamps.
std::vector<Setting> cnc_settings();

}  // namespace arcmend
