#include <fstream>

#include "support/command_line.h"
#include "support/parts.h"

namespace arcmend {
namespace {

namespace fs = std::filesystem;
using nlohmann::json;
using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

class RobotCommands : public CommandLine {
 protected:
  json check(Words flags = {}, int exit_code = 0) {
    flags.insert(flags.begin(), {"check", (folder / "Repair.csr").string(), "--json"});
    EXPECT_EQ(run(flags), exit_code) << out << error;
    return json::parse(out);
  }

  std::string program(const std::string& name = "Repair.csr") const { return read_file(folder / name); }

  void expect_check_agrees_with_plan() {
    const json checked = check({"--scan", folder / "job.arcmend"});
    EXPECT_EQ(checked["arc_starts"], report()["arc_starts"]);
    EXPECT_EQ(checked["poses"], report()["points"]);
    EXPECT_NEAR(checked["weld_length_m"].get<double>() / report()["weld_length_m"].get<double>(), 1, 0.005);
    EXPECT_NEAR(checked["stock"]["mean_mm"].get<double>(), report()["stock"]["mean_mm"].get<double>(), 0.05);
  }
};

TEST_F(RobotCommands, WriteOnlyAReportOfWhatIsOutOfReach) {
  EXPECT_EQ(plan(scan, {"--place", "2500,0,300"}), 1);
  EXPECT_THAT(error, HasSubstr("Layer 1, bead 1, point 1 is out of the robot's reach"));
  EXPECT_EQ(report()["problems"][0]["code"], "out-of-reach");
  EXPECT_THAT(files_in(folder), ElementsAre("job.arcmend", "report.html", "report.json", "toolpath.csv"));
  EXPECT_EQ(plan(scan, {"--place", "2500,0,300", "--force"}), 1);
  EXPECT_EQ(check({}, 1)["problems"][0]["code"], "out-of-reach");
}

TEST_F(RobotCommands, CheckTheirOwnProgramsInEachPoseTypeAndInParts) {
  for (const auto& [type, heading] : {std::pair("au", "X, Y, Z, U, V, W\nP1, AU"),
                                      {"av", "Z3\nP1, AV"},
                                      {"aj", "RT, UA, FA, RW, BW, TW\nP1, AJ"}}) {
    ASSERT_EQ(plan(scan, {"--poses", type, "--push-angle", "8"}), 0) << error;
    EXPECT_THAT(program(), HasSubstr(heading));
    expect_check_agrees_with_plan();
  }
  ASSERT_EQ(plan(scan, {"--max-commands", "100"}), 0) << error;
  EXPECT_THAT(program(), HasSubstr("CALL, Repair002.rpg"));
  expect_check_agrees_with_plan();
}

TEST_F(RobotCommands, TurnAShaftWithCoordinatedMoves) {
  scan = scratch.write("shaft.stl", part_of_shaft());
  ASSERT_EQ(plan(scan, {"--positioner"}), 0) << error;
  EXPECT_THAT(program(), AllOf(HasSubstr("Mechanism, 1(0001)"), HasSubstr(", G1\n"), HasSubstr("MOVEL, P1,"),
                               HasSubstr("MOVEL+, P2,")));
  EXPECT_THAT(program("toolpath.csv"), HasSubstr(",j6,g1\n"));
  EXPECT_EQ(report()["positioner"]["axis"], json({0, 1, 0}));
  expect_check_agrees_with_plan();
  ASSERT_EQ(plan(folder / "job.arcmend", {"--no-positioner"}), 0) << error;
  EXPECT_TRUE(report()["positioner"].is_null());
}

TEST_F(RobotCommands, GuessWhereThePartLayUnderAStrangersProgram) {
  scan = scratch.write("plate.stl", plate_for(Sample::Plate));
  ASSERT_EQ(plan(scan, {"--turn", "130"}), 0) << error;
  const json planned = report();
  fs::remove(folder / "report.json");
  const json checked = check({"--scan", scan, "--allowance", "0"});
  EXPECT_THAT(checked["problems"].dump(), HasSubstr("placement-guessed"));
  EXPECT_NEAR(checked["stock"]["mean_mm"].get<double>(), planned["stock"]["mean_mm"].get<double>(), 0.2);
  EXPECT_NEAR(checked["part_to_robot"][0][0].get<double>(), planned["part_to_robot"][0][0].get<double>(),
              0.03);
}

TEST_F(RobotCommands, LocateThePartAndSayHowWell) {
  ASSERT_EQ(plan(scan), 0);
  EXPECT_THAT(program(), HasSubstr("Placement only proposed"));
  scan = scratch.write("level.stl", PlateRecipe{.loss = dished_plate().loss});
  const auto touch = [&](const char* readings) {
    return plan(scan, {"--touch-part", "0,0,0,60,0,0,0,40,0", "--touch-robot", readings});
  };
  ASSERT_EQ(touch("800,300,200,800,360.2,200,760,300,200"), 0) << error;
  EXPECT_NEAR(report()["placement"]["residual_mm"].get<double>(), 0.1, 0.05);
  EXPECT_NEAR(report()["part_to_robot"][1][0].get<double>(), 1, 1e-4);
  EXPECT_THAT(program() + out, AllOf(HasSubstr("Located by touches"), Not(HasSubstr("proposed"))));
  EXPECT_EQ(touch("800,300,200,800,380,200,760,300,200"), 1);
  EXPECT_THAT(error, HasSubstr("touches do not fit"));
  EXPECT_EQ(touch("800,300,200"), 2);
  EXPECT_EQ(touch("800,300,200,800,360,210,760,300,200"), 0);
  EXPECT_THAT(out, HasSubstr("9° off level"));
  EXPECT_EQ(plan(scan, {"--touch-part", "0,0,300", "--touch-robot", "800,300,200"}), 2);
  ASSERT_EQ(plan(scan, {"--touch-part", "10,0,0", "--touch-robot", "800,300,200"}), 0) << error;
  EXPECT_EQ(report()["placement"]["location"], "one-point");
}

TEST_F(RobotCommands, NameDryAndResumedRunsApart) {
  ASSERT_EQ(plan(scan, {"--dry-run"}), 0) << error;
  EXPECT_THAT(program("RepairDry.csr"), AllOf(Not(HasSubstr("ARC-")), Not(HasSubstr(", W\nMOVE"))));
  EXPECT_THAT(program("weld.ngc"), Not(HasSubstr("M3")));
  ASSERT_EQ(plan(scan, {"--from-layer", "2", "--name", "Eje"}), 0) << error;
  EXPECT_THAT(program("EjeL2B1.csr"), AllOf(HasSubstr("REM, Layer 2 "), Not(HasSubstr("Layer 1 "))));
  EXPECT_FALSE(fs::exists(folder / "RepairDry.csr"));
  EXPECT_EQ(run({"check", folder / "EjeL2B1.csr", "--scan", scan}), 0) << error;
}

TEST_F(RobotCommands, KeepACellWithItsOwnRobotAndControllerNames) {
  std::string robot(built_in_robots()[0].text);
  robot.replace(robot.find("Panasonic"), 9, "Our");
  const fs::path cell = scratch / "shop.arccell";
  ASSERT_EQ(run({"cell", "--out", cell, "--robot", scratch.write("our.json", robot), "--work-table",
                 "600,100,100,1000,600,140", "--tool-number", "3", "--tool-name", "Mig", "--arc-start",
                 "Start9", "--edit", "locked", "--creator", "Taller Ñuñoa"}),
            0)
      << error;
  ASSERT_EQ(plan(scan, {"--cell", cell, "--tool-number", "4", "--comment", "Eje, nº 2"}), 0) << error;
  EXPECT_EQ(report()["robot"]["name"], "Our TM-1400");
  EXPECT_THAT(program(),
              HasSubstr("Comment, Eje n 2\nSubComment1, Placement only proposed\nSubComment2, Written by "
                        "ArcMend\nMechanism, 1(0000)\nTool, 4:Mig\nCreator, Taller Nunoa\n"));
  EXPECT_THAT(program(), AllOf(HasSubstr("Edit, 2\n"), HasSubstr("ARC-ON, Start9.rpg")));
  const std::string moves = program("toolpath.csv");
  ASSERT_EQ(plan(folder / "job.arcmend"), 0) << error;
  EXPECT_EQ(program("toolpath.csv"), moves);
  EXPECT_EQ(plan(scan, {"--cell", folder / "job.arcmend"}), 2);
  EXPECT_EQ(plan(scan, {"--tool-name", "a,b"}), 2);
}

TEST_F(RobotCommands, WriteGcodeThatLinuxCncAcceptsForEachMachine) {
  scan = scratch.write("shaft.stl", part_of_shaft());
  for (const std::string machine : {"three-axis", "rotary", "tilting", "five-axis"}) {
    ASSERT_EQ(plan(scan, {"--machine", machine, "--wrist-length", "120", "--arc-on",
                          "M64 P0|G4 P0.3 (at {voltage} V)", "--arc-off", "M65 P0"}),
              0)
        << error;
    EXPECT_EQ(report()["gcode_machine"], machine);
    EXPECT_THAT(program("weld.ngc"),
                AllOf(HasSubstr("\nM64 P0\nG4 P0.3 (at 19.8 V)\nG1 "), Not(HasSubstr("M5"))));
    EXPECT_THAT(interpreted_gcode(), AllOf(HasSubstr("SET_AUX_OUTPUT_BIT(0)"), HasSubstr("PROGRAM_END")))
        << machine;
  }
  EXPECT_EQ(plan(scan, {"--machine", "five-axis", "--machine-travel", "875,40,100"}), 1);
  EXPECT_THAT(error, HasSubstr("of travel in Y"));
  for (const char* lines : {"G0 Z-5", "M3|M2", "M3 (a))", ""})
    EXPECT_EQ(plan(scan, {"--arc-on", lines}), 2) << lines;
}

TEST_F(RobotCommands, FailAThreeAxisMachineWhereTheTorchMustLean) {
  EXPECT_EQ(plan(scratch.write("well.stl", plate_with_well()), {"--machine", "three-axis"}), 1);
  EXPECT_THAT(error, HasSubstr("three-axis machine cannot weld"));
}

TEST_F(RobotCommands, WarnOfAnOddVoltageAndOfAnotherTool) {
  ASSERT_EQ(plan(scan, {"--tool-number", "2"}), 0);
  std::string text = program();

  for (std::size_t at = text.find("19.8,"); at != std::string::npos; at = text.find("19.8,"))
    text.erase(at + 2, 1);
  scratch.write("out/Repair.csr", text);
  EXPECT_THAT(check()["problems"].dump(), AllOf(HasSubstr("voltage-odd"), HasSubstr("other-tool")));
}

TEST_F(RobotCommands, WriteTheDtpsTest) {
  ASSERT_EQ(run({"dtps-test", "--out", folder}), 0) << error;
  EXPECT_THAT(files_in(folder), ElementsAre("TestAU.csr", "TestAV.csr"));
  ASSERT_EQ(run({"check", folder / "TestAV.csr", "--json"}), 0) << out;
  EXPECT_NEAR(json::parse(out)["weld_length_m"].get<double>(), (40 * pi + 100) / 1000, 0.0005);
}

TEST_F(CommandLine, WritesAWeaveWithTriggersThatReadsBack) {
  ASSERT_EQ(plan(scan, {"--weave", "trapezoid", "--weave-output", "5", "--weave-current", "170"}), 0);
  const std::string program = read_file(folder / "Repair.csr");
  for (const char* line : {"REM, Seam speed 0.", "OUT, o1#(5:), ON\nARC-SET, 170, 18.8, ",
                           "OUT, o1#(5:), OFF\nARC-SET, 200, 19.8, "})
    EXPECT_THAT(program, testing::HasSubstr(line));
  EXPECT_GT(program.rfind("OFF\n"), program.rfind(", ON\n"));
  EXPECT_THAT(read_file(folder / "toolpath.csv"), testing::HasSubstr(",seam_speed_m_min"));
  EXPECT_THAT(interpreted_gcode(), testing::HasSubstr("SET_MOTION_OUTPUT_BIT(5)"));
  const nlohmann::json planned = report();
  ASSERT_EQ(run({"check", folder / "Repair.csr", "--scan", scan, "--json"}), 0);
  const nlohmann::json checked = nlohmann::json::parse(out);
  EXPECT_EQ(checked["problems"].size(), 0);
  EXPECT_NEAR(checked["weld_length_m"], planned["weld_length_m"], 0.002);
  EXPECT_NEAR(checked["stock"]["least_mm"], planned["stock"]["least_mm"], 0.02);
}

TEST_F(CommandLine, WritesNoRobotProgramWithoutAKnownMake) {
  const std::string makeless = (scratch / "arm.json").string();
  nlohmann::json arm = nlohmann::json::parse(built_in_robots()[1].text);
  arm.erase("make");
  write_file(makeless, arm.dump());
  ASSERT_EQ(plan(scan, {"--robot", makeless, "--post", "fanuc"}), 0) << error;
  EXPECT_EQ(report()["programs"][0], "REPAIR.LS");
  EXPECT_EQ(plan(scan, {"--robot", "kr5arc", "--post", "fanuc"}), 2);
  EXPECT_THAT(error, testing::HasSubstr("does not run Fanuc programs"));
  for (const auto& [robot, reason] :
       {std::pair(makeless, "no robot program is written"), {"none", "only the G-code"}}) {
    ASSERT_EQ(plan(scan), 0);
    ASSERT_EQ(plan(scan, {"--robot", robot}), 0) << error;
    EXPECT_THAT(files_in(folder), testing::UnorderedElementsAre("job.arcmend", "report.html", "report.json",
                                                                "toolpath.csv", "weld.ngc"));
    EXPECT_TRUE(report()["programs"].empty());
    EXPECT_THAT(out, testing::HasSubstr(reason));
  }
}

TEST_F(CommandLine, EachMakesProgramsReplaceThoseOfTheLast) {
  for (const auto& [robot, name] : {std::pair("irb2600", "Repair.mod"),
                                    {"m10ia", "REPAIR.LS"},
                                    {"ar1440", "REPAIR.JBI"},
                                    {"kr5arc", "AM_Repair.src"},
                                    {"ur10e", "AM_Repair.script"},
                                    {"tm1400", "Repair.csr"}}) {
    ASSERT_EQ(plan(scan, {"--robot", robot}), 0) << out << error;
    EXPECT_THAT(files_in(folder), testing::UnorderedElementsAre(name, "job.arcmend", "report.html",
                                                                "report.json", "toolpath.csv", "weld.ngc"));
    for (int again = 0; again < 2; ++again)
      EXPECT_EQ(run({"post-test", "--robot", robot, "--out", scratch / robot}), 0) << error;
  }
}

TEST_F(CommandLine, TakesAShopsSchedulesAndNeverGuessesAMissingOne) {
  ASSERT_EQ(plan(scan, {"--robot", "m10ia", "--weld-schedules", "200:7, 160:12"}), 0) << out << error;
  EXPECT_THAT(read_file(folder / "REPAIR.LS"),
              testing::AllOf(testing::HasSubstr("Weld Start[1,7]"), testing::HasSubstr("Weld End[1,12]")));
  EXPECT_EQ(plan(scan, {"--robot", "m10ia", "--weld-schedules", "200:7", "--force"}), 1);
  EXPECT_THAT(files_in(folder), testing::Not(testing::Contains("REPAIR.LS")));
  for (const char* bad : {"200", "200:0", "200:1,200:2", "200:1.5", "a:b"})
    EXPECT_EQ(plan(scan, {"--weld-schedules", bad}), 2) << bad;
  EXPECT_EQ(plan(scan, {"--tool-number", "0"}), 2);
  EXPECT_EQ(plan(scan, {"--robot", "ar1440", "--tool-number", "0"}), 0);
}

TEST_F(CommandLine, CheckFailsATurnOnTheSpotUnlessItIsAJointMove) {
  const std::string start =
      "[Description]\n[Pose]\nP1, AU, 800, 400, 300, 0, 20, 180\nP2, AU, 800, 400, 300, 0, 20, 150\n"
      "[Command]\nMOVEL, P1, 5, m/min, 0, N\n";
  EXPECT_EQ(run({"check", scratch.write("a.csr", start + "MOVEL, P2, 5, m/min, 0, N\n")}), 1);
  EXPECT_THAT(error, testing::HasSubstr("of its top speed"));
  EXPECT_EQ(run({"check", scratch.write("b.csr", start + "MOVEP, P2, 5, m/min, 0, N\n")}), 0) << error;
}

TEST_F(CommandLine, ANewPlanRemovesTheOldInspection) {
  ASSERT_EQ(plan(scan), 0);
  ASSERT_EQ(run({"verify", folder / "job.arcmend", "--rescan", scan, "--out", folder}), 1) << error;
  ASSERT_THAT(files_in(folder), testing::IsSupersetOf({"inspection.json", "follow-up.arcmend"}));
  ASSERT_EQ(plan(scan), 0);
  EXPECT_THAT(files_in(folder),
              testing::Not(testing::Contains(testing::AnyOf("inspection.json", "follow-up.arcmend"))));
}

}  // namespace
}  // namespace arcmend
