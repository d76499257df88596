#include <gtest/gtest.h>
#include <utility>

#include "io/text.h"
#include "job/post_processors.h"
#include "post/gcode/gcode.h"
#include "report/toolpath_csv.h"
#include "robot/path/arc_fit.h"
#include "support/property.h"
#include "support/support.h"

namespace arcmend {
namespace {

using testing::EndsWith;
using testing::HasSubstr;
using testing::StartsWith;

constexpr Vec3 up{0, 0, 1};
constexpr std::tm morning{.tm_min = 30, .tm_hour = 9, .tm_mday = 21, .tm_mon = 11, .tm_year = 126};

Toolpath one_bead() {
  Toolpath toolpath{.setup = {.part_to_robot = {{900, 0, 300}}}};
  toolpath.operations.push_back({DamageId{1},
                                 1,
                                 {200, 19.754},
                                 {160, 18.49},
                                 {{{0, 0, 30}, up, 10, MoveKind::Travel},
                                  {{0, 0, 0}, up, 2, MoveKind::Approach},
                                  {{40, 0, 0}, up, 0.5, MoveKind::Weld},
                                  {{80, 0, 0}, up, 0.45, MoveKind::Weld},
                                  {{80, 0, 30}, up, 2, MoveKind::Lift}},
                                 120,
                                 true});
  return toolpath;
}

TEST(Csr, HasTheExactBytes) {
  const ProgramSet programs = write_csr(weld_program_of(one_bead()), {}, morning);
  ASSERT_EQ(programs.parts.size(), 1);
  EXPECT_FALSE(programs.caller);
  EXPECT_THAT(programs.parts[0].bytes, StartsWith(R"([Description]
Robot, TM1400(G3)
Comment, Placement only proposed
SubComment1,
SubComment2,
Mechanism, 1(0000)
Tool, 1:TOOL01
Creator, ArcMend
User coordinates, None
Create, 2026, 12, 21, 09, 30, 00
Update, 2026, 12, 21, 09, 30, 00
Original,
Edit, 0

[Pose]
/Name, Type, X, Y, Z, U, V, W
P1, AU, 900.000, 0.000, 330.000, 180, 0, 180
P2, AU, 900.000, 0.000, 300.000, 180, 0, 180
P3, AU, 940.000, 0.000, 300.000, 180, 0, 180
P4, AU, 980.000, 0.000, 300.000, 180, 0, 180
P5, AU, 980.000, 0.000, 330.000, 180, 0, 180

[Variable]
LB, LB001, , 0
)"));
  EXPECT_THAT(programs.parts[0].bytes, EndsWith(R"(LR, LR005, , 0

[Command]
TOOL, 1:TOOL01
REM, Layer 1 damage 1 bead 1
MOVEL, P1, 10.00, m/min, 0, N
MOVEL, P2, 2.00, m/min, 0, W
ARC-SET, 200, 19.8, 0.50
ARC-ON, ArcStart1.rpg, 0
MOVEL, P3, 0.50, m/min, 0, W
ARC-SET, 200, 19.8, 0.45
MOVEL, P4, 0.45, m/min, 0, N
CRATER, 160, 18.5, 0.50
ARC-OFF, ArcEnd1.rpg, 0
DELAY, 3
MOVEL, P5, 2.00, m/min, 0, N
REM, Cooling by estimate
DELAY, 99
DELAY, 21
PAUSE, Layer 1 done
)"));
}

TEST(Programs, GiveTheDirectionOfATorchThatTilts) {
  Toolpath toolpath = one_bead();
  toolpath.operations[0].moves[2].torch = {0, -0.6, 0.8};
  toolpath.operations[0].moves[3].torch = {0.6, 0, 0.8};
  toolpath.operations[0].moves[3].side = {0.8, 0, -0.6};
  EXPECT_THAT(write_csr(weld_program_of(toolpath), {}, morning).parts[0].bytes,
              HasSubstr(R"(/Name, Type, X, Y, Z, X1, X2, X3, Z1, Z2, Z3
P1, AV, 900.000, 0.000, 330.000, 0.00000, 0.00000, -1.00000, 1.00000, 0.00000, 0.00000
P2, AV, 900.000, 0.000, 300.000, 0.00000, 0.00000, -1.00000, 1.00000, 0.00000, 0.00000
P3, AV, 940.000, 0.000, 300.000, 0.00000, 0.60000, -0.80000, 1.00000, 0.00000, 0.00000
P4, AV, 980.000, 0.000, 300.000, -0.60000, 0.00000, -0.80000, 0.80000, 0.00000, -0.60000
)"));
  EXPECT_THAT(
      write_gcode(weld_program_of(toolpath), {.kind = MachineKind::Tilting}),
      HasSubstr(
          "G1 X40.000 Y0.000 Z0.000 A36.870 B0.000 F500\nG1 X80.000 Y0.000 Z0.000 A0.000 B36.870 F450\n"));
}

TEST(Csr, SplitsBetweenBeadsByCommandsAndByBytes) {
  Toolpath toolpath = one_bead();
  toolpath.operations.resize(4000, toolpath.operations[0]);
  for (const int max_commands : {5000, 1'000'000}) {
    const ProgramSet programs = write_csr(weld_program_of(toolpath), {max_commands}, morning);
    ASSERT_GE(programs.parts.size(), 2);
    std::string calls;
    std::ptrdiff_t beads = 0;
    for (const OutputFile& part : programs.parts) {
      const std::vector<std::string_view> commands =
          split(trimmed(std::string_view(part.bytes).substr(part.bytes.find("TOOL, 1"))), '\n');
      EXPECT_LE(commands.size(), max_commands);
      EXPECT_LE(part.bytes.size(), 1'500'000);
      EXPECT_EQ(commands[2], "MOVEL, P1, 10.00, m/min, 0, N");
      beads += std::ranges::count(commands, "ARC-OFF, ArcEnd1.rpg, 0");
      calls += "CALL, " + part.name.substr(0, part.name.size() - 4) + ".rpg\n";
    }
    EXPECT_EQ(beads, 4000);
    EXPECT_THAT(programs.caller.value_or(OutputFile{}).bytes, EndsWith(calls));
  }
}

TEST(Gcode, HasTheExactMoves) {
  EXPECT_THAT(write_gcode(weld_program_of(one_bead()), {}), EndsWith(R"(G0 Z30.000
(Layer 1, damage 1: 200 A, 19.8 V)
(Bead 1)
G0 X0.000 Y0.000 Z30.000
G1 X0.000 Y0.000 Z0.000 F2000
M3 S200
G1 X40.000 Y0.000 Z0.000 F500
G1 X80.000 Y0.000 Z0.000 F450
S160
G4 P0.5
M5
G4 P3
G1 X80.000 Y0.000 Z30.000 F2000
G4 P120
(MSG, Layer 1 done)
M0 (Layer 1 done)
M2
)"));
}

TEST(Gcode, AWeaveChangesItsCurrentWithoutAStop) {
  Toolpath toolpath = one_bead();
  toolpath.operations[0].moves[3].arc = {170, 18.8};
  toolpath.operations[0].moves[3].seam_speed_m_min = 0.4;
  const WeldProgram program = weld_program_of(toolpath);
  EXPECT_THAT(write_gcode(program, {}),
              testing::AllOf(HasSubstr("M68 E0 Q200\nM3"), HasSubstr("M67 E0 Q170\nG1"),
                             HasSubstr("M68 E0 Q160\n"), testing::Not(HasSubstr("S170"))));
  EXPECT_THAT(codes_of(gcode_problems(program, {.settings = {.arc_set = "S{current}"}})),
              testing::ElementsAre("gcode-stops"));
}

TEST(Gcode, TheLinearAxesDoNotCreepWhileThePartTurns) {
  const auto around = [](double angle, double radius, MoveKind kind) {
    const Vec3 out{0, std::sin(angle), std::cos(angle)};
    return Move{.to = radius * out, .torch = out, .speed_m_min = 0.5, .kind = kind, .normal = out};
  };
  const Toolpath toolpath{
      .operations = {{.moves = {around(0, 80, MoveKind::Travel), around(0, 60, MoveKind::Approach),
                                around(0.2, 60.001, MoveKind::Weld), around(0.4, 60.1, MoveKind::Weld),
                                around(0.4, 80, MoveKind::Lift)}}}};
  EXPECT_THAT(write_gcode(weld_program_of(toolpath), {.kind = MachineKind::Rotary}),
              testing::AllOf(HasSubstr("Z60.000 A11.459"), HasSubstr("Z60.100 A22.918")));
}

TEST(ToolpathCsv, HasARowForEachMove) {
  EXPECT_EQ(write_toolpath_csv({}), "x,y,z,i,j,k,speed_m_min,current_a,arc,layer,damage,circular,bead\n");
  EXPECT_THAT(write_toolpath_csv(weld_program_of(one_bead())),
              HasSubstr("\n0.000,0.000,0.000,0.000000,0.000000,1.000000,2.00,0,0,1,1,0,1\n"
                        "40.000,0.000,0.000,0.000000,0.000000,1.000000,0.50,200,1,1,1,0,1\n"));
}

TEST(ArcFit, WritesACircleAsTwoArcs) {
  Toolpath toolpath = one_bead();
  std::vector<Move>& moves = toolpath.operations[0].moves;
  moves.resize(2);
  for (int k = 1; k <= 40; ++k)
    moves.push_back({at_height(Vec2{-20, 0} + 20 * heading(k * pi / 20), 0), up, 0.5, MoveKind::Weld});
  moves.push_back({{0, 0, 30}, up, 2, MoveKind::Lift});
  moves = with_arcs(moves, {}, {});
  EXPECT_EQ(moves.size(), 7);
  EXPECT_THAT(write_gcode(weld_program_of(toolpath), {}), HasSubstr(" I-20.0000 J0.0000 F500\nG3 "));
  EXPECT_THAT(
      write_csr(weld_program_of(toolpath), {}, morning).parts[0].bytes,
      HasSubstr(
          "MOVEC, P2, 2.00, m/min, 0, W\nARC-SET, 200, 19.8, 0.50\nARC-ON, ArcStart1.rpg, 0\n"
          "MOVEC, P3, 0.50, m/min, 0, W\nMOVEC, P4, 0.50, m/min, 0, W\nMOVEL, P4, 0.50, m/min, 0, W\n"
          "MOVEC, P4, 0.50, m/min, 0, W\nMOVEC, P5, 0.50, m/min, 0, W\nMOVEC, P6, 0.50, m/min, 0, N\n"));
}

TEST(ArcFit, KeepsALineBetweenTwoArcsStraight) {
  Toolpath toolpath = one_bead();
  std::vector<Move>& moves = toolpath.operations[0].moves;
  moves.resize(2);
  moves.insert(moves.end(), {{{10, 10, 0}, up, 0.5, MoveKind::Weld, MoveShape::ArcVia},
                             {{0, 20, 0}, up, 0.5, MoveKind::Weld, MoveShape::ArcEnd},
                             {{-50, 20, 0}, up, 0.5, MoveKind::Weld},
                             {{-60, 30, 0}, up, 0.5, MoveKind::Weld, MoveShape::ArcVia},
                             {{-50, 40, 0}, up, 0.5, MoveKind::Weld, MoveShape::ArcEnd},
                             {{-50, 40, 30}, up, 2, MoveKind::Lift}});
  EXPECT_THAT(write_csr(weld_program_of(toolpath), {}, morning).parts[0].bytes,
              HasSubstr("MOVEC, P4, 0.50, m/min, 0, W\nMOVEL, P5, 0.50, m/min, 0, W\n"
                        "MOVEC, P5, 0.50, m/min, 0, W\nMOVEC, P6, 0.50, m/min, 0, W\n"));
}

PROPERTY(ArcFit, KeepsItsTolerance) {
  Random random(seed);
  std::vector<Move> moves{{}};
  Polyline line{{}};
  double angle = 0;
  double bend = 0.1;
  for (int k = 0; k < 150; ++k) {
    if (random.uniform(0, 1) < 0.08) bend = random.normal(0.15);
    line.push_back(line.back() + 2 * heading(angle += bend));
    moves.push_back({at_height(line.back(), 0), up, 0.5, MoveKind::Weld});
  }
  const std::vector<Move> fitted = with_arcs(moves, {}, {});
  ASSERT_TRUE(fitted.size() < moves.size() && fitted.back().to == moves.back().to);
  for (std::size_t k = 1; k + 1 < fitted.size(); ++k) {
    if (fitted[k].shape != MoveShape::ArcVia) continue;
    const Vec2 centre =
        circle_centre(fitted[k - 1].to.xy(), fitted[k].to.xy(), fitted[k + 1].to.xy()).value_or(Vec2{});
    for (int step = 0; step <= 20; ++step) {
      const Vec2 chord = mix(fitted[k - 1].to.xy(), fitted[k].to.xy(), step / 20.0);
      const Vec2 on_arc = centre + distance(centre, fitted[k].to.xy()) * unit(chord - centre);
      ASSERT_TRUE(nearest_on(line, on_arc).distance < 0.105);
    }
  }
}

TEST(Toolpath, LaysThePartFlatAndTravelsAboveEverything) {
  PlateRecipe recipe = dished_plate();
  recipe.loss = [](Vec2 p) {
    return dish(p, {3, -2}, 18, 5) - dish(p, {-30, 25}, 6, 30);
  };  // With a lug 30 mm high.
  const Toolpath toolpath =
      plan_job({.placement = {.place = Vec3{900, 0, 300}}, .errands = {.parking = Parking::InPlace}},
               survey_of(recipe))
          .toolpath;
  ASSERT_FALSE(toolpath.operations.empty());
  for (const Operation& operation : toolpath.operations) {
    const auto in_robot = [&](std::size_t k) {
      return toolpath.setup.part_to_robot.to_parent(operation.moves[k].to);
    };
    const std::size_t last = operation.moves.size() - 1;
    EXPECT_NEAR(toolpath.setup.part_to_robot.turn(operation.moves[0].torch).z, 1, 1e-9);
    EXPECT_NEAR(in_robot(0).z, 300 + 30 + 20, 0.5);
    EXPECT_NEAR(in_robot(last).z, in_robot(0).z, 1e-9);
    EXPECT_NEAR(
        distance(in_robot(0).xy(), in_robot(1).xy()) + distance(in_robot(last).xy(), in_robot(last - 1).xy()),
        0, 1e-9);
    EXPECT_LT(distance(in_robot(1), Vec3{900, 0, 300}), 22);
  }
}

TEST(Estimate, StopsForPreheatAndWarnsOfABeadThatOverheatsThePart) {
  const Survey survey = survey_of(dished_plate());
  Job job{.heat = {.steel = BaseSteel::LowAlloy, .part_mass_kg = 1}};
  const Repair hot = plan_job(job, survey);
  EXPECT_THAT(write_csr(weld_program_of(hot.toolpath), {}, morning).parts[0].bytes,
              HasSubstr("TOOL, 1:TOOL01\nPAUSE, Preheat to 250 C\n"));
  EXPECT_THAT(write_gcode(weld_program_of(hot.toolpath), {}), HasSubstr("M0 (Preheat to 250 C)"));
  const auto warning = std::ranges::find(hot.problems, ProblemCode::Overheats, &Problem::code);
  ASSERT_NE(warning, hot.problems.end());
  job.plan.longest_arc_minutes = std::get<double>(warning->figures[2]);
  EXPECT_THAT(codes_of(plan_job(job, survey).problems), testing::Not(testing::Contains("overheats")));
}

TEST(Estimate, AddsUpWireTimeCoolingAndCost) {
  const Survey survey = survey_of(dished_plate());
  const Repair repair = plan_job(
      {.bead = {.efficiency_pct = 100}, .heat = {.greatest_interpass_c = 60}, .costs = {10, 3, 0, 60}},
      survey);
  const Estimate& estimate = repair.estimate;
  EXPECT_NEAR(estimate.wire_kg, repair.validation.total.volume_mm3 * 7.85e-6, 1e-9);
  EXPECT_NEAR(repair.validation.total.heat_j, 0.8 * 19.754 * 200 * estimate.arc_s,
              0.001 * repair.validation.total.heat_j);
  EXPECT_NEAR(estimate.cost.value_or(0), 3 * estimate.wire_kg + estimate.cycle_s() / 60, 1e-9);
  EXPECT_GT(estimate.cooling_s, 60);
  EXPECT_EQ(repair.toolpath.operations.back().cooling_s, 0);
  const Repair heavy = plan_job({.heat = {.preheat_c = 100,
                                          .least_interpass_c = 150,
                                          .greatest_interpass_c = 700,
                                          .part_mass_kg = 500}},
                                survey);
  EXPECT_EQ(heavy.estimate.cooling_s, 0);
  EXPECT_FALSE(heavy.estimate.cost);
  EXPECT_THAT(codes_of(heavy.problems), testing::Contains("reheat-needed"));
}

TEST(WeldProgram, StrikesAndEndsTheArcRoundTheWeldedMoves) {
  using namespace instruction;
  const WeldProgram program = weld_program_of(one_bead());
  bool is_burning = false;
  int strikes = 0;
  for (const Instruction& step : program.beads.at(0).instructions) {
    if (std::holds_alternative<ArcOn>(step)) strikes += std::exchange(is_burning, true) ? 100 : 1;
    if (std::holds_alternative<ArcOff>(step)) is_burning = false;
    const auto* to = std::get_if<MoveTo>(&step);
    EXPECT_TRUE(to == nullptr || is_burning == (to->move.kind == MoveKind::Weld));
    EXPECT_FALSE(is_burning && (std::holds_alternative<Wait>(step) || std::holds_alternative<Pause>(step)));
  }
  EXPECT_EQ(strikes, 1);
  EXPECT_FALSE(is_burning);
  const WeldProgram dry = weld_program_of(dry_run_of(one_bead(), 10));
  EXPECT_EQ(dry.beads.at(0).instructions.size(), dry.moves().size());
}

TEST(PostProcessors, KnowTheirOwnFilesAndNoOthers) {
  const WeldCell cell({}, {});
  const PostProcessors posts = post_processors_for({}, cell, {});
  ASSERT_EQ(posts.size(), 2);
  for (const auto& writer : posts) {
    const ProgramSet set = writer->write(weld_program_of(one_bead()));
    const OutputFile file = set.gcode ? *set.gcode : set.parts.at(0);
    for (const auto& post : posts)
      EXPECT_EQ(post->wrote(file.name, file.bytes.substr(0, 512)), post == writer);
    EXPECT_FALSE(writer->wrote(file.name, "written by hand"));
  }
}

}  // namespace
}  // namespace arcmend
