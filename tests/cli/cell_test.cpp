#include <regex>

#include "geometry/mesh/primitives.h"
#include "io/scan_file.h"
#include "job/move_in_cell.h"
#include "job/settings/job_file.h"
#include "job/settings/setting.h"
#include "post/reading/read_program.h"
#include "support/command_line.h"
#include "support/urdf_samples.h"

namespace arcmend {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::HasSubstr;
using testing::Not;

class OwnCell : public CommandLine {
 protected:
  std::string program() const { return read_file(folder / report()["programs"][0].get<std::string>()); }

  std::vector<std::string> codes() const {
    std::vector<std::string> all;
    const nlohmann::json json = report();
    for (const auto& problem : json["problems"]) all.push_back(problem["code"]);
    return all;
  }

  /// The robot's place at each line of the CSR that starts with these words.
  std::vector<Vec3> places_at(std::string_view start) const {
    const std::string text = program();
    const auto poses = rows_of(text, "P");
    std::vector<Vec3> places;
    std::size_t moves = 0;
    for (const std::string_view line : split(text, '\n')) {
      moves += line.starts_with("MOVEL") ? 1 : 0;
      if (line.starts_with(start) && moves > 0)
        places.push_back({poses.at(moves - 1)[2], poses.at(moves - 1)[3], poses.at(moves - 1)[4]});
    }
    return places;
  }

  static testing::Matcher<Vec3> near(Vec3 place) {
    return testing::Truly([=](Vec3 own) { return distance(own, place) < 0.01; });
  }
};

TEST_F(OwnCell, AUrdfArmGetsItsMakesProgram) {
  ASSERT_EQ(plan(scan, {"--robot", scratch.write("arm.urdf", urdf_arm())}), 0) << error;
  EXPECT_THAT(program(), HasSubstr("PTP {X "));
  EXPECT_EQ(plan(scan, {"--robot", scratch / "arm.urdf", "--post", "abb"}), 2);
}

TEST_F(OwnCell, TheTorchLiftsForAPauseUnlessItIsToldNotTo) {
  ASSERT_EQ(plan(scan, {"--place", "800,400,300"}), 0) << error;
  EXPECT_THAT(places_at("PAUSE"),
              AllOf(Not(testing::IsEmpty()), testing::Each(testing::Field(&Vec3::z, testing::Gt(515)))));
  ASSERT_EQ(plan(scan, {"--place", "800,400,300", "--park", "none"}), 0);
  EXPECT_THAT(places_at("PAUSE"), testing::Each(testing::Field(&Vec3::z, testing::Lt(335))));
}

TEST_F(OwnCell, TheRobotStartsAndEndsAtHomeAndStopsAtItsStations) {
  ASSERT_EQ(plan(scan, {"--place", "800,400,300", "--home", "900,0,600", "--park", "600,600,550",
                        "--clean-every", "0.2", "--clean-at", "500,-600,300", "--clean-routine", "Ream_1",
                        "--touch-routine", "Find"}),
            0)
      << error;
  const std::vector<Vec3> all = places_at("MOVEL");
  EXPECT_THAT((std::array{all.front(), all.back()}), testing::Each(near({900, 0, 600})));
  EXPECT_THAT(places_at("CALL, Ream_1.rpg"),
              AllOf(Not(testing::IsEmpty()), testing::Each(near({500, -600, 300}))));
  EXPECT_THAT(places_at("PAUSE"),
              testing::Each(testing::AnyOf(near({600, 600, 550}), near({500, -600, 300}))));
  EXPECT_THAT(program(), HasSubstr("TOOL, 1:TOOL01\nCALL, Find.rpg\nTOOL, 1:TOOL01\nREM"));
  EXPECT_EQ(rows_of(read_file(folder / "toolpath.csv"), "").size(), all.size());
  EXPECT_THAT(codes(), AllOf(Contains("calls-unchecked"), Not(Contains("torch-tilts"))));
  EXPECT_FALSE(std::regex_search(interpreted_gcode(), std::regex("TRAVERSE\\(-?[0-9]{3}")))
      << "a machine has no stations";
  EXPECT_EQ(plan(scan, {"--touch-routine", "repair"}), 2);
}

TEST_F(OwnCell, AStationThatIsBlockedOrOutOfReachFails) {
  EXPECT_EQ(
      plan(scan, {"--park", "600,-500,400", "--fixture-shapes", "cylinder@600,-500,300,600,-500,450,60"}), 1);
  EXPECT_THAT(error, HasSubstr("would hit the fixture"));
  EXPECT_EQ(plan(scan, {"--home", "3000,0,600"}), 1);
  EXPECT_THAT(codes(), AllOf(Contains("out-of-reach"), Contains("errand-fails")));
}

TEST_F(OwnCell, PromptsFollowTheLanguage) {
  ASSERT_EQ(plan(scan, {"--language", "es"}), 0);
  EXPECT_THAT(program(), HasSubstr("PAUSE, Capa 1 terminada"));
  EXPECT_THAT(interpreted_gcode(), HasSubstr("MESSAGE(\" Capa 1 terminada\")"));
}

TEST_F(OwnCell, AJobFindsItsShapesAfterItsFolderHasMoved) {
  std::filesystem::create_directories(scratch / "a");
  write_mesh(scratch / "a/cl@mp 1.stl", mesh_of(Block{{}, {20, 20, 20}}));
  Job job;
  find_setting("fixture-shapes")->set(job, (scratch / "a/cl@mp 1.stl").string() + "@1,2,3 | box@0,0,0,1,1,1");
  save_cell(job, scratch / "a/shop.arccell");
  std::filesystem::rename(scratch / "a", scratch / "b");
  job.cell.fixture_shapes[0].file = scratch / "b/cl@mp 1.stl";
  EXPECT_EQ(with_cell({}, scratch / "b/shop.arccell").cell, job.cell);
  for (const char* wrong : {"box@1,2,3", "cylinder@0,0,0,0,0,0,5", "a.stl@1,2", "box"})
    EXPECT_EQ(plan(scan, {"--fixture-shapes", wrong}), 2) << wrong;
}

TEST_F(OwnCell, WhereTheMapIsGoodThePlanPasses) {
  ASSERT_EQ(run({"reach", scan, "--json", "--fixtures", "700,-300,250,900,-100,600"}), 0) << error;
  const nlohmann::json squares = nlohmann::json::parse(out)["squares"];
  const Survey survey = survey_of(dished_plate());
  std::map<std::string, int> counts;
  for (const auto& square : squares) {
    const Vec3 place{square["place"][0], square["place"][1], square["place"][2]};
    EXPECT_TRUE(place.xy() != (Vec2{800, -200}) || square["reach"] == "blocked");
    if (counts[square["reach"]]++ % 60 != 0 || square["reach"] != "good") continue;
    EXPECT_TRUE(plan_job({.cell = {.fixtures = {{{700, -300, 250}, {900, -100, 600}}}},
                          .placement = {.place = place}},
                         survey)
                    .passes())
        << square;
  }
  EXPECT_GT(counts["good"], 150);
  EXPECT_GT(counts["blocked"], 5);
  ASSERT_EQ(run({"reach", scan}), 0);
  EXPECT_THAT(out, AllOf(HasSubstr("# # #"), HasSubstr(" R ")));
}

TEST_F(OwnCell, AThingThatIsMovedEndsWhereItWasShown) {
  for (const Sample sample : {Sample::Plate, Sample::Journal}) {
    const Survey survey = survey_of(recipe_for(sample), {});
    const Job job{.cell = {.fixtures = {{{-900, 0, 0}, {-800, 50, 50}}}}};
    const Repair before = plan_job(job, survey);
    for (const Handle::Kind kind : {Handle::Kind::Part, Handle::Kind::FixtureBox}) {
      const auto shown = setup_after({kind}, {-40, 30, 10}, before);
      const Job moved = job_after({kind}, {-40, 30, 10}, before, job);
      const Frame part = plan_job(moved, survey).toolpath.setup.part_to_robot;
      EXPECT_LT(distance(part.to_parent({90, 90, 90}), shown.part_to_robot.to_parent({90, 90, 90})), 0.01);
      EXPECT_EQ(moved.cell.fixtures[0].low.x, kind == Handle::Kind::Part ? -900 : -940);
    }
  }
}

TEST_F(OwnCell, TwoAxesAreWrittenInTheControllersOrderAndResume) {
  const std::filesystem::path cone = scratch.write("cone.stl", recipe_for(Sample::Cone));
  const std::vector<std::string> flags{"--positioner", "--positioner-kind", "two-axis"};
  ASSERT_EQ(plan(cone, flags), 0) << error;
  EXPECT_THAT(program(), AllOf(HasSubstr("Mechanism, 1(0003)"), HasSubstr(", G1, G2\n")));
  const std::vector<double> row = rows_of(read_file(folder / "toolpath.csv"), "").back();
  const nlohmann::json positioner = report()["positioner"];
  EXPECT_EQ(positioner["kind"], "two-axis");
  EXPECT_EQ(rows_of(program(), "P").back().back(), row.back());
  ASSERT_EQ(plan(folder / "job.arcmend", {"--from-bead", "2", "--first-axis", "tilt"}), 0) << error;
  EXPECT_EQ(report()["positioner"], positioner);
  EXPECT_EQ(rows_of(program(), "P").back().rbegin()[1], row.back());
  ASSERT_EQ(plan(cone, {flags[0], flags[1], flags[2], "--robot", "m10ia"}), 0) << error;
  EXPECT_THAT(program(), AllOf(HasSubstr("= 1,1,*,*,*;"), HasSubstr("CNT100 COORD ;"), HasSubstr("GP2:")));
  EXPECT_EQ(read_program(Make::Fanuc, program(), {}).moves.back().external_deg.at(0),
            rows_of(read_file(folder / "toolpath.csv"), "").back().back());
}

TEST_F(OwnCell, AJobWithSplitBeadsResumes) {
  ASSERT_EQ(plan(scratch.write("journal.stl", recipe_for(Sample::Journal)), {"--positioner-travel", "200"}),
            0)
      << error;
  const auto last = rows_of(read_file(folder / "toolpath.csv"), "").back();
  ASSERT_EQ(plan(folder / "job.arcmend", {"--from-layer", "2"}), 0) << error;
  EXPECT_THAT(out, HasSubstr("must turn back within a bead"));
  EXPECT_EQ(rows_of(read_file(folder / "toolpath.csv"), "").back()[0], last[0]);
  EXPECT_EQ(plan(scan, {"--positioner-kind", "two-axis", "--tailstock"}), 2);
}

TEST_F(OwnCell, InAWorkFrameMovingThePartChangesOnlyTheFrame) {
  for (const auto& [robot, make] : {std::pair("irb2600", Make::Abb),
                                    {"m10ia", Make::Fanuc},
                                    {"kr5arc", Make::Kuka},
                                    {"ar1440", Make::Yaskawa},
                                    {"ur10e", Make::Ur}}) {
    std::vector<ReadMove> ends;
    for (const char* place : {"900,400,300", "930,420,280"}) {
      ASSERT_EQ(
          plan(scan, {"--robot", robot, "--place", place, "--work-frame", "3", "--touch-routine", "Find"}), 0)
          << error;
      EXPECT_THAT(codes(), Contains("work-frame-assumed"));
      ends.push_back(read_program(make, program(), {}).moves.back());
    }
    EXPECT_EQ(ends[0].frame, 3) << robot;
    EXPECT_LT(distance(ends[0].pose.value_or(Frame{}).origin, ends[1].pose.value_or(Frame{}).origin), 0.002);
    EXPECT_LT(norm(ends[0].pose.value_or(Frame{{999}}).origin), 60);
    ASSERT_EQ(plan(scan, {"--robot", robot, "--work-frame", "3", "--work-frame-at", "800,10,20,5,-8,70",
                          "--home", "900,300,500", "--clean-every", "0.2", "--clean-routine", "Ream"}),
              0)
        << error;
    ASSERT_EQ(report()["programs"].empty(), make == Make::Yaskawa);
    EXPECT_TRUE(make == Make::Yaskawa || read_program(make, program(), {}).moves.back().frame == 0)
        << "home does not move with the frame";
  }
  ASSERT_EQ(plan(scan, {"--work-frame", "3"}), 0);
  EXPECT_THAT(codes(), Contains("program-not-known"));
  EXPECT_TRUE(report()["programs"].empty());
}

}  // namespace
}  // namespace arcmend
