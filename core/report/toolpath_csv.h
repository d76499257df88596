#pragma once

#include <string>

#include "post/program/weld_program.h"

namespace arcmend {

/// The toolpath as CSV, with one row for each move, travel included. Positions are in the scan's frame, and
/// angles in degrees.
std::string write_toolpath_csv(const WeldProgram& program);

}  // namespace arcmend
