#pragma once

#include "job/part.h"
#include "report/repair.h"

// The one way from a job to a repair, which the window and the command line share. Each step throws
// InputError for input that cannot be used, and Cancelled when asked to stop.
namespace arcmend {

/// What is wrong or doubtful in the part, whatever the bead.
std::vector<Problem> part_problems(const Job& job, const Survey& survey);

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

/// Plans, or takes the job's kept plan if it still applies. Then validates, places the part in the cell,
/// checks the robot, and estimates.
Repair plan_job(const Job& job, const Survey& survey, const Progress& progress = {});

}  // namespace arcmend
