#pragma once

#include "job/settings/setting.h"

namespace arcmend {

/// The settings that say which of a scan is the part, and which of its metal is sound.
std::vector<Setting> selection_settings();

}  // namespace arcmend
