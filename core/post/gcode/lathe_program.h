#pragma once

#include <string>

#include "finish/finishing.h"

namespace arcmend {

/// The text of finish.ngc for a lathe. X is the diameter, and the control must not compensate for the nose.
std::string write_lathe_program(const Finishing& finishing, const Turned& turned,
                                const FinishSettings& settings, const CncSettings& cnc);

}  // namespace arcmend
