#pragma once

#include "job/settings/setting.h"

namespace arcmend {

std::vector<Setting> weave_settings();
std::vector<Setting> skin_core_settings();

/// As they stand in a custom cycle: "on5@0.25 180A@0.5".
std::string triggers_text(const std::vector<Trigger>& triggers);

}  // namespace arcmend
