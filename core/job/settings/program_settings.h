#pragma once

#include "job/settings/setting.h"

namespace arcmend {

/// The settings that apply to every program of the job, in any controller's language.
std::vector<Setting> program_settings();

/// The settings of Panasonic CSR programs.
std::vector<Setting> csr_settings();

/// The settings of the G-code machine.
std::vector<Setting> maker_settings();
std::vector<Setting> gcode_settings();

}  // namespace arcmend
