#pragma once

#include <string>

#include "finish/finishing.h"

namespace arcmend {

/// The text of finish.ngc for a mill: the roughing and finishing cuts as G-code, in the work frame.
std::string write_mill_program(const Finishing& finishing, const FinishSettings& settings,
                               const CncSettings& cnc);

/// The program that cuts the cavities of one set-up before the weld. Set-ups are counted from 0.
std::string write_preparation_program(std::span<const Machining> setups, std::size_t setup,
                                      const CncSettings& cnc);

}  // namespace arcmend
