#pragma once

#include "job/settings/job.h"

namespace arcmend {

struct ChosenBead {
  BeadModel model;
  std::vector<Problem> problems;  ///< What is doubtful in the table.
};

BeadTable table_of(const BeadSettings& settings);
ChosenBead load_bead(const BeadSettings& settings);

struct ChosenWires {
  Wires wires;
  std::vector<Problem> problems;
  PlanSettings settings;  ///< The job's, as they are in force with these wires.
};

/// The job's wires, once every setting that needs no scan has been checked against them and the others.
ChosenWires checked_wires(const Job& job);

}  // namespace arcmend
