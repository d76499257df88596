#pragma once

#include "job/settings/setting.h"

namespace arcmend {

/// What every program of the job does, whatever its language.
std::vector<Setting> program_settings();
std::vector<Setting> csr_settings();
std::vector<Setting> gcode_settings();

}  // namespace arcmend
