#include "geometry/cone_chart.h"
#include "support/parts.h"
#include "support/support.h"

namespace arcmend {
namespace {

using testing::Contains;
using testing::IsEmpty;
using testing::StartsWith;

TEST(ConeChart, ComesBackToItsPointAndKnowsItsMetric) {
  Random random(5);
  for (int k = 0; k < 200; ++k) {
    const Frame pose = random_pose(random);
    const ConeChart chart({pose.origin, pose.z}, pose.origin + 90 * pose.x,
                          heading(random.uniform(-1, 1) + k % 2 * pi),
                          k % 4 < 2 ? ConeChart::Layout::Patch : ConeChart::Layout::Round);
    const Vec3 place{random.uniform(-30, 30), random.uniform(-60, 60), random.uniform(-10, 10)};
    const Vec3 point = chart.to_space(place);
    EXPECT_LT(distance(chart.to_chart(point), place), 1e-6);
    EXPECT_LT(distance(chart.to_space(place + Vec3{0, 0, 1}), point + chart.up(place)), 1e-6);
    const Vec2 stretch = chart.stretch(place);
    const Vec3 cell = cross(chart.to_space(place + Vec3{1e-3, 0, 0}) - point,
                            chart.to_space(place + Vec3{0, 1e-3, 0}) - point);
    EXPECT_NEAR(1e6 * dot(cell, chart.up(place)), stretch.x * stretch.y, 1e-3);
    EXPECT_LT(distance(chart.to_space(place + Vec3{0, chart.period(), 0}), point), 1e-6);
  }
}

class EachShape : public testing::TestWithParam<std::pair<Sample, Shape>> {};

TEST_P(EachShape, IsRecognisedAndMeasuredInAnyPose) {
  const auto [sample, shape] = GetParam();
  Random random(static_cast<int>(sample));
  for (int k = 0; k < 3; ++k) {
    const Recipe recipe = posed(recipe_for(sample), random_pose(random));
    const Survey survey = survey_of(recipe, {});
    EXPECT_EQ(name_of(survey.shape), name_of(shape));
    ASSERT_EQ(survey.damages.size(), 1);
    EXPECT_NEAR(survey.lost_mm3(), true_loss_mm3(recipe), 0.05 * true_loss_mm3(recipe));
    EXPECT_EQ(survey.damages[0].goes_round, sample == Sample::Journal);
    EXPECT_THAT(codes_of(survey.problems), IsEmpty());
  }
}

TEST_P(EachShape, HasNoDamageWhenSound) {
  EXPECT_THAT(survey_part(nominal_of(recipe_for(GetParam().first)), {}).damages, IsEmpty());
}

INSTANTIATE_TEST_SUITE_P(Survey, EachShape,
                         testing::Values(std::pair(Sample::Shaft, Shape::Revolution),
                                         std::pair(Sample::Journal, Shape::Cylinder),
                                         std::pair(Sample::Bore, Shape::Revolution),
                                         std::pair(Sample::Cone, Shape::Cone),
                                         std::pair(Sample::Blade, Shape::FreeForm)),
                         [](const auto& test) { return std::string(name_of(test.param.first)); });

TEST(Survey, MeasuresPartScansOfAShaftAndOfABore) {
  for (const Shape shape : {Shape::Cylinder, Shape::Bore}) {
    TurnedRecipe recipe = part_of_shaft();
    if (shape == Shape::Bore) std::ranges::reverse(recipe.profile);
    const Survey survey = survey_of(recipe, {});
    EXPECT_EQ(survey.shape, shape);
    EXPECT_NEAR(survey.diameter.value_or(0), 120, 0.2);
    EXPECT_NEAR(survey.lost_mm3(), true_loss_mm3(recipe), 0.04 * true_loss_mm3(recipe));
  }
}

TEST(Survey, TakesTheShapeThatItIsGivenOrSaysThatItDoesNotFit) {
  const TurnedRecipe recipe = part_of_shaft();
  for (const Shape shape : {Shape::Cylinder, Shape::FreeForm}) {
    const Survey survey = survey_of(recipe, {.shape = shape});
    EXPECT_EQ(survey.shape, shape);
    EXPECT_NEAR(survey.lost_mm3(), true_loss_mm3(recipe), 0.1 * true_loss_mm3(recipe));
  }
  for (const Shape shape : {Shape::Bore, Shape::Cone, Shape::Plane})
    EXPECT_THAT(refusal_of([&] { survey_of(recipe, {.shape = shape}); }), StartsWith("shape-misfit"))
        << name_of(shape);
  EXPECT_THAT(survey_of(recipe_for(Sample::Journal), {.shape = Shape::Revolution}).damages, IsEmpty());
}

TEST(Survey, HoldsAClosedPartToOneShape) {
  const Recipe ring = recipe_for(Sample::Bore);
  const Survey survey = survey_of(ring, {.shape = Shape::Bore});
  EXPECT_EQ(survey.shape, Shape::Bore);
  EXPECT_NEAR(survey.lost_mm3(), true_loss_mm3(ring), 0.05 * true_loss_mm3(ring));
  EXPECT_THAT(refusal_of([] { survey_of(recipe_for(Sample::Shaft), {.shape = Shape::Plane}); }),
              StartsWith("shape-misfit"));
}

TEST(Survey, TakesNoStepOfACloudForWearInAnyOrderOfItsPoints) {
  const Scratch scratch;
  Mesh cloud = scan_of(recipe_for(Sample::Shaft));
  Random random(3);
  for (int round = 0; round < 3; ++round) {
    for (Vec3& point : cloud.vertices)
      std::swap(point, cloud.vertices[random.next() % cloud.vertices.size()]);
    EXPECT_EQ(open_part({.scan = scratch.write("cloud.xyz", cloud_text(cloud))}).survey.damages.size(), 1);
  }
}

TEST(Survey, MeasuresWearAlongTheEdgeOfABlade) {
  for (const double slope : {0.08, 0.3}) {
    PlateRecipe blade = plate_for(Sample::Blade);
    blade.loss = [=](Vec2 p) { return 5 * std::tanh(std::max(0.0, p.y - 40) * slope / 5); };
    EXPECT_NEAR(survey_of(blade).lost_mm3(), true_loss_mm3(blade), 0.06 * true_loss_mm3(blade)) << slope;
  }
}

TEST(Survey, TakesNoTurnedGrooveStickerRippleOrDrillingForDamage) {
  TurnedRecipe grooved = part_of_shaft();
  grooved.profile = {{60, -70}, {60, 30}, {55, 30}, {55, 42}, {60, 42}, {60, 70}};
  EXPECT_EQ(survey_of(grooved, {}).damages.size(), 1);

  TurnedRecipe marked = part_of_shaft();
  marked.loss = [](Vec3 p) {
    const double sticker = std::hypot(p.y - 25, p.z - 40) < 6 ? 1 : 0;
    const double raised_sticker = std::hypot(p.y + 20, p.z + 40) < 6 ? -1 : 0;
    return sticker + raised_sticker + 0.2 * std::sin(p.z / 5 + p.y / 9);
  };
  EXPECT_THAT(survey_of(marked, {}).damages, IsEmpty());

  TurnedRecipe drilled = part_of_shaft();
  drilled.loss = [](Vec3 p) { return std::hypot(p.y, p.z) < 5 ? 20 : 0; };
  const Survey survey = survey_of(drilled, {});
  EXPECT_THAT(survey.damages, IsEmpty());
  EXPECT_THAT(codes_of(survey.problems), Contains("drilling"));
}

TEST(Survey, TellsABoltCircleFromWear) {
  TurnedRecipe recipe = turned_for(Sample::Shaft);
  recipe.loss = [](Vec3 p) {
    const double angle = std::remainder(std::atan2(p.y, p.x), pi / 2);
    const bool in_hole = p.z < -69.9 && distance(norm(p.xy()) * heading(angle), {32, 0}) < 7;
    return in_hole ? 6 : turned_for(Sample::Shaft).loss(p);
  };
  const Survey survey = survey_of(recipe, {});
  EXPECT_EQ(survey.damages.size(), 1);
  EXPECT_THAT(codes_of(survey.problems), Contains("repeated-feature"));
}

TEST(Survey, WarnsOfALumpOnAShaftButNotOfItsCurledEdge) {
  TurnedRecipe recipe = part_of_shaft();
  recipe.loss = [](Vec3 p) { return -std::max(0.0, p.z - 66); };
  EXPECT_THAT(codes_of(survey_of(recipe, {}).problems), IsEmpty());
  recipe.loss = [](Vec3 p) { return -dish({p.y, p.z}, {}, 14, 3); };
  EXPECT_THAT(codes_of(survey_of(recipe, {.shape = Shape::Cylinder}).problems), Contains("raised-metal"));
}

TEST(Survey, ReportsAnUndercutWhereItIs) {
  const Survey survey = survey_part(pocketed_block(40, 56, 10), {});
  ASSERT_EQ(survey.damages.size(), 1);
  const Repair repair = plan_job({}, survey);
  EXPECT_THAT(repair.plan.beads, IsEmpty());
  ASSERT_EQ(repair.problems.at(0).code, ProblemCode::Undercut);
  const Vec3 place = repair.problems[0].place.value_or(Vec3{});
  EXPECT_NEAR(std::max(std::abs(place.x), std::abs(place.y)), 24, 5);
}

TEST(Survey, FindsTheOutsideOfRoundClouds) {
  const Scratch scratch;
  TurnedRecipe bore = part_of_shaft();
  std::ranges::reverse(bore.profile);
  for (const Recipe& recipe :
       {Recipe(part_of_shaft()), Recipe(bore), recipe_for(Sample::Shaft), recipe_for(Sample::Journal),
        recipe_for(Sample::Bore), recipe_for(Sample::Blade)}) {
    const Survey survey = open_part({.scan = scratch.write("cloud.xyz", cloud_text(scan_of(recipe)))}).survey;
    EXPECT_EQ(survey.damages.size(), 1);
    EXPECT_NEAR(survey.lost_mm3(), true_loss_mm3(recipe), 0.08 * true_loss_mm3(recipe));
  }
}

TEST(Survey, DoubtsTheUnitOfALargePartInInches) {
  const Scratch scratch;
  Mesh mesh = scan_of(PlateRecipe{.size = {700, 200}, .spacing = 1.5});
  for (Vec3& vertex : mesh.vertices) vertex = (1 / 25.4) * vertex;
  Job job{.scan = scratch.write("inches.xyz", cloud_text(mesh)), .units = Units::Inches};
  EXPECT_THAT(codes_of(open_part(job).survey.problems), IsEmpty());
  job.units = Units::Millimetres;
  EXPECT_THAT(refusal_of([&] { open_part(job); }), StartsWith("units-doubtful"));
}

TEST(Shapes, APlateWithATallPostIsAPlate) {
  for (const double diameter : {30, 50}) {
    for (const double depth : {0, 4}) {
      // The dish is in a corner, outside any circle about the post that lies on the plate.
      const auto loss = [&](Vec2 p) {
        return dish(p, {72, 72}, 16, depth) + dish(p, {-55, 0}, 16, depth / 2);
      };
      Mesh scan = scan_of(PlateRecipe{.size = {200, 200}, .loss = loss, .spacing = 1, .noise = 0.02});
      add_post(scan, {}, {0, 0, 300}, diameter);
      const Survey survey = survey_part(scan, {});
      EXPECT_EQ(survey.shape, Shape::Plane) << diameter << " " << depth;
      EXPECT_EQ(survey.damages.size(), depth > 0 ? 2 : 0);
    }
  }
}

TEST(Shapes, EachDrillingIsNamed) {
  const auto drilled = [](Vec2 p) {
    return std::min(distance(p, {-30, 0}), distance(p, {30, 10})) < 4 ? 18.0 : 0.0;
  };
  const Survey survey = survey_of(PlateRecipe{.loss = drilled, .spacing = 0.4});
  ASSERT_THAT(codes_of(survey.problems), testing::ElementsAre("drilling", "drilling"));
  EXPECT_NEAR(distance(survey.problems[0].place.value_or(Vec3{}), survey.problems[1].place.value_or(Vec3{})),
              61, 8);
}

}  // namespace
}  // namespace arcmend
