#pragma once

#include "report/repair_sheet.h"

namespace arcmend {

/// Adds the steps of the repair in order, with their hold points, for the people who do them to sign.
/// \pre The repair has beads.
void write_traveller(HtmlPage& page, const Repair& repair, const SheetInput& input);

}  // namespace arcmend
