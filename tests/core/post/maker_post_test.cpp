#include "post/makers/maker_post.h"

#include "base/random.h"
#include "geometry/rotation.h"
#include "io/text.h"
#include "post/makers/post_test.h"
#include "post/reading/compare_programs.h"
#include "support/parts.h"
#include "support/support.h"

namespace arcmend {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

Joints in_radians(Joints joints) {
  for (double& angle : joints) angle = radians(angle);
  return joints;
}

/// An arm with the axes of a built-in one, and other lengths.
Arm arm_like(const char* key, std::array<Vec3, 4> links, const Frame& tool = {}) {
  Robot robot = load_robot(key).value_or(Robot{});
  for (std::size_t k = 0; k < links.size(); ++k) robot.joints[k < 3 ? k : 4].link = links[k];
  return {robot, tool};
}

Frame tool_at(Vec3 tip, double bend_deg) {
  Frame tool = rotation({0, 1, 0}, radians(bend_deg));
  tool.origin = tip;
  return tool;
}

Target target_at(const Arm& arm, Joints degrees) {
  const Joints joints = in_radians(degrees);
  return Controller(arm.robot().make.value_or(Make{}), arm, {}).target_of(arm.posture(joints).tool, joints);
}

/// The flags that the make's writer gives the target, as its reader finds them.
std::vector<double> flags_of(Make make, const Dialect& dialect, const Target& target) {
  const MakerSettings settings;
  const Routine routine{"A", {RobotMove{.role = MoveRole::Joint, .target = target, .speed_m_min = 1}}};
  return read_program(make, joined(dialect.write(routine, {settings}), "\n"), settings).moves.at(0).flags;
}

// The figures of the next four tests are from programs that real controllers wrote.
TEST(Controllers, AYaskawaPoseAgreesWithItsJoints) {
  const Arm arm = arm_like("ar1440", {{{150, 0, 505}, {0, 0, 760}, {1082, 0, 200}, {100, 0, 0}}},
                           tool_at({463.147, -0.981, -88.687}, 45));
  const Target target = target_at(arm, {-84.9304, 19.5322, -9.9436, -52.7696, -38.5375, 79.2120});
  EXPECT_LT(distance(target.pose.origin, Vec3{383.550, -1649.719, -105.735}), 0.01);
  EXPECT_LT(distance(fixed_angles_deg(target.pose), Vec3{-178.5001, 0.5026, -41.4095}), 0.001);
  std::vector<double> rconf(24);
  rconf[0] = 1;
  EXPECT_EQ(flags_of(Make::Yaskawa, inform_dialect(), target), rconf);
}

TEST(Controllers, AFanucPoseAgreesWithItsJoints) {
  const Arm arm(load_robot("m10ia").value_or(Robot{}), tool_at({400, 0, -100}, 45));
  const Target target = target_at(arm, {56.427, 22.519, -55.784 + 22.519, 1.256, -36.323, -147.520});
  EXPECT_LT(distance(fixed_angles_deg(target.pose), Vec3{-0.733, 42.835, -90.577}), 0.005);
  EXPECT_THAT(flags_of(Make::Fanuc, fanuc_dialect(), target), ElementsAre(0, 0, 0, 0, 0, 0));
  EXPECT_NEAR(fixed_angles_deg(Controller(Make::Fanuc, arm, {}).tool_data()).y, -45, 1e-9);
}

TEST(Controllers, AbbAndKukaFlagsAgreeWithTheirJoints) {
  const Arm abb(load_robot("irb2600").value_or(Robot{}), {});
  const Target hung = target_at(abb, {-102.582, 34.7441, -48.7923, 22.0956, -101.14, 108.526});
  EXPECT_THAT(flags_of(Make::Abb, rapid_dialect(), hung), ElementsAre(-2, 0, 1, 1));
  EXPECT_THAT(quaternion_of(hung.pose),
              testing::Pointwise(testing::DoubleNear(1e-4), {0.9563, -0.2575, -0.1272, 0.0545}));

  const Arm kuka = arm_like("kr5arc", {{{350, 0, 675}, {0, 0, 1150}, {1200, 0, -41}, {240, 0, 0}}},
                            tool_at({561.383, -447.299, 344.108}, 180));
  const Target pick = target_at(kuka, {99.550, -86.784, 86.454, 0.040, 90.312, -68.300});
  EXPECT_THAT(flags_of(Make::Kuka, krl_dialect(), pick), ElementsAre(2, 34));
  EXPECT_LT(distance(pick.pose.origin, Vec3{-699.022, -1227.661, 987.959}), 0.05);
  EXPECT_LT(distance(fixed_angles_deg(pick.pose), Vec3{0.0017, -0.0433, -167.8496}), 0.005);
}

TEST(Controllers, AUrPoseAgreesWithItsJoints) {
  const Arm arm(load_robot("ur10e").value_or(Robot{}), {});
  Joints joints{0.649520474, -1.680579676, -1.359608990, 0.828783876, 0.679430131, 3.137743296};
  for (double& angle : joints) angle = degrees(angle);
  const Frame pose = target_at(arm, joints).pose;
  EXPECT_LT(distance(pose.origin, Vec3{624.78863, 141.96495, 977.91618}), 0.001);
  EXPECT_LT(distance(turn_between({}, pose), Vec3{1.189540878, 0.177617055, 1.704344195}), 1e-6);
}

TEST(Controllers, FlagsTellAWristBehindTheBaseAndAnElbowPastItsStretch) {
  const Arm abb(load_robot("irb2600").value_or(Robot{}), {});
  EXPECT_THAT(flags_of(Make::Abb, rapid_dialect(), target_at(abb, {10, -70, -50, 10, 30, 10})),
              ElementsAre(0, 0, 0, 4));
  EXPECT_THAT(flags_of(Make::Abb, rapid_dialect(), target_at(abb, {10, 80, -120, 10, 30, 10})),
              ElementsAre(0, 0, 0, 2));
}

TEST(Controllers, ATouchIsMeasuredFromTheControllersOrigin) {
  const Survey survey = survey_of(dished_plate());
  const Vec3 point = survey.collision_points.at(0);
  for (const auto& [robot, height] : {std::pair("ar1440", 450), {"m10ia", 450}, {"irb2600", 0}}) {
    const Job job{.cell = {.robot = robot},
                  .placement = {.part_points = {point}, .touches = {{1000, 0, -100}}}};
    EXPECT_NEAR(plan_job(job, survey).toolpath.setup.part_to_robot.to_parent(point).z, height - 100, 1e-6);
  }
}

TEST(PostTest, MovesOutForAnArmThatCannotFoldSoFar) {
  Robot robot = load_robot("irb2600").value_or(Robot{});
  robot.joints[2].limits.high = radians(45);
  const WeldProgram program = post_test_program(Arm(robot, tool_at({445, 0, -129}, 44)));
  EXPECT_GT(program.header.tool_in_robot(program.moves()[0]->move).origin.x, 700);
}

class EachMake : public testing::TestWithParam<const char*> {
 protected:
  MakerPost post() const { return {make, *cell.arm(), settings, common}; }

  WeldCell cell{{.robot = GetParam()}, {}};
  Make make = cell.make().value_or(Make{});
  MakerSettings settings;
  CsrSettings common;
  WeldProgram program = post_test_program(*cell.arm());
};

TEST_P(EachMake, PosesOfAnyDirectionReadBack) {
  Random random(5);
  for (const WireAxis axis : {WireAxis::PlusZ, WireAxis::MinusZ, WireAxis::PlusX}) {
    for (int trial = 0; trial < 40; ++trial) {
      WeldProgram turned = program;
      // Quarter turns are where angles and quaternions have their special cases.
      const double angle = trial < 12 ? (trial % 4) * pi / 2 : random.uniform(-pi, pi);
      const Vec3 about = trial < 12 ? std::array<Vec3, 3>{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}}[trial % 3]
                                    : unit(Vec3{random.uniform(-1, 1), random.uniform(-1, 1), 0.3});
      for (ProgramBead& bead : std::span(turned.beads).subspan(1)) {
        for (Instruction& step : bead.instructions) {
          if (auto* to = std::get_if<instruction::MoveTo>(&step)) {
            to->move.torch = rotation(about, angle).turn(to->move.torch);
            to->move.side = rotation(about, angle).turn(to->move.side);
          }
        }
      }
      settings.wire_axis = axis;
      EXPECT_EQ(post().write(turned).parts.size(), 1);
    }
  }
}

TEST_P(EachMake, TheReadBackFindsAnyLineThatIsLost) {
  const ProgramSet programs = post().write(program);
  const bool has_schedules = make != Make::Kuka && make != Make::Ur;
  const Expected expected{make, *cell.arm(), settings,
                          has_schedules ? Schedules{{200, 1}, {160, 2}} : Schedules{}};
  compare_programs(programs, program, expected);
  int tried = 0;
  const std::string& text = programs.parts.at(0).bytes;
  for (const std::string_view word :
       {"MoveL",   "ArcLEnd",    "Stop;",     "WaitTime",   "L P[",  "Weld Start", "Weld End", "PAUSE ;",
        "PAUSE\r", "WAIT 3",     "MOVL",      "ARCON",      "ARCOF", "TIMER T=3",  "LIN ",     "$VEL.CP",
        "HALT",    "WAIT SEC 3", "ShopArcOn", "ShopArcOff", "movep", "popup",      "sleep(3"}) {
    for (std::size_t at = text.find(word); at != std::string::npos; at = text.find(word, at + 1), ++tried) {
      ProgramSet damaged = programs;
      damaged.parts[0].bytes.erase(at, text.find('\n', at) - at);
      EXPECT_THAT(refusal_of([&] { compare_programs(damaged, program, expected); }),
                  HasSubstr("read-back-differs"))
          << word;
    }
  }
  EXPECT_GT(tried, 10);
}

TEST_P(EachMake, ALongJobIsSplitBetweenBeadsWithinTheMakesLimit) {
  const std::vector<ProgramBead> beads = program.beads;
  for (int k = 0; k < 300; ++k) append(program.beads, beads);
  const ProgramSet programs = post().write(program);
  EXPECT_EQ(programs.caller.has_value(), make != Make::Ur);
  const std::map<Make, std::size_t> limits{
      {Make::Abb, 5000}, {Make::Fanuc, 9999}, {Make::Kuka, 5000}, {Make::Yaskawa, 2000}};
  for (const OutputFile& part : programs.parts) {
    EXPECT_TRUE(make == Make::Ur || read_program(make, part.bytes, settings).moves.size() < limits.at(make));
    EXPECT_TRUE(post().wrote(part.name, part.bytes));
  }
}

TEST_P(EachMake, AUsersTextStaysARemark) {
  const std::string hostile = "ñ\"; \r\nMoveL\nHALT'\nPAUSE)!#%\\";
  const std::size_t lines = split(post().write(program).parts.at(0).bytes, '\n').size();
  common.comment = hostile;
  common.name = "END";
  std::get<instruction::Pause>(program.beads[0].instructions.back()).prompt = hostile;
  const std::string text = post().write(program).parts.at(0).bytes;
  EXPECT_EQ(split(text, '\n').size(), lines + 1);
  EXPECT_THAT(text, HasSubstr("n MoveL HALT PAUSE"));
  EXPECT_TRUE(std::ranges::all_of(text, [](unsigned char c) { return c < 127; }));
}

TEST_P(EachMake, WhatIsNotKnownIsRefused) {
  const auto outcome = [&](const auto& change) {
    WeldProgram changed = program;
    change(changed, std::get<instruction::MoveTo>(
                        *std::ranges::find_if(changed.beads[2].instructions, [](const Instruction& step) {
                          const auto* to = std::get_if<instruction::MoveTo>(&step);
                          return to != nullptr && to->arc;
                        })));
    const bool is_refused = codes_of(post().check(changed)).at(0) == "program-not-known";
    EXPECT_EQ(post().write(changed).empty(), is_refused);
    return is_refused;
  };
  EXPECT_EQ(outcome([](WeldProgram& own, auto&) { own.header.setup.positioner = chuck_at({}); }),
            make != Make::Fanuc);
  EXPECT_TRUE(outcome([](auto&, instruction::MoveTo& to) { to.move.shape = MoveShape::ArcVia; }));
  EXPECT_TRUE(outcome([](auto&, instruction::MoveTo& to) { to.move.outputs = 1; }));
  EXPECT_EQ(outcome([](auto&, instruction::MoveTo& to) { to.arc = {180, 19}; }),
            make != Make::Abb && make != Make::Yaskawa);
  EXPECT_TRUE(outcome([](auto&, instruction::MoveTo& to) { to.arc = {200, 23}; }));
  EXPECT_THAT(codes_of(post().check(program)), Contains("tool-assumed"));
}

INSTANTIATE_TEST_SUITE_P(Posts, EachMake, testing::Values("irb2600", "m10ia", "kr5arc", "ar1440", "ur10e"));

}  // namespace
}  // namespace arcmend
