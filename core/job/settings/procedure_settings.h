#pragma once

#include "job/settings/setting.h"

namespace arcmend {

/// The figures of the one setting that the engineer has qualified.
std::vector<Setting> own_setting_settings();

/// The steel, its temperatures and the limits of heat input.
std::vector<Setting> heat_settings();

/// The fillers, and the entries of the procedure sheet.
std::vector<Setting> procedure_settings();

}  // namespace arcmend
