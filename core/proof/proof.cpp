#include "proof/proof.h"

#include "proof/fill_rules.h"
#include "proof/overlooked.h"
#include "proof/sweep.h"
#include "proof/tip_support.h"

namespace arcmend {
namespace {

ProofRule rule_of(const Problem& problem) {
  using enum ProblemCode;
  switch (problem.code) {
    case TorchStrikes:
      return ProofRule::TorchClear;
    case TipBuried:
    case TipInAir:
      return ProofRule::TipOnMetal;
    case MetalLeftMissing:
    case TooLittleMetal:
      return ProofRule::Filled;
    case TooMuchMetal:
    case WeldAboveShape:
      return ProofRule::NoExcess;
    default:
      return ProofRule::NothingOverlooked;
  }
}

}  // namespace

Names names(ProofRule /*tag*/) {
  static constexpr std::array<std::string_view, 5> words{"torch-clear", "tip-on-metal", "filled", "no-excess",
                                                         "nothing-overlooked"};
  return words;
}

Names names(RuleResult /*tag*/) {
  static constexpr std::array<std::string_view, 3> words{"not-applied", "holds", "broken"};
  return words;
}

RuleResult Proof::result_of(ProofRule rule) const {
  if (std::ranges::count(applied, rule) == 0) return RuleResult::NotApplied;
  return std::ranges::count(problems, rule, rule_of) == 0 ? RuleResult::Holds : RuleResult::Broken;
}

Proof check_in_space(const ProofInput& input, const Progress& progress) {
  const TriangleSearch metal(input.metal, TriangleOrder::Neighbourly);
  const std::vector<TipStation> stations = stations_of(input.strokes);
  Proof proof;
  if (!stations.empty()) {
    proof.applied = {ProofRule::TorchClear, ProofRule::TipOnMetal};
    append(proof.problems, torch_strikes(input, metal, progress));
    append(proof.problems, stray_tips(stations, metal, input));
  }
  if (input.reference.empty()) return proof;
  progress.check();
  const TriangleSearch reference(input.reference, TriangleOrder::Any);
  const std::vector<MissingPoint> missing = missing_metal(input, metal, reference);
  progress.check();
  proof.erased_mm3 = erased_volume(missing, input.erased);
  if (std::ranges::any_of(input.claims, &Claim::is_welded)) {
    const std::vector<Balance> balances = balances_of(input.claims, missing, stations);
    for (const Balance& balance : balances) {
      proof.missing_mm3 += balance.missing_mm3;
      proof.laid_mm3 += balance.laid_mm3;
    }
    proof.applied.push_back(ProofRule::Filled);
    append(proof.problems, shortfalls(balances, stations));
    if (input.work != Work::Build) {
      proof.applied.push_back(ProofRule::NoExcess);
      append(proof.problems, excesses(balances, reference));
    }
  }
  if (input.work == Work::Repair) {
    proof.applied.push_back(ProofRule::NothingOverlooked);
    append(proof.problems, overlooked_hollows(missing, input, metal));
  }
  return proof;
}

}  // namespace arcmend
