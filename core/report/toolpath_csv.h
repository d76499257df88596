#pragma once

#include <string>

#include "post/program/weld_program.h"

namespace arcmend {

/// One row for each move, travel included, in the scan's frame.
std::string write_toolpath_csv(const WeldProgram& program);

}  // namespace arcmend
