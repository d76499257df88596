#include "support/parts.h"
#include "support/support.h"

namespace arcmend {
namespace {

using testing::Contains;
using testing::HasSubstr;

Job without_robot() { return {.cell = {.robot = "none"}}; }

TEST(NoRobot, TheTorchIsStillCheckedAgainstFixtures) {
  const Survey survey = survey_of(dished_plate());
  Job job = without_robot();
  job.placement.place = {800, 400, 300};
  EXPECT_TRUE(plan_job(job, survey).passes());
  job.cell.fixtures = {{{700, 395, 300}, {900, 405, 400}}};
  const Repair repair = plan_job(job, survey);
  EXPECT_FALSE(repair.passes());
  EXPECT_THAT(message_of(repair.problems[0]), HasSubstr("would hit the fixture"));
}

TEST(NoRobot, TheNeckIsCheckedAgainstThePart) {
  const PlateRecipe plate{.loss = [](Vec2 p) { return dish(p, {}, 18, 5); }};
  Mesh bar;
  add_post(bar, {-100, 0, 130}, {100, 0, 130}, 4);
  Survey survey = survey_of(plate);
  survey.collision_meshes.push_back(std::make_shared<TriangleTree>(bar));
  EXPECT_THAT(message_of(plan_job(without_robot(), survey).problems[0]),
              HasSubstr("neck would hit the part"));
}

TEST(NoRobot, ThePositionersTravelAndSpeedAreChecked) {
  const Survey journal = survey_of(recipe_for(Sample::Journal));
  Job job = without_robot();
  job.placement.positioner = PositionerUse::On;
  EXPECT_TRUE(plan_job(job, journal).passes());
  job.cell.positioner_travel_deg = 150;
  job.cell.positioner_speed_deg_s = 1;
  EXPECT_THAT(codes_of(plan_job(job, journal).problems),
              testing::IsSupersetOf({"joint-limit", "joint-speed"}));
}

TEST(Collisions, AThinWireOnALargePartIsFound) {
  const PlateRecipe plate{
      .size = {1300, 1300}, .loss = [](Vec2 p) { return dish(p, {}, 25, 5); }, .spacing = 3};
  Mesh scan = scan_of(plate);
  const Job job{.plan = {.torch = {.greatest_tilt_deg = 0}}, .placement = {.place = Vec3{900, 0, 300}}};
  EXPECT_TRUE(plan_job(job, survey_part(scan, {})).passes());
  add_post(scan, {0, 60, 0}, {0, 60, 110}, 0.3);
  add_post(scan, {0, 60, 110}, {0, 25, 110}, 0.3);
  EXPECT_THAT(codes_of(plan_job(job, survey_part(scan, {})).problems), Contains("collision"));
}

}  // namespace
}  // namespace arcmend
