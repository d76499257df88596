#pragma once

#include "finish/inspection.h"
#include "post/program/program_set.h"
#include "report/repair.h"

namespace arcmend {

/// What the sheet tells beside the repair. Any of its text may be the user's own.
struct SheetInput {
  std::string scan;
  std::string comment;

  BaseSteel steel{};
  const CostSettings& costs;
  const ProgramSet& programs;
  Language language{};
  const Inspection* inspection = nullptr;
  const Survey* inspected = nullptr;  ///< The survey that the inspection is of.
};

/// report.html: one file with its pictures inside, to print.
std::string write_repair_sheet(const Survey& survey, const Repair& repair, const SheetInput& input);

}  // namespace arcmend
