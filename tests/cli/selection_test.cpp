#include "io/readers/stl.h"
#include "job/settings/job_changes.h"
#include "job/settings/job_file.h"
#include "support/command_line.h"
#include "support/parts.h"

namespace arcmend {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::HasSubstr;
using testing::Not;

/// Two dishes, 70 mm apart along X.
PlateRecipe twice_dished() {
  return {.size = {140, 70},
          .loss = [](Vec2 p) { return dish({std::abs(p.x), p.y}, {35, 0}, 12, 3); },
          .spacing = 1,
          .noise = 0.02};
}

constexpr double dish_mm3 = pi * 12 * 12 * 3 / 2;

class Picking : public CommandLine {
 protected:
  std::filesystem::path written(const Mesh& mesh) const {
    return scratch.write("scan.stl", binary_stl(mesh));
  }
  std::string said() const { return out + error; }
};

TEST_F(Picking, ACropLeavesTheRestUnexaminedAndSaysSo) {
  const std::filesystem::path file = written(scan_of(twice_dished()));
  for (const char* crop : {"keep:0,-50,-10,80,50,10", "drop:0,0,1:0,-50,0,0,50,0,-90,50,0,-90,-50,0"}) {
    EXPECT_EQ(plan(file, {"--crop", crop}), 0) << said();
    ASSERT_EQ(report()["damages"].size(), 1);
    EXPECT_NEAR(report()["damages"][0]["volume_mm3"], dish_mm3, 0.05 * dish_mm3);
    EXPECT_THAT(said(), AllOf(HasSubstr("50% of the scan"), HasSubstr("not examined")));
    EXPECT_EQ(find_setting("crop")->get(job_for(folder / "job.arcmend")), crop);
  }
}

TEST_F(Picking, ACropThroughADamageFails) {
  EXPECT_EQ(plan(written(scan_of(twice_dished())), {"--crop", "keep:-38,-50,-10,80,50,10"}), 1);
  EXPECT_THAT(said(), HasSubstr("The crop cuts through damage 2"));
  EXPECT_EQ(plan(written(pocketed_block(40, 30, 6)), {"--crop", "keep:-80,-80,-30,5,80,10"}), 1);
  EXPECT_THAT(said(), HasSubstr("The crop cuts through damage 1"));
  EXPECT_EQ(plan(scratch.write("shaft.stl", posed(part_of_shaft(), {})), {"--crop", "keep:0,-80,0,80,80,80"}),
            1);
  EXPECT_THAT(said(), HasSubstr("The crop cuts through damage 1"));
}

TEST_F(Picking, ACroppedSolidKeepsItsSideAndItsMass) {
  const Mesh block = pocketed_block(40, 20, 6);
  const Job job{.scan = written(inside_out(block)),
                .selection = {.crops = {{.points = {{-60, -50, -12}, {55, 60, 5}}}}}};
  const Survey survey = open_part(job).survey;
  EXPECT_NEAR(survey.lost_mm3(), 6.0 / 3 * (1600 + 800 + 400), 100);
  EXPECT_NEAR(survey.part_volume_mm3, enclosed_volume(block), 1);
}

TEST_F(Picking, TravelGoesOverAClampThatIsSetAside) {
  Mesh mesh = scan_of(twice_dished());
  add_post(mesh, {0, 0, 0.5}, {0, 0, 45}, 16);
  const std::filesystem::path file = written(mesh);
  for (const Selection& selection : {Selection{.bodies = {{60, 25, 0}}},
                                     {.crops = {{CropAction::Drop, {}, {{-12, -12, -5}, {12, 12, 60}}}}}}) {
    const Job job{.scan = file, .selection = selection};
    const Survey survey = open_part(job).survey;
    EXPECT_THAT(codes_of(survey.problems), Not(Contains("raised-metal")));
    const Repair repair = plan_job(job, survey);
    EXPECT_TRUE(repair.passes());
    EXPECT_GT(least_travel_room(mesh, repair.toolpath), 9);
  }
}

TEST_F(Picking, ABodyThatHangsOverTheRepairStillCollides) {
  Mesh mesh = scan_of(twice_dished());
  add_post(mesh, {35, -60, 30}, {35, 60, 30}, 16);
  const std::filesystem::path file = written(mesh);
  for (const std::vector<std::string>& flags : {std::vector<std::string>{"--body", "0,0,0"},
                                                {"--crop", "keep:-80,-40,-10,80,40,10", "--robot", "none"}}) {
    EXPECT_EQ(plan(file, flags), 1);
    EXPECT_EQ(report()["damages"].size(), 2);
    EXPECT_THAT(report()["problems"].dump(), HasSubstr("collision"));
  }
}

TEST_F(Picking, AnotherSelectionIsAnotherPartAndAnotherPlan) {
  for (const auto& [key, value] :
       {std::pair("crop", "keep:0,0,0,9,9,9"), {"body", "1,2,3"}, {"sound", "5:1,2,3"}}) {
    Job job;
    find_setting(key)->set(job, value);
    EXPECT_FALSE(same_part({}, job)) << key;
    EXPECT_EQ(setting_that_changes_beads({}, job), find_setting(key));
  }
}

TEST_F(Picking, RefusesWhatItCannotUse) {
  for (const char* crop : {"keep", "keep:", "cut:0,0,0,9,9,9", "keep:1,2,3", "keep:0,0,0:0,0,0,9,0,0,0,9,0",
                           "keep:0,0,1:0,0,0,9,0,0"}) {
    EXPECT_EQ(run({"inspect", scan, "--crop", crop}), 2) << crop;
    EXPECT_THAT(error, HasSubstr("--crop"));
  }
  for (const auto& [flag, value] : {std::pair("--crop", "keep:0,0,0,9,9,9"),
                                    {"--body", "0,0,0"},
                                    {"--sound", "5:0,0,0"},
                                    {"--sound", "5:"},
                                    {"--sound", "0:0,0,0"}}) {
    EXPECT_EQ(run({"inspect", scan, flag, value}), 2) << value;
    EXPECT_THAT(error, HasSubstr(flag));
  }
}

TEST_F(Picking, InspectGivesTheFlagThatWeldsAHollowAfterAll) {
  PlateRecipe plate = twice_dished();
  plate.loss = [](Vec2 p) { return dish(p, {}, 8, 1.1); };
  const std::filesystem::path file = scratch.write("dent.stl", plate);
  ASSERT_EQ(run({"inspect", file}), 0);
  ASSERT_THAT(out, AllOf(HasSubstr("Not wear:"), HasSubstr("--marks lasso:0:")));
  const std::string lasso(split(std::string_view(out).substr(out.find("lasso:")), '\n')[0]);
  EXPECT_EQ(plan(file, {"--marks", lasso}), 0);
  EXPECT_EQ(report()["damages"].size(), 1);
  EXPECT_TRUE(report()["candidates"].empty());
}

TEST_F(Picking, ACropThatLeavesTooLittleOfAPocketToFindStillFails) {
  const PlateRecipe plate{.size = {160, 120},
                          .loss = [](Vec2 p) { return std::abs(p.x) < 30 && std::abs(p.y) < 20 ? 8.0 : 0; },
                          .spacing = 1,
                          .noise = 0.03};
  const std::filesystem::path file = scratch.write("pocket.stl", plate);
  for (const char* crop : {"keep:-90,-70,-20,-27,70,20", "keep:-90,-70,-20,10,5,20"}) {
    EXPECT_EQ(plan(file, {"--crop", crop}), 1) << crop;
    EXPECT_THAT(said(), HasSubstr("The crop cuts through a hollow"));
  }
  EXPECT_EQ(plan(file, {"--crop", "keep:-90,-70,-20,-35,70,20"}), 0) << said();
}

}  // namespace
}  // namespace arcmend
