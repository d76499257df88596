#pragma once

#include "finish/inspection.h"
#include "post/program/program_set.h"
#include "report/html_page.h"
#include "report/repair.h"

namespace arcmend {

/// What the sheet shows besides the repair. Any of its text may come from the user.
struct SheetInput {
  std::string scan;
  std::string comment;

  const std::vector<Vec3>& touch_points;  ///< In the scan's frame.
  const CostSettings& costs;
  const ProgramSet& programs;
  Wording wording;
  const Inspection* inspection = nullptr;
  const Survey* inspected = nullptr;  ///< The inspection's survey; required if `inspection` is set.
};

/// The text of report.html: the preliminary welding procedure and its traveller, as one printable file with
/// its pictures embedded.
std::string write_repair_sheet(const Survey& survey, const Repair& repair, const SheetInput& input,
                               Markup markup = Markup::Browser);

}  // namespace arcmend
