#include <gmock/gmock.h>

#include "job/pipeline.h"
#include "robot/check/motion_sweep.h"
#include "support/support.h"

namespace arcmend {
namespace {

/// The first touch that a sweep of every encounter over every step finds.
std::optional<std::size_t> first_touch(const Repair& repair, const Toolpath& toolpath, const WeldCell& cell) {
  std::vector<Encounter> encounters = encounters_in(cell, toolpath.setup);
  repair.scene->drop_needless(encounters, toolpath.setup, {});
  std::vector<SweepStep> steps;
  for (const TrajectorySample& sample : repair.motion.samples) {
    SweepStep& step = steps.emplace_back(SweepStep{cell.pose_at(sample.joints),
                                                   toolpath.operations[sample.operation].beads_before,
                                                   sample.kind != MoveKind::Travel});
    toolpath.setup.place_carriers(sample.axes, step.pose);
    step.pose[Carrier::Torch] = step.pose[Carrier::Part].after(sample.tool);
  }
  for (const Collision& collision : collisions_along(steps, encounters, *repair.scene, {})) {
    if (collision.margin == 0) return collision.step;
  }
  return std::nullopt;
}

TEST(MotionCheck, ShortCutsHideNoCollisionWithSomethingThatTurns) {
  const Survey survey = survey_of(recipe_for(Sample::Journal));
  const Repair repair = plan_job({}, survey);
  ASSERT_TRUE(repair.toolpath.setup.positioner);
  const std::span<const TrajectorySample> samples = repair.motion.samples;
  ASSERT_GT(samples.size(), 2400);
  EXPECT_TRUE(collisions_of(samples, {}, repair.toolpath, *repair.cell, *repair.scene, {}).empty());

  // A dog on the part, out where the torch's neck passes late in the job.
  for (const double share : {0.3, 0.6, 0.9}) {
    const TrajectorySample& late = *std::ranges::find(
        samples.subspan(static_cast<std::size_t>(share * static_cast<double>(samples.size()))),
        MoveKind::Weld, &TrajectorySample::kind);
    const Vec3 at = late.tool.to_parent({-110, 0, 0});
    Toolpath toolpath = repair.toolpath;
    toolpath.setup.obstacles.push_back(
        piece_of(Body::Fixture, Block{at - Vec3{2, 2, 2}, at + Vec3{2, 2, 2}}, Carrier::Part));
    const std::vector<Collision> found =
        collisions_of(samples, {}, toolpath, *repair.cell, *repair.scene, {});
    const auto touch = std::ranges::find(found, 0, &Collision::margin);
    ASSERT_NE(touch, found.end());
    EXPECT_EQ(touch->step, first_touch(repair, toolpath, *repair.cell));
  }
}

TEST(MotionCheck, OnlyAStepThatIsExactlySharedIsNotSweptAgain) {
  const Survey survey = survey_of(dished_plate());
  const Repair repair = plan_job({}, survey);
  const auto collides = [&](const std::vector<TrajectorySample>& samples) {
    return !collisions_of(samples, repair.motion.samples, repair.toolpath, *repair.cell, *repair.scene, {})
                .empty();
  };
  EXPECT_FALSE(collides(repair.motion.samples));
  for (const std::size_t k :
       {std::size_t{0}, repair.motion.samples.size() / 2, repair.motion.samples.size() - 1}) {
    std::vector<TrajectorySample> samples = repair.motion.samples;
    samples[k].tool.origin = repair.toolpath.work_frame.to_parent({25, 0, -30});
    EXPECT_TRUE(collides(samples)) << k;
  }
}

TEST(MotionCheck, AGreaterSafetyDistanceNeverLowersAMarginOfTheArm) {
  std::vector<double> before;
  for (const double distance : {0.0, 3.0, 20.0, 50.0}) {
    const WeldCell cell({.safety_distance = distance}, {});
    before.resize(cell.self_pairs().size());
    for (std::size_t k = 0; k < before.size(); ++k)
      EXPECT_GE(cell.self_pairs()[k].margin, std::exchange(before[k], cell.self_pairs()[k].margin));
  }
  EXPECT_EQ(std::ranges::max(before), 50);
}

}  // namespace
}  // namespace arcmend
