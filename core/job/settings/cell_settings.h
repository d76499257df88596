#pragma once

#include "job/settings/setting.h"

namespace arcmend {

/// The robot, its torch, and what stands round them.
std::vector<Setting> cell_settings();
/// Where the part lies in the cell.
std::vector<Setting> placement_settings();

}  // namespace arcmend
