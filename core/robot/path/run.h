#pragma once

#include "robot/path/toolpath.h"

namespace arcmend {

/// Which part of the job the programs contain, and whether they weld or make a dry run.
struct RunSettings {
  int from_layer = 1;
  int from_bead = 1;  ///< Of that layer.
  bool dry = false;
  double dry_lift = 10;
  bool operator==(const RunSettings&) const = default;

  bool resumes() const { return from_layer > 1 || from_bead > 1; }
  bool is_whole_weld() const { return !dry && !resumes(); }
};

/// The index of the bead to start with. Throws InputError if the plan has no such bead.
std::size_t first_bead_of(const RunSettings& run, const Plan& plan);

/// Turns a toolpath into a dry run: every move is raised by `lift` along the torch, the arc stays off, and
/// the stops for heat, layers and wire changes are removed.
Toolpath dry_run_of(Toolpath toolpath, double lift);

}  // namespace arcmend
