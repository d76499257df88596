#pragma once

#include "robot/path/toolpath.h"

namespace arcmend {

/// Which of the job the programs hold, and whether they weld it.
struct RunSettings {
  int from_layer = 1;
  int from_bead = 1;  ///< Of that layer.
  bool dry = false;
  double dry_lift = 10;
  bool operator==(const RunSettings&) const = default;

  bool resumes() const { return from_layer > 1 || from_bead > 1; }
};

/// The index of the bead to start with. Throws InputError if the plan has no such bead.
std::size_t first_bead_of(const RunSettings& run, const Plan& plan);

/// Lifts every move up the torch, and takes out the arc and the waits.
Toolpath dry_run_of(Toolpath toolpath, double lift);

}  // namespace arcmend
