#pragma once

#include "report/repair_sheet.h"

namespace arcmend {

/// Adds the preliminary welding procedure, with the entries of ISO 15609-1. What is not known is left blank.
/// \pre The repair has beads.
void write_procedure(HtmlPage& page, const Repair& repair, const SheetInput& input);

/// A line to write on.
inline const std::string sheet_blank(16, '_');

}  // namespace arcmend
