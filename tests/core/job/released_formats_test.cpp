#include <nlohmann/json.hpp>

#include "io/file.h"
#include "job/kept_plan/kept_plan.h"
#include "job/settings/job_file.h"
#include "job/settings/setting.h"
#include "support/support.h"

namespace arcmend {
namespace {

TEST(ReleasedFormats, AJobOfVersion2ResumesWithItsOwnBeads) {
  Job job = job_for(fixture("version-2.arcmend"));
  ASSERT_NE(job.kept, nullptr);
  EXPECT_EQ(job.plan.weld.current_a, 180);
  job.run.from_layer = 4;
  Survey survey = survey_of(recipe_for(Sample::Plate));
  survey.fingerprints = job.kept->fingerprints.part;
  const Repair repair = plan_job(job, survey);
  EXPECT_TRUE(repair.passes());
  EXPECT_EQ(repair.plan.beads.size(), 7);
  Vec3 end;
  repair.toolpath.for_each_weld([&](const Move& /*from*/, const Move& to) { end = to.to; });
  EXPECT_LT(distance(end, {229.917, 16.277, 400.340}), 0.002);
}

TEST(ReleasedFormats, AJobOfVersion3OpensWhole) {
  const Job job = job_for(fixture("version-3.arcmend"));
  const auto stored = nlohmann::json::parse(read_file(fixture("version-3.arcmend")))["settings"];
  for (const auto& item : stored.items()) {
    if (item.value().is_string()) {
      EXPECT_EQ(find_setting(item.key())->get(job), item.value().get<std::string>()) << item.key();
    }
  }
  EXPECT_EQ(job.plan.tolerances, (ShopTolerances{8, 0.5}));
  EXPECT_EQ(job.bead.own.feed_m_min, 7);
  EXPECT_EQ(job.procedure.number, "pWPS-12");
  EXPECT_EQ(job.errands.parking, Parking::InPlace);
}

TEST(ReleasedFormats, AJobOfVersion4OpensWhole) {
  const Job job = job_for(fixture("version-4.arcmend"));
  EXPECT_EQ(job.cell.positioner_kind, PositionerKind::TwoAxis);
  EXPECT_EQ(job.cell.fixture_shapes.at(0).file, fixture("pocketed-plate-inch.step"));
  EXPECT_EQ(job.cell.fixture_shapes.at(1).diameter, 40);
  EXPECT_EQ(job.errands.home, (Vec3{700, 0, 700}));
  EXPECT_EQ(job.errands.parking, Parking::Lifted);
  EXPECT_EQ(job.cell.safety_distance, 3);
}

TEST(ReleasedFormats, ACellOfVersion1OpensWhole) {
  const Job job = with_cell({}, fixture("version-1.arccell"));
  const auto stored = nlohmann::json::parse(read_file(fixture("version-1.arccell")))["settings"];
  EXPECT_GT(stored.size(), 30);
  for (const auto& item : stored.items())
    EXPECT_EQ(find_setting(item.key())->get(job), item.value().get<std::string>()) << item.key();
  EXPECT_EQ(job.cell.robot, "m10ia");
}

TEST(ReleasedFormats, ARobotOfVersion1OpensWhole) {
  const Robot robot = parse_robot(read_file(fixture("version-1-robot.json")), "robot");
  EXPECT_EQ(robot.name, "Fanuc M-10iA");
  EXPECT_EQ(robot.joints[0].link, (Vec3{150, 0, 450}));
  EXPECT_NEAR(robot.joints[0].speed_rad_s, radians(200), 1e-9);
}

TEST(ReleasedFormats, ABeadTableOfTheFirstReleaseOpensWhole) {
  const ChosenBead bead = load_bead({.table = fixture("version-1-table.csv")});
  EXPECT_NEAR(bead.model.calibration.size({200, 0.5}).width, 7.5, 1e-9);
  EXPECT_NEAR(bead.model.calibration.voltage().at(200), 24, 1e-9);
}

}  // namespace
}  // namespace arcmend
