#pragma once

#include <array>

#include "base/names.h"
#include "base/problem.h"
#include "base/progress.h"

namespace arcmend {

struct ProofInput;

enum class ProofRule { TorchClear, TipOnMetal, Filled, NoExcess, NothingOverlooked };

inline constexpr std::array all_proof_rules{ProofRule::TorchClear, ProofRule::TipOnMetal, ProofRule::Filled,
                                            ProofRule::NoExcess, ProofRule::NothingOverlooked};

/// A rule is not applied if it has nothing to test, or does not suit the kind of work.
enum class RuleResult { NotApplied, Holds, Broken };

Names names(ProofRule /*tag*/);
Names names(RuleResult /*tag*/);

/// What the last check found.
struct Proof {
  std::vector<Problem> problems;
  std::vector<ProofRule> applied;  ///< The rules that had something to test.
  double missing_mm3 = 0;          ///< In the damages that are welded, estimated from samples.
  double laid_mm3 = 0;             ///< By their beads.
  double erased_mm3 = 0;           ///< Missing where the engineer has erased.

  RuleResult result_of(ProofRule rule) const;
};

/// Checks the final moves against the scan's own triangles. This layer can include no chart, height field or
/// deposition code, so it cannot share their mistakes. Throws Cancelled if asked to stop.
Proof check_in_space(const ProofInput& input, const Progress& progress = {});

}  // namespace arcmend
