#pragma once

#include "job/settings/setting.h"

namespace arcmend {

/// The setting for `SurveySettings::build_directions`.
Setting build_direction_setting(SettingGroup group, Setting::Text text);

}  // namespace arcmend
