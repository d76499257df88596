#include "support/command_line.h"
#include "io/scan_file.h"

namespace arcmend {
namespace {

namespace fs = std::filesystem;
using nlohmann::json;
using testing::ElementsAre;
using testing::HasSubstr;

TEST_F(CommandLine, PlansASampleAndReportsIt) {
  ASSERT_EQ(run({"sample", "plate", "--out", scratch / "sample.ply"}), 0);
  ASSERT_EQ(plan(scratch / "sample.ply", {"--allowance", "0,5"}), 0) << error;
  EXPECT_THAT(files_in(folder), ElementsAre("Repair.csr", "job.arcmend", "report.html", "report.json",
                                            "toolpath.csv", "weld.ngc"));
  EXPECT_THAT(out, HasSubstr("pass (simulated)"));
  EXPECT_EQ(error, "");
  const json metrics = report();
  EXPECT_EQ(metrics["verdict"], "pass");
  EXPECT_EQ(metrics["damages"].size(), 2);
  EXPECT_GE(metrics["worst_case"]["least_mm"], 0.3);
  EXPECT_GT(metrics["arc_minutes"], 1);
  EXPECT_TRUE(metrics["positioner"].is_null());
  EXPECT_EQ(metrics["layers"][0]["regions"][0]["candidates"].size(), 8);
  ASSERT_EQ(plan(scratch / "sample.ply", {"--allowance", "0,5", "--speed-control", "along-bead",
                                          "--metal-tolerance", "0", "--position-tolerance", "0"}),
            0);
  EXPECT_NEAR(report()["stock"]["least_mm"], 0.6, 0.1);
}

TEST_F(CommandLine, WritesTheSameMovesInSplitProgramsAndTheToolpath) {
  ASSERT_EQ(plan(scan, {"--max-commands", "100", "--place", "800,-100,250"}), 0) << error;
  const json metrics = report();
  ASSERT_GT(metrics["programs"].size(), 1);
  std::vector<std::vector<double>> poses;
  for (const std::string name : metrics["programs"]) {
    const std::string program = read_file(folder / name);
    std::ranges::copy(rows_of(program, "P"), std::back_inserter(poses));
    EXPECT_LE(std::ranges::count(program.substr(program.find("TOOL, 1")), '\n'), 100);
  }
  const auto moves = rows_of(read_file(folder / "toolpath.csv"), "");
  ASSERT_EQ(poses.size(), moves.size());
  const std::vector<std::vector<double>> matrix = metrics["part_to_robot"];
  for (std::size_t k = 0; k < moves.size(); ++k) {
    for (int axis = 0; axis < 3; ++axis) {
      const std::vector<double>& row = matrix[axis];
      EXPECT_NEAR(row[0] * moves[k][0] + row[1] * moves[k][1] + row[2] * moves[k][2] + row[3],
                  poses[k][2 + axis], 0.002);
    }
    EXPECT_LT(std::hypot(poses[k][2] - 800, poses[k][3] + 100), 25);
  }
}

TEST_F(CommandLine, WritesGcodeThatLinuxCncAccepts) {
  for (const char* arcs : {"--no-fit-arcs", "--fit-arcs"}) {
    ASSERT_EQ(plan(scan, {arcs, "--pattern", "contour"}), 0) << error;
    const std::string canon = interpreted_gcode();
    EXPECT_THAT(canon, HasSubstr("PROGRAM_END"));
    EXPECT_EQ(canon.find("ARC_FEED") != std::string::npos, arcs == std::string("--fit-arcs"));
  }
}

TEST_F(CommandLine, PlansAShaftAgainstItsNominalShapeAndAgainFromItsJob) {
  const fs::path nominal = scratch / "new.stl";
  ASSERT_EQ(run({"sample", "shaft", "--out", scan}), 0);
  ASSERT_EQ(run({"sample", "shaft", "--unworn", "--out", nominal}), 0);
  ASSERT_EQ(run({"inspect", scan, "--nominal", nominal, "--json"}), 0) << error;
  const json inspected = json::parse(out);
  ASSERT_EQ(plan(scan, {"--nominal", nominal}), 0) << error;
  EXPECT_EQ(inspected["damages"][0]["volume_mm3"], report()["damages"][0]["volume_mm3"]);
  EXPECT_LT(report()["registration"]["residual_mm"], 0.05);
  EXPECT_THAT(interpreted_gcode(), HasSubstr("PROGRAM_END"));
  const std::string moves = read_file(folder / "toolpath.csv");
  ASSERT_EQ(plan(folder / "job.arcmend"), 0) << error;
  EXPECT_EQ(read_file(folder / "toolpath.csv"), moves);
}

TEST_F(CommandLine, PlansItsJobFileToTheSameMoves) {
  ASSERT_EQ(plan(scan, {"--current", "170", "--pattern", "spiral", "--hand", "clockwise"}), 0) << error;
  const std::string moves = read_file(folder / "toolpath.csv");
  ASSERT_EQ(plan(folder / "job.arcmend"), 0) << error;
  EXPECT_EQ(read_file(folder / "toolpath.csv"), moves);
  ASSERT_EQ(plan(folder / "job.arcmend", {"--current", "200"}), 0) << error;
  EXPECT_NE(read_file(folder / "toolpath.csv"), moves);
}

TEST_F(CommandLine, WritesNoProgramForASoundPart) {
  ASSERT_EQ(plan(scratch.write("sound.stl", plate_for(Sample::Sound))), 0);
  EXPECT_THAT(files_in(folder), ElementsAre("job.arcmend", "report.html", "report.json", "toolpath.csv"));
  EXPECT_EQ(std::ranges::count(read_file(folder / "toolpath.csv"), '\n'), 1);
  EXPECT_EQ(report()["verdict"], "pass");
}

TEST_F(CommandLine, WithholdsFailedProgramsUnlessForced) {
  const fs::path slot = scratch.write("slot.stl", plate_with_slot());
  EXPECT_EQ(plan(slot), 1);
  EXPECT_THAT(error, HasSubstr("nozzle"));
  EXPECT_THAT(files_in(folder), ElementsAre("job.arcmend", "report.html", "report.json", "toolpath.csv"));
  EXPECT_EQ(report()["verdict"], "fail");
  EXPECT_EQ(plan(slot, {"--force"}), 1);
  EXPECT_TRUE(fs::exists(folder / "Repair.csr"));
  EXPECT_EQ(report()["problems"].back()["code"], "forced");
}

TEST_F(CommandLine, RefusesBadInputAndWritesNothing) {
  struct Case {
    fs::path file;
    Words flags;
    std::string cause;
  };
  const std::string cloud =
      "ply\nformat ascii 1.0\nelement vertex 1\nproperty float x\nproperty float y\nproperty float "
      "z\nend_header\n1 2 3\n";
  for (const Case& bad : std::vector<Case>{
           {scratch / "none.stl", {}, "does not exist"},
           {scratch.write("empty.stl", ""), {}, "is empty"},
           {scratch.write("cut.stl", read_file(scan).substr(0, 9000)), {}, "truncated"},
           {scratch.write("letter.stl", "Dear sir"), {}, "not a mesh"},
           {scratch.write("cloud.ply", cloud), {}, "too few points"},
           {scan, {"--current", "400"}, "90 to 210 A"},
           {scan, {"--speed-range", "0.1,0.6"}, "0.2 to 0.6 m/min"},
           {scan, {"--allowance", "-1"}, "--allowance"},
           {scan, {"--units", "m"}, "the limit is"},
           {scan, {"--table", scratch / "none.csv"}, "does not exist"},
           {scan, {"--nominal", scratch / "none.step"}, "does not exist"},
           {scan, {"--nominal", scratch.write("blade.stl", recipe_for(Sample::Blade))}, "does not match"},
           {scan, {"--clad", "3"}, "--clad-area"},
           {scan, {"--clad", "3", "--clad-band", "1,2,3"}, "2 points"},
           {scan, {"--colour", "red"}, "--colour"}}) {
    EXPECT_EQ(plan(bad.file, bad.flags), 2) << bad.cause;
    EXPECT_THAT(error, HasSubstr(bad.cause));
    EXPECT_FALSE(fs::exists(folder));
  }
  EXPECT_EQ(run({}), 2);
  EXPECT_EQ(run({"sample", "teapot", "--out", folder}), 2);
  EXPECT_EQ(run({"plan", scan, "--out", scan / "inside"}), 2);
}

TEST_F(CommandLine, AsksForTheUnitOfATinyScan) {
  Mesh mesh = scan_of(dished_plate());
  for (Vec3& vertex : mesh.vertices) vertex = 0.001 * vertex;
  write_mesh(scan, mesh);
  EXPECT_EQ(plan(scan), 2);
  EXPECT_THAT(error, HasSubstr("--units"));
  ASSERT_EQ(run({"inspect", scan, "--units", "m", "--json"}), 0);
  EXPECT_NEAR(json::parse(out)["damages"][0]["max_depth_mm"], 5, 0.1);
}

TEST_F(CommandLine, DescribesBeadsMeshesAndSuggestions) {
  ASSERT_EQ(run({"bead", "--current", "200", "--speed", "0.5", "--json"}), 0);
  const json bead = json::parse(out);
  EXPECT_NEAR(bead["width_mm"], 7.27, 0.005);
  EXPECT_NEAR(bead["layer_mm"], 2.72, 0.005);
  EXPECT_EQ(run({"bead", "--current", "200", "--speed", "0.4"}), 0);
  EXPECT_THAT(out, testing::AllOf(HasSubstr("not measured"), HasSubstr("R²")));
  EXPECT_EQ(run({"bead", "--current", "80", "--speed", "0.4"}), 2);
  write_mesh(scratch / "block.stl", pocketed_block(100, 80, 10));
  ASSERT_EQ(run({"info", scratch / "block.stl", "--json"}), 0);
  EXPECT_EQ(json::parse(out), json::parse(R"({"points": 16, "triangles": 28, "extent": [150, 150, 25]})"));
  ASSERT_EQ(run({"suggest", scan}), 0);
  EXPECT_THAT(out, HasSubstr("recommended"));
}

TEST_F(CommandLine, PlansWithATableThatLacksTheUsualSpeeds) {
  const fs::path table = scratch.write(
      "t.csv",
      "Amps;Volts;Speed "
      "(cm/min);Width;Height\n220;24;55;8;2,6\n280;28;55;10;3\n220;24;80;6,5;2,2\n280;28;80;8;2,6\n");
  ASSERT_EQ(plan(scan, {"--table", table, "--current", "250", "--speed", "0.7"}), 0) << error;
  EXPECT_THAT(read_file(folder / "Repair.csr"), HasSubstr("ARC-SET, 250, 26.0, 0."));
}

}  // namespace
}  // namespace arcmend
