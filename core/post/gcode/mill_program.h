#pragma once

#include <string>

#include "finish/finishing.h"

namespace arcmend {

/// finish.ngc.
std::string write_mill_program(const Finishing& finishing, const FinishSettings& settings);

}  // namespace arcmend
