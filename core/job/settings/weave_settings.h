#pragma once

#include "job/settings/setting.h"

namespace arcmend {

/// The settings of the weave.
std::vector<Setting> weave_settings();

/// The settings for fine beads outside and heavy beads inside.
std::vector<Setting> skin_core_settings();

/// The triggers as they are written in a custom cycle, such as "on5@0.25 180A@0.5".
std::string triggers_text(const std::vector<Trigger>& triggers);

}  // namespace arcmend
