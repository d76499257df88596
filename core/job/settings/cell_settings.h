#pragma once

#include "job/settings/setting.h"

namespace arcmend {

/// The settings of the robot, its torch, and the equipment round them.
std::vector<Setting> cell_settings();

/// The settings that say where the part lies in the cell.
std::vector<Setting> placement_settings();
std::vector<Setting> errand_settings();

}  // namespace arcmend
