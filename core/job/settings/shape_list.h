#pragma once

#include "job/settings/setting.h"

namespace arcmend {

/// Parses shapes such as "clamp.stl@900,120,250|cylinder@0,0,0,0,0,80,20". Throws InputError, naming the
/// setting.
std::vector<GivenShape> parse_shapes(const Setting::Text& text, std::string_view list);

std::string shapes_text(const std::vector<GivenShape>& shapes);

}  // namespace arcmend
