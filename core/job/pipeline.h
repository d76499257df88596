#pragma once

#include "job/job.h"
#include "post/repair.h"

// The one way from a job to a repair, which the window and the command line share. Each step throws
// InputError for input that cannot be used, and Cancelled when asked to stop.
namespace arcmend {

struct ScannedPart {
  Mesh mesh;  ///< In millimetres.
  Survey survey;
};

/// Reads the job's scan and finds its damage.
ScannedPart open_part(const Job& job, const Progress& progress = {});

/// Whether `open_part` gives the same for both jobs.
bool same_part(const Job& a, const Job& b);

struct ChosenBead {
  BeadModel model;
  std::vector<Problem> problems;  ///< What is doubtful in the table.
};

ChosenBead load_bead(const BeadSettings& settings);

/// The job's bead, once every setting that needs no scan has been checked against it and the others.
ChosenBead checked_bead(const Job& job);

/// Plans, proves and estimates.
Repair plan_job(const Job& job, const Survey& survey, const Progress& progress = {});

}  // namespace arcmend
