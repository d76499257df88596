#pragma once

#include <string>

#include "finish/finishing.h"

namespace arcmend {

/// The text of finish.ngc: the roughing and finishing cuts as G-code, in the work frame.
std::string write_mill_program(const Finishing& finishing, const FinishSettings& settings);

}  // namespace arcmend
