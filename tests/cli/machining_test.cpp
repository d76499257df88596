#include "finish/drop_cutter.h"
#include "geometry/mesh/surfels.h"
#include "geometry/planar/field_filters.h"
#include "io/scan_file.h"
#include "support/blocks.h"
#include "support/command_line.h"
#include "support/parts.h"
#include "support/swept_tool.h"

namespace arcmend {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::HasSubstr;
using testing::Not;

class Machinist : public CommandLine {
 protected:
  nlohmann::json finished() const { return nlohmann::json::parse(read_file(folder / "finish.json")); }
  std::filesystem::path file_of(const Mesh& mesh) const {
    write_mesh(scratch / "part.stl", mesh);
    return scratch / "part.stl";
  }
  int finish(const std::filesystem::path& file, std::vector<std::string> flags) {
    flags.insert(flags.begin(), {"finish", file.string(), "--out", folder.string()});
    return run(flags);
  }

  static Frame frame_in(const nlohmann::json& setup) {
    const nlohmann::json& rows = setup["part_to_gcode"];
    const auto column = [&](int k) { return Vec3{rows[0][k], rows[1][k], rows[2][k]}; };
    return {column(3), column(0), column(1), column(2)};
  }

  static double least_gap(SweptTool& tool, const std::vector<Vec3>& points) {
    double least = 0.02;
    for (const Vec3 point : points) least = tool.gap_at(point, least);
    return least;
  }

  /// Vertices and points between them, near the work's middle.
  static std::vector<Vec3> points_on(const Mesh& mesh, const Frame& to_work, std::size_t count) {
    std::vector<Vec3> points = points_of(surfels_of(mesh, count));
    for (std::size_t k = 0; k < mesh.vertices.size(); k += 1 + mesh.vertices.size() / count)
      points.push_back(mesh.vertices[k]);
    for (Vec3& point : points) point = to_work.to_parent(point);
    return points;
  }

  /// The nominal surface under the weld, in the scan's frame.
  static std::vector<Vec3> nominal_points(const Survey& survey, std::size_t stride) {
    std::vector<Vec3> points;
    const Face& face = survey.faces[0];
    for (std::size_t k = 0; k < face.worn.size(); k += stride) {
      if (face.nominal[k] > face.worn[k] + 1)
        points.push_back(face.chart->to_space(at_height(face.worn.grid().centre(k), face.nominal[k])));
    }
    return points;
  }

  /// Each program cuts nothing of prepared.stl, and makes no rapid move through the uncut part.
  void expect_clean_preparation(const Mesh& uncut) {
    const Mesh prepared = read_scan(folder / "prepared.stl").mesh;
    const nlohmann::json setups = report()["preparation"]["setups"];
    ASSERT_FALSE(setups.empty());
    for (const nlohmann::json& setup : setups) {
      const std::vector<MachineMove> moves = moves_in(interpreted_gcode(setup["program"]));
      for (int k = 0; k < std::ssize(setup["tools"]); ++k) {
        const double radius = setup["tools"][k]["diameter_mm"].get<double>() / 2;
        std::vector<MachineMove> own;
        std::ranges::copy_if(moves, std::back_inserter(own),
                             [&](const MachineMove& move) { return move.tool == k + 1; });
        SweptTool all(own, end_mill(radius, radius), radius);
        EXPECT_THAT(least_gap(all, points_on(prepared, frame_in(setup), 1500)),
                    AllOf(testing::Gt(-0.01), testing::Lt(k + 1 < std::ssize(setup["tools"]) ? 1 : 0.02)));
        std::erase_if(own, [](const MachineMove& move) { return !move.is_rapid || move.to.z > move.from.z; });
        SweptTool rapids(own, end_mill(radius, radius), radius);
        EXPECT_GT(least_gap(rapids, points_on(uncut, frame_in(setup), 1500)), 0);
      }
    }
  }

  void expect_clean_turning(const TurnedRecipe& recipe, double side) {
    const std::filesystem::path file = scratch.write("round.stl", recipe);
    ASSERT_EQ(finish(file, {"--process", "turn"}), 0) << error;
    const ScannedPart part = open_part({.scan = file});
    const Frame to_work = frame_in(finished());
    SweptTool tool(moves_in(interpreted_gcode("finish.ngc")), insert(0.8, 3, 32, side), 200);
    const auto in_section = [](Vec3 point) { return Vec3{norm(point.xy()), 0, point.z}; };
    std::vector<Vec3> parent = points_on(part.mesh, to_work, 1500);
    std::ranges::transform(parent, parent.begin(), in_section);
    EXPECT_GT(least_gap(tool, parent), -0.01);
    const std::vector<Vec3> nominal = nominal_points(part.survey, 61);
    ASSERT_GT(nominal.size(), 50);
    for (const Vec3 point : nominal)
      ASSERT_THAT(tool.gap_at(in_section(to_work.to_parent(point)), 1),
                  AllOf(testing::Gt(-0.01), testing::Lt(0.25)));
    EXPECT_EQ(finished()["cuts"].front()["kind"], "roughing");
    EXPECT_EQ(finished()["cuts"].back()["kind"], "contour");
  }
};

TEST(EndMill, OfAnyShapeRestsWhereASteppedSearchPutsIt) {
  Random random(4);
  for (int trial = 0; trial < 45; ++trial) {
    Mesh mesh{{}, {{0, 1, 2}}};
    for (int k = 0; k < 3; ++k)
      mesh.vertices.push_back({random.uniform(-7, 7), random.uniform(-7, 7), random.uniform(-2, 2)});
    const Cutter cutter{5, trial % 3 == 0 ? 0 : random.uniform(0.5, 4.5)};
    const double tip = DropCutter(mesh, cutter).tip_at({}, -20);
    if (tip == -20) continue;
    std::vector<MachineMove> lines;  // The triangle moves past the tool, line by line.
    for (int k = 0; k <= 300; ++k)
      lines.push_back({-1 * mix(mesh.vertices[0], mesh.vertices[1], k / 300.0),
                       -1 * mix(mesh.vertices[2], mesh.vertices[1], k / 300.0)});
    EXPECT_NEAR(SweptTool(lines, end_mill(5, cutter.corner), 5).gap_at({0, 0, -tip}, 1), 0, 0.012) << trial;
  }
}

TEST_F(Machinist, ASlitFailsUntilItIsPreparedAndThenHasEveryFile) {
  const Mesh block = slit_block(1.8, 6);
  ASSERT_EQ(plan(file_of(block)), 1);
  EXPECT_EQ(report()["problems"][0]["code"], "too-narrow");
  EXPECT_TRUE(report()["preparation"].is_null());
  const double found_mm3 = report()["damages"][0]["volume_mm3"];
  ASSERT_EQ(plan(file_of(block), {"--prepare", "needed"}), 0) << error;
  EXPECT_EQ(report()["damages"][0]["volume_mm3"], found_mm3);
  EXPECT_THAT(files_in(folder),
              testing::IsSupersetOf({"prepare.ngc", "prepared.stl", "prepare.html", "Repair.csr"}));
  expect_clean_preparation(block);
  std::vector<std::string> kinds;
  const nlohmann::json operations = report()["operations"];
  for (const nlohmann::json& operation : operations) kinds.push_back(operation["kind"]);
  EXPECT_THAT(kinds, testing::ElementsAre("prepare", "weld", "inspect", "finish", "inspect"));
  EXPECT_THAT(read_file(folder / "report.html"),
              AllOf(HasSubstr("prepare.ngc"), HasSubstr("with its templates")));
  EXPECT_THAT(read_file(folder / "prepare.html"),
              AllOf(HasSubstr("Template B"), HasSubstr("mm\" viewBox"), HasSubstr(">7.1<")));

  const std::string program = read_file(folder / "prepare.ngc");
  ASSERT_EQ(plan(folder / "job.arcmend"), 0);
  EXPECT_EQ(read_file(folder / "prepare.ngc"), program);
  ASSERT_EQ(plan(folder / "job.arcmend", {"--from-layer", "2"}), 0);
  EXPECT_THAT(files_in(folder), Not(Contains("prepare.ngc"))) << "it would cut the weld away";
  ASSERT_EQ(plan(folder / "job.arcmend", {"--from-layer", "1", "--prepare-depth", "2"}), 0);
  EXPECT_THAT(out, HasSubstr("that was exported with this job"));
  ASSERT_EQ(plan(scan), 0);
  EXPECT_THAT(files_in(folder), Not(Contains(testing::StartsWith("prepare"))));
}

TEST_F(Machinist, TheMillReachesTheRootOfACrackInAnyDirection) {
  ASSERT_EQ(plan(file_of(block_with({})),
                 {"--marks", "crack:6:-30,0.37,0,10,0.37,0,25,25,0", "--prepare", "needed"}),
            0);
  SweptTool ball(moves_in(interpreted_gcode("prepare.ngc")), end_mill(2.5, 2.5), 2.5);
  const Frame to_work = frame_in(report()["preparation"]["setups"][0]);
  for (const Vec2 place : subdivided({{-30, 0.37}, {10, 0.37}, {25, 25}}, 0.7))
    ASSERT_LT(ball.gap_at(to_work.to_parent(at_height(place, -6)), 1), -0.6);
}

TEST_F(Machinist, AnUndercutIsRoughedWithALargerBallAndARoundPartFromSeveralSides) {
  const Mesh block =
      placed(block_with({{20, 15, 0}, {25, 20, -10}}, 40), Frame::facing({9, 8, 7}, {1, 2, 3}));
  ASSERT_EQ(plan(file_of(block), {"--prepare", "all"}), 0) << error;
  EXPECT_EQ(report()["preparation"]["setups"][0]["tools"].size(), 2);
  expect_clean_preparation(block);
  const Mesh shaft =
      scan_of(TurnedRecipe{.profile = {{0, -40}, {30, -40}, {30, 40}, {0, 40}}, .spacing = 1.5});
  ASSERT_EQ(plan(file_of(shaft), {"--marks", "crack:3:15,-25.98,0,25.98,-15,0,30,0,0,25.98,15,0,15,25.98,0",
                                  "--prepare", "needed"}),
            0)
      << error;
  EXPECT_GT(report()["preparation"]["setups"].size(), 1);
  EXPECT_EQ(report()["preparation"]["setups"][0]["work_zero_kind"], "axis");
  expect_clean_preparation(shaft);
}

TEST_F(Machinist, AFailedPlanGetsNoCuttingProgramAndItsOwnScanIsNeverRemoved) {
  ASSERT_EQ(plan(file_of(slit_block(1.8, 6, 7.5)), {"--prepare", "needed"}), 1);
  EXPECT_THAT(files_in(folder), AllOf(Not(Contains("prepare.ngc")), Not(Contains("prepare.html"))));
  ASSERT_EQ(plan(file_of(slit_block(1.8, 6)), {"--prepare", "needed"}), 0);
  EXPECT_EQ(plan(folder / "prepared.stl"), 0);
  EXPECT_EQ(plan(folder / "prepared.stl", {"--prepare", "all"}), 2);
  EXPECT_THAT(files_in(folder), Contains("prepared.stl"));
}

TEST_F(Machinist, TheWorkZeroIsWhereItCanBeProbed) {
  const auto zero_for = [&](const std::filesystem::path& file, std::vector<std::string> flags) {
    flags.insert(flags.end(), {"--scallop", "0.2"});
    EXPECT_EQ(finish(file, flags), 0) << error;
    const nlohmann::json at = finished()["work_zero"];
    return Vec3{at[0], at[1], at[2]};
  };
  const std::filesystem::path block = file_of(block_with({{15, 10, 0}, {10, 5, -3}}));
  const Vec3 corner = zero_for(block, {"--work-zero", "corner"});
  EXPECT_LT(distance(Vec3{std::abs(corner.x), std::abs(corner.y), corner.z}, Vec3{75, 60, 0}), 0.01);
  EXPECT_EQ(finished()["probe"].size(), 3);
  EXPECT_LT(norm(zero_for(block, {"--work-zero", "face"})), 0.01);
  EXPECT_EQ(zero_for(block, {"--zero-points", "50,40,0,50,-40,0"}), (Vec3{50, 40, 0}));
  EXPECT_NEAR(frame_in(finished()).to_parent({50, -40, 0}).x, 80, 0.001);
  const Vec3 released = zero_for(block, {});
  EXPECT_TRUE(std::abs(released.x) < 15 && std::abs(released.y) < 10 && std::abs(released.z) < 0.01)
      << "in the repair";
  EXPECT_THAT(out, HasSubstr("cannot be probed"));

  const std::filesystem::path disc = scratch.write(
      "disc.stl", TurnedRecipe{.profile = {{10, 0}, {10, -20}, {70, -20}, {70, 0}, {10, 0}},
                               .loss = [](Vec3 p) { return p.z > -1 ? dish(p.xy(), {40, 5}, 12, 3) : 0; },
                               .spacing = 1});
  EXPECT_LT(norm(zero_for(disc, {"--work-zero", "bore"})), 0.05);
  EXPECT_THAT(read_file(folder / "finish.ngc"), HasSubstr("bore of about 20 mm"));
}

TEST_F(Machinist, ProgramsCallTheirToolsOffsetsAndCoolantForEitherControl) {
  const std::vector<std::string> flags{"--scallop", "0.2",       "--first-tool", "2",        "--work-offset",
                                       "g56",       "--coolant", "mist",         "--control"};
  for (const char* control : {"linuxcnc", "fanuc", "linuxcnc"}) {
    std::vector<std::string> own = flags;
    own.emplace_back(control);
    ASSERT_EQ(finish(scan, own), 0) << error;
    EXPECT_THAT(interpreted_gcode("finish.ngc"),
                AllOf(HasSubstr("CHANGE_TOOL(2)"), HasSubstr("USE_TOOL_LENGTH_OFFSET"),
                      HasSubstr("SET_G5X_OFFSET(3"), HasSubstr("MIST_ON"), HasSubstr("PROGRAM_END")));
    const std::string text = read_file(folder / "finish.ngc");
    EXPECT_EQ(text.starts_with("%\nO") && text.ends_with("M30\n%\n") &&
                  text.find_first_of("aeiou:") == std::string::npos,
              control == std::string("fanuc"));
  }
}

TEST_F(Machinist, FlatAndBullNoseCuttersFaceAPlateAndFollowAShaftWithoutGouging) {
  const std::filesystem::path block = file_of(block_with({{25, 15, 0}, {18, 8, -4}}));
  const std::filesystem::path shaft = scratch.write("shaft.stl", part_of_shaft());
  for (const auto& [file, cutter, corner] : {std::tuple(block, "flat-end", 0.0),
                                             {block, "bull-nose", 2},
                                             {shaft, "flat-end", 0},
                                             {shaft, "bull-nose", 2}}) {
    SCOPED_TRACE(file.filename().string() + cutter);
    ASSERT_EQ(finish(file, {"--cutter", cutter, "--tool-diameter", "16", "--corner-radius", "2", "--scallop",
                            "0.2"}),
              0)
        << error;
    EXPECT_EQ(finished()["cuts"].back()["kind"], file == block ? "facing" : "raster");
    const ScannedPart part = open_part({.scan = file});
    SweptTool tool(moves_in(interpreted_gcode("finish.ngc")), end_mill(8, corner), 8);
    EXPECT_GT(least_gap(tool, points_on(part.mesh, frame_in(finished()), 700)), -0.01);
    for (const Vec3 point : nominal_points(part.survey, 53))
      ASSERT_THAT(tool.gap_at(frame_in(finished()).to_parent(point), 0.5),
                  AllOf(testing::Gt(-0.01), testing::Lt(file == block ? 0.01 : 0.3)));
  }
}

TEST_F(Machinist, RoughingKeepsOffTheUprightWallsBesideAWeld) {
  const PlateRecipe tooth{.size = {60, 16},
                          .loss = [](Vec2 p) { return dish(p, {4, 6}, 11, 4); },
                          .thickness = 30,
                          .spacing = 0.5,
                          .pose = Frame::facing({}, {1, 1, 2})};
  const std::filesystem::path file = scratch.write("tooth.stl", tooth);
  ASSERT_EQ(finish(file, {"--scallop", "0.1", "--depth-of-cut", "4"}), 0) << error;
  SweptTool ball(moves_in(interpreted_gcode("finish.ngc")), end_mill(5, 5), 5);
  EXPECT_GT(least_gap(ball, points_on(read_scan(file).mesh, frame_in(finished()), 3000)), -0.01);
}

TEST_F(Machinist, FinishingLeavesARestoredEdgeSharp) {
  ASSERT_EQ(finish(file_of(block_with({})),
                   {"--marks", "crack:5:55,0,0,75,0,0", "--prepare", "needed", "--cutter", "bull-nose",
                    "--corner-radius", "2", "--clamps", "-90,-90,-30,0,90,30"}),
            0)
      << error;
  SweptTool tool(moves_in(interpreted_gcode("finish.ngc")), end_mill(5, 2), 5);
  const Frame to_work = frame_in(finished());
  for (int k = -30; k <= 30; ++k) ASSERT_GT(tool.gap_at(to_work.to_parent({75, 0.2 * k, 0}), 1), -0.01);
  const nlohmann::json touches = finished()["probe"];
  for (const nlohmann::json& touch : touches)
    EXPECT_GT(to_work.to_local({touch["at"][0], touch["at"][1], touch["at"][2]}).x, 5) << "in the clamp";
}

TEST_F(Machinist, TheHolderMustClearThePartAndItsClamps) {
  const std::filesystem::path block = file_of(block_with({{15, 10, 0}, {10, 5, -3}}));
  const std::vector<std::string> clamp{"--scallop", "0.2", "--clamps", "34,-20,0,60,20,45"};
  ASSERT_EQ(finish(block, clamp), 0);
  EXPECT_THAT(finished()["stick_out_mm"].get<double>(), AllOf(testing::Ge(47), testing::Le(50)));
  EXPECT_EQ(finish(block, {"--scallop", "0.2", "--tool-length", "30"}), 0);
  EXPECT_EQ(finish(block, {"--scallop", "0.2", "--tool-length", "30", clamp[2], clamp[3]}), 1);
  EXPECT_THAT(error, HasSubstr("its holder would hit"));
  EXPECT_THAT(files_in(folder), Not(Contains("finish.ngc")));
}

TEST_F(Machinist, AShaftIsTurned) { expect_clean_turning(turned_for(Sample::Shaft), 1); }
TEST_F(Machinist, AConeIsTurned) { expect_clean_turning(turned_for(Sample::Cone), 1); }
TEST_F(Machinist, ABoreIsTurned) { expect_clean_turning(turned_for(Sample::Bore), -1); }

TEST_F(Machinist, ALatheToolStaysOutOfAShoulderThatItsClearanceCannotPass) {
  const TurnedRecipe collared{
      .profile = {{0, -60}, {45, -60}, {45, -22}, {30, -22}, {30, 22}, {45, 22}, {45, 40}, {0, 40}},
      .loss =
          [](Vec3 p) {
            return p.x > 20 && norm(p.xy()) < 30.1 && std::abs(p.z) < 21 ? dish({p.y, p.z}, {}, 13, 3) : 0;
          },
      .spacing = 1};
  const std::filesystem::path file = scratch.write("collared.stl", collared);
  ASSERT_EQ(finish(file, {"--process", "turn", "--back-clearance", "20"}), 0) << error;
  EXPECT_THAT(out, HasSubstr("where the tool does not fit"));
  SweptTool tool(moves_in(interpreted_gcode("finish.ngc")), insert(0.8, 3, 20, 1), 200);
  std::vector<Vec3> points = points_on(read_scan(file).mesh, frame_in(finished()), 4000);
  for (Vec3& point : points) point = {norm(point.xy()), 0, point.z};
  EXPECT_GT(least_gap(tool, points), -0.01);
  ASSERT_EQ(finish(file, {"--process", "turn", "--control", "fanuc"}), 0);
  scratch.write("out/tools.tbl", "T101 P1\n");
  EXPECT_THAT(interpreted_gcode("-t tools.tbl finish.ngc"), HasSubstr("PROGRAM_END"));
}

TEST_F(Machinist, WhatIsImpossibleIsRefusedAndNothingIsWritten) {
  const std::vector<std::pair<std::vector<std::string>, const char*>> cuts{
      {{"--cutter", "bull-nose", "--corner-radius", "5"}, "not under half"},
      {{"--cutter", "flat-end", "--depth-of-cut", "12"}, "more than its diameter"},
      {{"--holder-diameter", "8"}, "thinner than the tool"},
      {{"--process", "turn", "--back-clearance", "70"}, "a point of only 17"},
      {{"--process", "turn"}, "it is not round"},
      {{"--work-zero", "corner"}, "two flat sides"},
      {{"--zero-points", "0,0,0"}, "not on the part"}};
  for (const auto& [flags, reason] : cuts) {
    EXPECT_EQ(finish(scan, flags), 2);
    EXPECT_THAT(error, HasSubstr(reason));
  }
  const std::vector<std::pair<std::vector<std::string>, const char*>> cavities{
      {{"--prepare-wall", "90"}, "--prepare-wall"},
      {{"--prepare-depth", "-1"}, "--prepare-depth"},
      {{"--prepare-damage", "1:width=3"}, "figures such as"},
      {{"--marks", "crack:0:0,0,0,1,0,0"}, "--marks"},
      {{"--prepare", "all", "--prepare-tool", "8"}, "does not fit a root radius"}};
  for (const auto& [flags, reason] : cavities) {
    EXPECT_EQ(plan(scan, flags), 2);
    EXPECT_THAT(error, HasSubstr(reason));
  }
  EXPECT_FALSE(std::filesystem::exists(folder));
}

}  // namespace
}  // namespace arcmend
