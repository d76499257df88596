#include "io/scan_file.h"
#include "support/parts.h"
#include "support/support.h"

namespace arcmend {
namespace {

using testing::Contains;
using testing::IsEmpty;
using testing::StartsWith;

Survey against_its_nominal(const Recipe& recipe) {
  return survey_against(scan_of(recipe), nominal_of(recipe), {});
}

TEST(Nominal, IsRegisteredFromAnyPose) {
  Random random(11);
  for (const Sample sample : {Sample::Blade, Sample::Blade, Sample::Shaft, Sample::Cone, Sample::Bore,
                              Sample::Journal, Sample::Plate}) {
    const Recipe recipe = posed(recipe_for(sample), random_pose(random));
    const Survey survey = against_its_nominal(recipe);
    EXPECT_NEAR(survey.registration.value_or(Registration{}).residual, 0.025, 0.02) << name_of(sample);
    EXPECT_NEAR(survey.lost_mm3(), true_loss_mm3(recipe), 0.04 * true_loss_mm3(recipe)) << name_of(sample);
  }
}

TEST(Nominal, IsRegisteredToAScanOfPartOfIt) {
  Random random(12);
  for (int k = 0; k < 3; ++k) {
    TurnedRecipe shaft = turned_for(Sample::Shaft);
    const Mesh whole_shaft = nominal_of(shaft);
    shaft.profile = {{50, -55}, {50, 60}, {35, 60}, {35, 80}};
    shaft.arc = 2.4;
    shaft.pose = random_pose(random);
    EXPECT_NEAR(survey_against(scan_of(shaft), whole_shaft, {}).lost_mm3(), true_loss_mm3(shaft),
                0.04 * true_loss_mm3(shaft));

    PlateRecipe blade = plate_for(Sample::Blade);
    const Mesh whole_blade = nominal_of(blade);
    blade.size = {160, 100};
    blade.pose = random_pose(random);
    EXPECT_NEAR(survey_against(scan_of(blade), whole_blade, {}).lost_mm3(), true_loss_mm3(blade),
                0.04 * true_loss_mm3(blade));
  }
}

TEST(Nominal, IsTurnedUntilItsKeywayMeets) {
  const auto keyway = [](Vec3 p) { return p.x < -30 && std::abs(p.y) < 6 && std::abs(p.z) < 20 ? 6.0 : 0.0; };
  TurnedRecipe made = turned_for(Sample::Shaft);
  TurnedRecipe worn = made;
  worn.loss = [&](Vec3 p) { return keyway(p) + turned_for(Sample::Shaft).loss(p); };
  made.loss = keyway;
  made.noise = 0;
  made.pose = {};
  Random random(13);
  for (int k = 0; k < 3; ++k) {
    worn.pose = random_pose(random);
    EXPECT_EQ(survey_against(scan_of(worn), scan_of(made), {}).damages.size(), 1) << k;
  }
}

TEST(Nominal, OfAnotherPartOrSizeIsRefused) {
  const Mesh shaft = scan_of(recipe_for(Sample::Shaft));
  Mesh smaller = nominal_of(recipe_for(Sample::Shaft));
  for (Vec3& vertex : smaller.vertices) vertex = 0.9 * vertex;
  for (const Mesh& other :
       {nominal_of(recipe_for(Sample::Cone)), nominal_of(recipe_for(Sample::Blade)), smaller})
    EXPECT_THAT(refusal_of([&] { survey_against(shaft, other, {}); }), StartsWith("nominal-misfit"));
}

TEST(Nominal, MayBeACloud) {
  const Scratch scratch;
  const Recipe recipe = recipe_for(Sample::Blade);
  const Job job{.scan = scratch.write("worn.stl", recipe),
                .nominal = scratch.write("new.xyz", cloud_text(nominal_of(recipe)))};
  EXPECT_NEAR(open_part(job).survey.lost_mm3(), true_loss_mm3(recipe), 0.04 * true_loss_mm3(recipe));
}

TEST(Nominal, LeavesAnEvenUndersizeAloneUnlessAsked) {
  const Mesh nominal =
      nominal_of(TurnedRecipe{.profile = {{0, -60}, {50, -60}, {50, 0}, {41, 0}, {41, 70}, {0, 70}}});
  const Mesh scan = scan_of(
      TurnedRecipe{.profile = {{0, -60}, {50, -60}, {50, 0}, {39, 0}, {39, 70}, {0, 70}}, .noise = 0.02});
  const Survey kept = survey_against(scan, nominal, {});
  EXPECT_THAT(kept.damages, IsEmpty());
  EXPECT_THAT(codes_of(kept.problems), Contains("undersize"));
  const double shell = pi * (41 * 41 - 39 * 39) * 70;
  EXPECT_NEAR(survey_against(scan, nominal, {.undersize = Undersize::Weld}).lost_mm3(), shell, 0.04 * shell);
}

TEST(Nominal, BuildsUpABrokenCorner) {
  const PlateRecipe recipe{
      .size = {90, 70},
      .loss = [](Vec2 p) { return std::max(0.0, 0.4 * (p.x - 45) + 0.45 * (p.y - 35) + 10); },
      .thickness = 30,
      .noise = 0.02,
      .pose = Frame::facing({40, 10, -300}, {1, -2, 0.5})};
  const Survey survey = against_its_nominal(recipe);
  ASSERT_EQ(survey.damages.size(), 1);
  EXPECT_NEAR(survey.lost_mm3(), true_loss_mm3(recipe), 0.08 * true_loss_mm3(recipe));
  const Repair repair = plan_job({}, survey);
  EXPECT_TRUE(repair.passes());
  EXPECT_GE(true_least_stock(recipe, survey, repair), 0.9);
}

}  // namespace
}  // namespace arcmend
