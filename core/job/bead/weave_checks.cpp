#include "job/bead/weave_checks.h"

#include "base/numbers.h"

namespace arcmend {
namespace {

std::optional<Problem> acceleration_problem(const Repair& repair) {
  const auto hardest = std::ranges::max_element(
      repair.plan.beads, {}, [](const Bead& bead) { return bead.strain.acceleration_mm_s2; });
  const double limit = repair.settings.weave.acceleration_mm_s2;
  if (hardest->strain.acceleration_mm_s2 <= limit) return std::nullopt;
  return Problem{ProblemCode::WeaveTooFast,
                 {hardest->strain.seam_speed_m_min, std::ceil(hardest->strain.acceleration_mm_s2), limit},
                 hardest->name.start};
}

std::optional<Problem> estimate_of_width(const Repair& repair) {
  const auto broad =
      std::ranges::find_if(repair.plan.beads, [](const Bead& bead) { return bead.seam.spread > 0; });
  if (broad == repair.plan.beads.end() || repair.settings.weave.measured_width) return std::nullopt;
  const BeadShape stringer = repair.wires.base.shape(repair.settings.weld);
  return Problem{ProblemCode::WeaveWidthEstimated,
                 {rounded(spread_out(stringer, broad->seam.spread).width, 1)}};
}

}  // namespace

std::vector<Problem> weave_problems(const Repair& repair) {
  std::vector<Problem> problems;
  if (!repair.toolpath.is_woven()) return problems;
  for (const std::optional<Problem>& problem : {acceleration_problem(repair), estimate_of_width(repair)}) {
    if (problem) problems.push_back(*problem);
  }
  return problems;
}

}  // namespace arcmend
