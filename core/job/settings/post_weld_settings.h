#pragma once

#include "job/settings/setting.h"

namespace arcmend {

std::vector<Setting> gear_settings();
std::vector<Setting> finish_settings();
std::vector<Setting> inspection_settings();

}  // namespace arcmend
