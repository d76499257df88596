#include "geometry/mesh/surfels.h"
#include "geometry/rotation.h"
#include "support/parts.h"
#include "support/support.h"

namespace arcmend {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

constexpr Vec3 up{0, 0, 1};

/// One upright move in the robot's frame, as bead 3 of layer 2.
Toolpath line(Vec3 from, Vec3 to, MoveKind kind = MoveKind::Weld, double speed_m_min = 0.5) {
  return {
      .operations = {
          {.layer = 2, .moves = {{from, up, 10, MoveKind::Travel}, {to, up, speed_m_min, kind}}, .bead = 3}}};
}

std::string problems_of(const Toolpath& toolpath, const CollisionScene& scene = {{}, {}}) {
  std::string text;
  for (const Problem& problem : follow_toolpath(toolpath, {{}, {}}, scene).motion.problems)
    text += message_of(problem);
  return text;
}

TEST(Motion, FindsWhatGoesWrongBetweenTwoGoodPoints) {
  const auto at = [](Vec3 point) { return problems_of(line(point, point + Vec3{1, 0, 0})); };
  EXPECT_EQ(at({900, 0, 300}) + at({900, 0, -400}), "");
  EXPECT_THAT(problems_of(line({900, 0, 300}, {900, 0, -400})),
              HasSubstr("singularity of joint BW at layer 2, bead 3, point 2"));
  EXPECT_EQ(at({450, -700, 300}) + at({450, 700, 300}), "");
  EXPECT_THAT(problems_of(line({450, -700, 300}, {450, 700, 300})),
              HasSubstr("Joint UA would pass its limit of -90°"));
}

TEST(Motion, FailsAWeldThatIsTooFastForAJointAndSlowsAnAirMove) {
  const auto twisting = [](MoveKind kind) {
    Toolpath toolpath = line({800, 400, 300}, {800.2, 400, 300}, kind);
    toolpath.operations[0].moves[1].side = tool_side(up, radians(-20));
    return toolpath;
  };
  EXPECT_THAT(problems_of(twisting(MoveKind::Weld)), HasSubstr("% of its top speed"));
  const auto [air, motion] = follow_toolpath(twisting(MoveKind::Travel), {{}, {}}, {{}, {}});
  EXPECT_THAT(motion.problems, IsEmpty());
  EXPECT_LT(air.operations[0].moves.back().speed_m_min, 0.3);
}

TEST(Motion, SplitsAMoveOnWhichAJointSwingsWidely) {
  const auto [toolpath, motion] =
      follow_toolpath(line({800, -200, 300}, {800, 200, 300}), {{}, {}}, {{}, {}});
  ASSERT_THAT(motion.problems, IsEmpty());
  EXPECT_GT(toolpath.operations[0].moves.size(), 3);
  toolpath.for_each_weld([](const Move& from, const Move& to) {
    EXPECT_THAT(to.joints, testing::Pointwise(testing::DoubleNear(radians(30)), from.joints));
    EXPECT_NEAR(to.to.x, 800, 1e-9);
  });
}

TEST(Collisions, NameBothBodiesOnWeldAndTravelMoves) {
  const auto with = [](MoveKind kind, const Piece& obstacle) {
    Toolpath toolpath = line({800, 300, 300}, {800, 500, 300}, kind);
    toolpath.setup.obstacles = {obstacle};
    return problems_of(toolpath);
  };
  const auto bar_at = [](double height) { return Block{{790, 399, height}, {810, 401, height + 2}}; };
  EXPECT_THAT(with(MoveKind::Weld, piece_of(Body::Fixture, bar_at(340))),
              HasSubstr("The nozzle would hit the fixture at layer 2, bead 3, point 2"));
  EXPECT_THAT(with(MoveKind::Weld, piece_of(Body::Table, bar_at(420))),
              HasSubstr("torch's neck would hit the table"));
  EXPECT_THAT(with(MoveKind::Travel, piece_of(Body::Table, bar_at(302))),
              HasSubstr("wire would hit the table"));
  EXPECT_EQ(with(MoveKind::Weld, piece_of(Body::Table, bar_at(302))), "");
  EXPECT_THAT(
      with(MoveKind::Travel, piece_of(Body::Positioner, Rod{{300, -500, 1050}, {300, 900, 1050}, 30})),
      HasSubstr("forearm would hit the positioner"));
}

TEST(Collisions, CountOnlyTheMetalLaidSoFar) {
  const std::vector<Vec3> spike{{800, 400, 320}};
  Toolpath toolpath = line({800, 300, 300}, {800, 500, 300});
  EXPECT_THAT(problems_of(toolpath, {spike, {}}), HasSubstr("nozzle would hit the part"));
  toolpath.operations[0].beads_before = 1;
  EXPECT_EQ(problems_of(toolpath, {{}, {{}, spike}}), "");
  EXPECT_THAT(problems_of(toolpath, {{}, {spike, {}}}), HasSubstr("nozzle would hit the metal laid so far"));
}

TEST(PartPlacement, LeansClearOfTheWallsOfAPit30MillimetresDeep) {
  const Survey survey = survey_of(PlateRecipe{
      .size = {110, 110}, .loss = [](Vec2 p) { return std::clamp(4 * (22 - norm(p)), 0.0, 30.0); }});
  const Repair repair = plan_job({}, survey);
  EXPECT_TRUE(repair.passes()) << message_of(repair.problems[0]);
  EXPECT_FALSE(repair.toolpath.is_upright());
  EXPECT_FALSE(plan_job({.plan = {.torch = {.greatest_tilt_deg = 0}}}, survey).passes());
}

TEST(PartPlacement, TwistsTheTorchPastAFixtureAsFarAsItMay) {
  const Survey survey = survey_of(dished_plate());
  Job job{.cell = {.fixtures = {{{560, 360, 560}, {720, 440, 640}}}},
          .placement = {.place = Vec3{800, 400, 300}}};
  const Repair twisted = plan_job(job, survey);
  EXPECT_TRUE(twisted.passes());
  EXPECT_TRUE(twisted.toolpath.is_upright());
  job.placement.greatest_twist_deg = job.plan.torch.greatest_tilt_deg = 0;
  EXPECT_THAT(message_of(plan_job(job, survey).problems[0]), HasSubstr("would hit the fixture"));
}

TEST(PartPlacement, PutsThePartOnTheCellsTableForEachRobot) {
  const Survey survey = survey_of(dished_plate());
  const Block table{{-320, 650, 210}, {480, 1250, 250}};
  for (const BuiltInRobot& robot : built_in_robots()) {
    const Repair repair = plan_job({.cell = {.robot = std::string(robot.key), .table = {table}}}, survey);
    EXPECT_TRUE(repair.passes()) << robot.key;
    EXPECT_LT(
        distance(table, repair.toolpath.setup.part_to_robot.to_parent(repair.toolpath.work_frame.origin)),
        50);
    EXPECT_GT(std::ranges::min(repair.motion.samples, {}, &TrajectorySample::margin).margin, radians(12))
        << robot.key;
  }
}

TEST(Torch, KeepsItsPushAndWorkAngles) {
  const Repair repair =
      plan_job({.plan = {.pattern = Pattern::Raster, .torch = {.push_deg = 10, .work_deg = 5}}},
               survey_of(dished_plate()));
  ASSERT_TRUE(repair.passes());
  const Frame work = repair.toolpath.work_frame;
  int moves = 0;
  repair.toolpath.for_each_weld([&](const Move& from, const Move& to) {
    const Vec2 way = work.turn_back(to.to - from.to).xy();
    const Vec3 torch = work.turn_back(to.torch);
    if (norm(way) < 8) return;
    ++moves;
    EXPECT_NEAR(degrees(std::atan2(-dot(torch.xy(), unit(way)), torch.z)), 10, 1);
    EXPECT_NEAR(degrees(std::atan2(cross(unit(way), torch.xy()), torch.z)), 5, 1);
  });
  EXPECT_GT(moves, 5);
}

TEST(Positioner, KeepsThePoolOnTopOfAShaftAndOfACone) {
  for (const Sample sample : {Sample::Shaft, Sample::Cone}) {
    const Survey survey = survey_of(recipe_for(sample), {});
    const auto least_height = [&](const Job& job) {
      const Repair repair = plan_job(job, survey);
      EXPECT_TRUE(repair.passes());
      const auto& setup = repair.toolpath.setup;
      const Axis axis = setup.positioner.value_or(Positioner{}).turn;
      double least = 1;
      repair.toolpath.for_each_weld([&](const Move& /*from*/, const Move& to) {
        least = std::min(least, axis.outward_at(setup.part_at(to.axes).to_parent(to.to)).z);
      });
      return least;
    };
    const Job turning{.placement = {.positioner = PositionerUse::On}};
    EXPECT_GT(least_height(leanest(turning)), 0.999);
    EXPECT_GT(least_height(turning), std::cos(radians(15))) << "it waits, within the flat position";
  }
}

TEST(Positioner, IsChosenUnaskedOnlyWhenNeededAndKeepsToItsTravel) {
  const Survey journal = survey_of(recipe_for(Sample::Journal), {});
  const Repair repair = plan_job({}, journal);
  EXPECT_TRUE(repair.passes());
  EXPECT_THAT(codes_of(repair.problems),
              testing::AllOf(Contains("positioner-chosen"), Not(Contains("needs-positioner"))));
  EXPECT_THAT(message_of(plan_job({.cell = {.positioner_travel_deg = 150}}, journal).problems[0]),
              HasSubstr("Joint G1 would pass its limit"));
  EXPECT_FALSE(plan_job({}, survey_of(part_of_shaft(), {})).toolpath.setup.positioner);
}

TEST(Run, ThatIsDryOrResumedFollowsTheSamePointsInTheRobotsFrame) {
  const Survey survey = survey_of(plate_for(Sample::Plate));
  const Toolpath whole = plan_job({}, survey).toolpath;
  const Toolpath dry = plan_job({.run = {.dry = true}}, survey).toolpath;
  const Operation& last = whole.operations.back();
  const Toolpath rest = plan_job({.run = {last.layer, last.bead}}, survey).toolpath;
  ASSERT_THAT(rest.operations, ElementsAre(testing::Field(&Operation::bead, last.bead)));
  // The whole job first comes back from where it waited.
  const std::size_t back = last.moves.size() - rest.operations[0].moves.size();
  ASSERT_LE(back, 1);
  for (std::size_t k = back; k < last.moves.size(); ++k) {
    const Vec3 tip = whole.tool_in_robot(last.moves[k]).origin;
    EXPECT_LT(distance(rest.tool_in_robot(rest.operations[0].moves[k - back]).origin, tip), 1e-6);
    EXPECT_LT(distance(dry.tool_in_robot(dry.operations.back().moves.at(k)).origin, tip + 10 * up), 1e-6);
  }
  EXPECT_THAT(refusal_of([&] { plan_job({.run = {99}}, survey); }), testing::StartsWith("no-such-start"));
}

TEST(Run, ThatIsDryFailsIfTheRealJobWould) {
  const Job job{.plan = {.torch = {.greatest_tilt_deg = 0}},
                .cell = {.fixtures = {{{795, 395, 310}, {805, 405, 316}}}},
                .placement = {.place = Vec3{800, 400, 300}},
                .run = {.dry = true, .dry_lift = 100}};
  EXPECT_THAT(codes_of(plan_job(job, survey_of(dished_plate())).problems), Contains("collision"));
}

TEST(PartPlacement, WarnsOfAPartSunkIntoItsTable) {
  const Job job{.cell = {.table = {{{600, 200, 200}, {1000, 600, 301}}}},
                .placement = {.place = Vec3{800, 400, 300}}};
  EXPECT_THAT(codes_of(plan_job(job, survey_of(dished_plate())).problems), Contains("part-overlaps"));
}

TEST(Programs, ForABoreBeginAndEndOutsideIt) {
  const Survey survey = survey_of(recipe_for(Sample::Bore), {});
  const Repair repair = plan_job({}, survey);
  ASSERT_TRUE(repair.passes());
  for (const Vec3 end : {repair.toolpath.operations.front().moves.front().to,
                         repair.toolpath.operations.back().moves.back().to})
    EXPECT_GT(distance(end, centre_of(survey.collision_points)),
              distance(survey.collision_points[0], centre_of(survey.collision_points)));
  Toolpath inside = repair.toolpath;
  std::erase_if(inside.operations[0].moves, [](const Move& move) { return move.kind == MoveKind::Travel; });
  EXPECT_FALSE(machine_for({}, inside, survey, 20).starts_in_the_open);
}

TEST(FiveAxisMachine, KeepsTheTipOnItsLineAsTheWristSwings) {
  const Machine machine{.kind = MachineKind::FiveAxis, .settings = {.wrist_offset = 30, .wrist_length = 120}};
  const auto tip_of = [](Vec3 linear, double a, double b) {
    return linear - Vec3{0, 30, -120} +
           Vec3{-120 * std::sin(b), 30 * std::cos(a) + 120 * std::cos(b) * std::sin(a),
                30 * std::sin(a) - 120 * std::cos(b) * std::cos(a)};
  };
  const Move from{.to = {0, 0, 0}, .torch = up};
  const Move to{.to = {10, 0, 0}, .torch = unit(Vec3{0.3, -0.4, 1})};
  AxisValues before = machine.values_for(from, {});
  for (const AxisValues& block : machine.blocks_for(from, to, before)) {
    const Vec3 midway =
        tip_of(mix(before.linear, block.linear, 0.5), (before.a + block.a) / 2, (before.b + block.b) / 2);
    EXPECT_LT(std::hypot(midway.y, midway.z), 0.05);
    before = block;
  }
  EXPECT_LT(distance(tip_of(before.linear, before.a, before.b), to.to), 1e-9);
  EXPECT_NEAR(before.a, std::atan(0.4), 1e-9);
}

TEST(Motion, FailsAnAirMoveThatNoSpeedMakesPossible) {
  Toolpath toolpath = line({800, 400, 300}, {800, 400, 300}, MoveKind::Travel);
  toolpath.operations[0].moves[1].side = tool_side(up, radians(-30));
  EXPECT_THAT(codes_of(follow_toolpath(toolpath, {{}, {}}, {{}, {}}).motion.problems),
              Contains("joint-speed"));
}

TEST(Motion, WarnsOfAFastAirMoveThatItMayNotSlow) {
  Toolpath toolpath = line({800, 400, 300}, {802, 400, 300}, MoveKind::Travel, 30);
  toolpath.operations[0].moves[1].side = tool_side(up, radians(-20));
  const Motion motion = follow_toolpath(toolpath, {{}, {}}, {{}, {}}, {}, {AirMoves::KeepSpeed}).motion;
  EXPECT_THAT(codes_of(motion.problems), testing::Each("air-move-too-fast"));
  EXPECT_THAT(motion.problems, Not(IsEmpty()));
}

/// A shaft with equal dishes at these angles.
TurnedRecipe shaft_with_pits(const std::vector<double>& angles_deg) {
  return {.profile = {{0, -60}, {40, -60}, {40, 60}, {0, 60}}, .loss = [=](Vec3 p) {
            double depth = 0;
            for (const double angle : angles_deg)
              depth +=
                  dish({p.z, 40 * std::remainder(std::atan2(p.y, p.x) - radians(angle), 2 * pi)}, {}, 12, 3);
            return depth;
          }};
}

TEST(Positioner, ItsSpeedCountsInTheCycleTime) {
  const Survey survey = survey_of(shaft_with_pits({0, 180}), {});
  Job job{.placement = {.positioner = PositionerUse::On}};
  const Repair fast = plan_job(job, survey);
  job.cell.positioner_speed_deg_s = 15;
  const Repair slow = plan_job(job, survey);
  const double longer_s = slow.motion.seconds() - fast.motion.seconds();
  EXPECT_GT(longer_s, 5);
  EXPECT_NEAR(slow.estimate.travel_s - fast.estimate.travel_s, longer_s, 0.1);
}

TEST(RepeatedHollows, AreEachNamedAndAreWeldedOncePainted) {
  const TurnedRecipe shaft = shaft_with_pits({0, 120, 240});
  EXPECT_THAT(codes_of(survey_of(shaft, {}).problems),
              ElementsAre("repeated-feature", "repeated-feature", "repeated-feature"));
  SurveySettings settings;
  for (const double angle : {0, 120, 240})
    settings.marks.push_back({MarkKind::Brush, 5, {at_height(37 * heading(radians(angle)), 0)}});
  const Survey painted = survey_of(shaft, settings);
  EXPECT_EQ(painted.damages.size(), 3);
  EXPECT_THAT(codes_of(painted.problems), IsEmpty());
}

}  // namespace
}  // namespace arcmend
