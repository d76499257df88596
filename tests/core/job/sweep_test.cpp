#include "support/support.h"
#include "sweep/trial.h"

namespace arcmend {
namespace {

/// The first seeds of `./dev sweep`.
constexpr int sweep_seeds = 24;

TEST(Sweep, GivesNoWrongPassAndRepairsMostPartsUnasked) {
  const Scratch scratch;
  int repaired = 0;
  for (int seed = 1; seed <= sweep_seeds; ++seed) {
    const SweepCase truth = random_case(seed);
    const Verdict verdict = trial_of(truth, scratch / "");
    EXPECT_NE(verdict.outcome, Outcome::WrongPass) << seed << ", " << truth.name << ": " << verdict.reason;
    repaired += verdict.outcome == Outcome::Repaired ? 1 : 0;
  }
  EXPECT_GE(repaired, 0.85 * sweep_seeds);
}

TEST(Sweep, KeepsAShortTouchUpAtAWornEdgeOnTheWeld) {
  const Scratch scratch;
  for (const int seed : {169, 368}) {
    const Verdict verdict = trial_of(random_case(seed), scratch / "");
    EXPECT_EQ(verdict.outcome, Outcome::Repaired) << seed << ": " << verdict.reason;
  }
}

TEST(SweepJudge, CatchesWearThatIsNotWelded) {
  const Scratch scratch;
  SweepCase truth = random_case(1);
  for (Vec3& point : truth.deep) point.x += 60;
  EXPECT_EQ(trial_of(truth, scratch / "").outcome, Outcome::WrongPass);
}

}  // namespace
}  // namespace arcmend
