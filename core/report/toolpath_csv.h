#pragma once

#include <string>

#include "robot/path/toolpath.h"

namespace arcmend {

/// One row for each move, travel included, in the scan's frame.
std::string write_toolpath_csv(const Toolpath& toolpath);

}  // namespace arcmend
