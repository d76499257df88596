#include "robot/path/run.h"

namespace arcmend {

std::size_t first_bead_of(const RunSettings& run, const Plan& plan) {
  if (!run.resumes()) return 0;
  const auto layer = std::ranges::equal_range(plan.beads, run.from_layer, {}, &Bead::layer);
  if (run.from_bead > std::ssize(layer)) {
    throw InputError(ProblemCode::NoSuchStart, {1.0 * run.from_layer, 1.0 * run.from_bead,
                                                1.0 * plan.layer_count(), static_cast<double>(layer.size())});
  }
  return static_cast<std::size_t>(layer.begin() - plan.beads.begin()) + run.from_bead - 1;
}

Toolpath dry_run_of(Toolpath toolpath, double lift) {
  toolpath.is_dry = true;
  toolpath.preheat_c.reset();
  for (Operation& operation : toolpath.operations) {
    operation.cooling_s = 0;
    operation.pause_after = false;
    operation.load_first.reset();
    for (Move& move : operation.moves) move.to = move.to + lift * move.torch;
  }
  return toolpath;
}

}  // namespace arcmend
