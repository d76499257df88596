#include "robot/path/unwinding.h"
#include "support/parts.h"
#include "support/support.h"
#include "support/urdf_samples.h"

namespace arcmend {
namespace {

using testing::Contains;
using testing::Each;
using testing::Field;

/// A cone of 45° that is worn right round.
TurnedRecipe worn_needle() {
  return {.profile = {{0, 0}, {70, 0}, {70, 30}, {10, 90}, {0, 90}},
          .loss = [](Vec3 p) { return dish({p.z, 40 * std::atan2(p.y, p.x) / 3}, {58, 0}, 14, 3); }};
}

TEST(TwoAxes, BringAnyNormalOfARoundPartStraightUp) {
  const Positioner table = usual_positioner(PositionerKind::TwoAxis, 250, 1)
                               .standing_at(Frame::facing({900, 100, 200}, {0, 0, 1}, {0, 1, 0}), {0, 1, 0});
  Random random(4);
  for (int trial = 0; trial < 200; ++trial) {
    const Vec2 way = heading(random.uniform(-pi, pi));
    const double lean = random.uniform(-2, 2);
    const Vec3 normal = at_height(std::sin(lean) * way, std::cos(lean));
    const ExternalAxes axes =
        table.axes_for(table.face.origin + at_height(random.uniform(10, 300) * way, 50), normal, {});
    EXPECT_NEAR(table.faceplate_at(axes).turn(normal).z, 1, 1e-9);
    EXPECT_NEAR(table.faceplate_at({axes.g1}).turn(at_height(way, 0)).y, 1, 1e-9)
        << "the point goes to the station";
  }
}

TEST(TwoAxes, KeepAConeFlatWhereAChuckCannot) {
  const Survey survey = survey_of(worn_needle(), {});
  Job job{.placement = {.positioner = PositionerUse::On}};
  EXPECT_THAT(codes_of(plan_job(job, survey).problems), Contains("not-flat"));
  const Scratch scratch;
  for (const std::filesystem::path& file :
       {std::filesystem::path(), scratch.write("table.urdf", urdf_positioner())}) {
    job.cell = {.positioner_kind = PositionerKind::TwoAxis, .positioner_file = file};
    const Repair repair = plan_job(job, survey);
    EXPECT_TRUE(repair.passes()) << message_of(repair.problems[0]);
    EXPECT_THAT(repair.positions, Each(Field(&BeadPosition::position, Position::Flat)));
    EXPECT_NEAR(std::abs(degrees(repair.toolpath.operations[0].moves[2].axes.g2)), 45, 3);
  }
}

TEST(Turntable, IsChosenForARingThatIsTooWideToReach) {
  const TurnedRecipe ring{
      .profile = {{920, 0}, {1000, 0}, {1000, 40}, {920, 40}, {920, 0}},
      .loss =
          [](Vec3 p) {
            double depth = 0;
            for (const auto& [angle, radius] : {std::pair(0.0, 14), {1.6, 16}, {3.0, 18}, {4.9, 20}})
              depth += p.z > 30 ? dish(p.xy(), 960 * heading(angle), radius, 3) : 0;
            return depth;
          },
      .spacing = 2};
  const Repair repair = plan_job({}, survey_of(ring, {}));
  ASSERT_TRUE(repair.passes()) << message_of(repair.problems[0]);
  EXPECT_EQ(repair.toolpath.setup.positioner.value_or(Positioner{}).kind, PositionerKind::Turntable);
  EXPECT_THAT(codes_of(repair.problems), Contains("positioner-kind-chosen"));
  EXPECT_THAT(repair.positions, Each(Field(&BeadPosition::position, Position::Flat)));
}

TEST(LocatedPart, MustLieOnThePositionerAndStandsOnATurntableIfUpright) {
  const TurnedRecipe shaft{.profile = {{0, 0}, {40, 0}, {40, 120}, {0, 120}},
                           .loss = [](Vec3 p) { return p.x > 0 ? dish({p.y, p.z}, {0, 80}, 12, 3) : 0; }};
  const Survey survey = survey_of(shaft, {});
  const auto touched = [&](const Frame& pose, const CellSettings& cell) {
    Job job{.cell = cell,
            .placement = {.positioner = PositionerUse::On,
                          .part_points = {{40, 0, 10}, {0, 40, 60}, {-40, 0, 110}, {0, -40, 30}}}};
    for (const Vec3 point : job.placement.part_points) job.placement.touches.push_back(pose.to_parent(point));
    return plan_job(job, survey);
  };
  const CellSettings chuck{.positioner_at = Vec3{1000, -400, 300}};
  const auto lying_at = [&](double height) {
    return codes_of(touched(Frame::facing({1000, -400, height}, {0, 1, 0}), chuck).problems);
  };
  EXPECT_THAT(lying_at(301), testing::Not(Contains("off-positioner")));
  EXPECT_THAT(lying_at(750), Contains("off-positioner"));
  EXPECT_THAT(codes_of(touched(Frame::facing({900, 300, 300}, {1, 0, 0}), {}).problems),
              Contains("axes-assumed"));
  const Positioner upright = touched({{1000, 0, 100}}, {}).toolpath.setup.positioner.value_or(Positioner{});
  EXPECT_EQ(upright.kind, PositionerKind::Turntable);
  EXPECT_GT(upright.turn.direction.z, 0.99);
}

TEST(TurningPart, MayRubOnARestButItsWeldMayNot) {
  const Survey journal = survey_of(recipe_for(Sample::Journal), {});
  Job job{.cell = {.positioner_at = Vec3{1000, -400, 300}}, .placement = {.positioner = PositionerUse::On}};
  const Toolpath free = plan_job(job, journal).toolpath;
  const Vec3 middle = free.setup.part_to_robot.to_parent(free.work_frame.origin);
  job.placement.place = middle;
  const auto rest_at = [&](double from, double to) {
    job.cell.fixtures = {{{980, from, 200}, {1020, to, 300 - (middle.z - 300) - 0.1}}};
    return codes_of(plan_job(job, journal).problems);
  };
  EXPECT_THAT(rest_at(-398, -392), testing::Not(Contains("collision")));
  EXPECT_THAT(rest_at(-398, middle.y + 5), Contains("collision"));
}

TEST(LimitedTravel, BeadsAreSplitAndThePartTurnsBackBetweenThem) {
  const Survey journal = survey_of(recipe_for(Sample::Journal), {});
  const Repair endless = plan_job({}, journal);
  const Repair repair = plan_job({.cell = {.positioner_travel_deg = 200}}, journal);
  ASSERT_TRUE(repair.passes()) << message_of(repair.problems[0]);
  EXPECT_THAT(codes_of(repair.problems), Contains("beads-split"));
  EXPECT_GT(repair.plan.beads.size(), endless.plan.beads.size());
  const Axis axis = repair.toolpath.setup.positioner.value_or(Positioner{}).turn;
  for (const TrajectorySample& sample : repair.motion.samples) {
    ASSERT_LE(std::abs(degrees(sample.axes.g1)), 200);
    ASSERT_GT(axis.outward_at(repair.toolpath.setup.part_at(sample.axes).to_parent(sample.tool.origin)).z,
              0.85)
        << "the torch stays on top";
  }
}

}  // namespace
}  // namespace arcmend
