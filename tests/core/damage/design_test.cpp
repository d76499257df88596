#include "job/settings/job_file.h"
#include "job/settings/setting.h"
#include "report/report_json.h"
#include "support/parts.h"
#include "support/support.h"

namespace arcmend {
namespace {

using testing::Contains;
using testing::Each;
using testing::Field;
using testing::IsEmpty;
using testing::Not;
using testing::StartsWith;

constexpr double wear_mm3 = pi * 18 * 18 * 4 / 2;

/// A closed plate of 150 by 110 mm with this unworn shape, and one dish.
PlateRecipe worn(std::function<double(Vec2)> shape) {
  return {.size = {150, 110},
          .loss = [](Vec2 p) { return dish(p, {-25, 3}, 18, 4); },
          .camber = std::move(shape),
          .thickness = 30,
          .spacing = 1,
          .noise = 0.03,
          .pose = Frame::facing({40, 300, -20}, {2, -1, 3})};
}

double beyond(double place, double start) { return std::max(0.0, std::abs(place) - start); }

void expect_only_the_wear(const Survey& survey) {
  ASSERT_EQ(survey.damages.size(), 1);
  EXPECT_NEAR(survey.damages[0].volume_mm3, wear_mm3, 0.06 * wear_mm3);
  EXPECT_FALSE(survey.damages[0].doubt);
}

TEST(Design, AChamferOrARoundingOnOppositeEdgesIsNotWear) {
  const std::vector<std::function<double(Vec2)>> shapes{
      [](Vec2 p) { return -std::max(beyond(p.x, 67), beyond(p.y, 47)); },
      [](Vec2 p) { return -square(beyond(p.y, 43)) / 16; }};
  for (const auto& shape : shapes) {
    const Survey survey = survey_of(worn(shape));
    expect_only_the_wear(survey);
    EXPECT_THAT(survey.rejected, Contains(Field(&RejectedHollow::kind, HollowKind::EvenEdge)));
    EXPECT_THAT(codes_of(survey.problems), Contains("design-feature"));
  }
}

TEST(Design, AnOldJobThatLeftItsChamfersOutKeepsItsNumbers) {
  const Job job =
      parse_job(R"({"format": "ArcMend job", "version": 1, "scan": null, "settings": {"leave-out": "1,2"}})",
                "old.arcmend");
  const Survey survey = survey_of(worn([](Vec2 p) { return -beyond(p.y, 47); }), job.survey);
  const Repair repair = plan_job(job, survey);
  EXPECT_TRUE(repair.passes());
  ASSERT_EQ(repair.validation.damages.size(), 1);
  EXPECT_NEAR(survey.damage(repair.validation.damages[0].damage).volume_mm3, wear_mm3, 0.06 * wear_mm3);
}

TEST(Design, AStrokeMakesAChamferDamage) {
  const PlateRecipe plate = worn([](Vec2 p) { return -beyond(p.y, 47); });
  const Survey survey = survey_of(
      plate,
      {.marks = {
           {MarkKind::Brush, 5, {plate.pose.to_parent({30, 51, -4}), plate.pose.to_parent({50, 51, -4})}}}});
  EXPECT_THAT(survey.damages, Contains(Field(&Damage::is_painted, true)));
  EXPECT_GT(survey.lost_mm3(), wear_mm3 + 500);
}

TEST(Design, WearIsFoundOnEitherLevelOfAStep) {
  for (const double rise : {-8.0, 8.0}) {
    for (const double edge : {10.0, 35.0})
      expect_only_the_wear(survey_of(worn([=](Vec2 p) { return p.x > edge ? rise : 0; })));
  }
}

TEST(Design, WearAtTheTopOfAStepIsFound) {
  for (const double edge : {-25.0, 20.0}) {
    PlateRecipe plate = worn([=](Vec2 p) { return p.x > edge + 0.5 ? -7.0 : 0; });
    plate.loss = [=](Vec2 p) { return p.x > edge + 0.5 ? 0 : dish(p, {edge, 0}, 18, 4); };
    const Survey survey = survey_of(plate);
    EXPECT_NEAR(survey.lost_mm3(), wear_mm3 / 2, 0.1 * wear_mm3 / 2) << edge;
    EXPECT_THAT(survey.rejected, Contains(Field(&RejectedHollow::kind, HollowKind::Step)));
  }
}

TEST(Design, UnevenWearOnOppositeEdgesIsNotDismissed) {
  for (const double amplitude : {0.8, 1.5}) {
    const Survey survey = survey_of(worn([=](Vec2 p) {
      return -beyond(p.y, 43) / 12 * (4 + amplitude * std::sin(p.x / 20 + std::copysign(1.0, p.y)));
    }));
    EXPECT_THAT(survey.rejected, IsEmpty());
    EXPECT_GT(survey.lost_mm3(), wear_mm3 + 6000);
  }
}

TEST(Design, OnlyThePartOnASlottedTableIsRepaired) {
  PlateRecipe plate = worn([](Vec2 p) {
    if (std::abs(p.x) < 60 && std::abs(p.y) < 40) return 0.0;
    return beyond(std::abs(p.y) - 70, 6) > 0 ? -20.0 : -30.0;
  });
  plate.size = {280, 220};
  plate.thickness = 0;
  const Survey survey = survey_of(plate);
  expect_only_the_wear(survey);
  EXPECT_EQ(std::ranges::count(survey.rejected, HollowKind::Table, &RejectedHollow::kind), 2);
  EXPECT_TRUE(plan_job({}, survey).passes());
}

TEST(Doubt, OneEvenEdgeStopsThePlanUntilItIsDecided) {
  const Survey survey = survey_of(worn([](Vec2 p) { return -0.2 * std::max(0.0, p.x - 60); }));
  ASSERT_EQ(survey.damages.size(), 2);
  EXPECT_EQ(survey.damages[0].doubt, HollowKind::EvenEdge);
  const Repair undecided = plan_job({}, survey);
  EXPECT_FALSE(undecided.passes());
  EXPECT_THAT(codes_of(undecided.problems), Contains("doubtful-damage"));
  EXPECT_THAT(write_report(survey, undecided, {}), testing::HasSubstr(R"("verdict": "doubtful")"));
  const Repair left_out = plan_job({.plan = {.left_out = {DamageId{1}}}}, survey);
  EXPECT_TRUE(left_out.passes());
  EXPECT_THAT(left_out.plan.beads, Each(Field(&Bead::damage, DamageId{2})));
  const Repair accepted = plan_job({.plan = {.accepted = {DamageId{1}}}}, survey);
  EXPECT_THAT(codes_of(accepted.problems), Not(Contains("doubtful-damage")));
  EXPECT_THAT(accepted.plan.beads, Contains(Field(&Bead::damage, DamageId{1})));
}

TEST(Doubt, ABrokenCornerOrUnevenWearAtAnEdgeIsNotAskedAbout) {
  const std::vector<std::function<double(Vec2)>> losses{
      [](Vec2 p) { return 0.25 * std::max(0.0, p.x + p.y - 100); },
      [](Vec2 p) { return dish(p, {110, 0}, 70, 9); }};
  for (const auto& loss : losses) {
    PlateRecipe plate = worn([](Vec2 /*p*/) { return 0.0; });
    plate.loss = loss;
    const Survey survey = survey_of(plate);
    ASSERT_EQ(survey.damages.size(), 1);
    EXPECT_FALSE(survey.damages[0].doubt);
  }
}

TEST(Doubt, ATaperIsNotTakenForABow) {
  PlateRecipe plate = worn([](Vec2 /*p*/) { return 0.0; });
  plate.loss = [](Vec2 p) { return 0.05 * std::max(0.0, p.x + 15); };
  EXPECT_THAT(codes_of(plan_job({}, survey_of(plate)).problems), Contains("doubtful-damage"));
}

TEST(Doubt, ABowOnOneFaceOnlyGetsAWarning) {
  PlateRecipe plate = worn([](Vec2 /*p*/) { return 0.0; });
  plate.loss = [](Vec2 p) { return 2 - 2 * square(p.x / 75); };
  const Survey survey = survey_of(plate);
  EXPECT_TRUE(!survey.damages.empty() ||
              std::ranges::count(codes_of(survey.problems), "bow-may-be-wear") == 1);
}

TEST(Walls, TheWireStaysOutOfAJaggedOne) {
  PlateRecipe plate = worn([](Vec2 /*p*/) { return 0.0; });
  plate.spacing = 0.4;
  plate.size = {100, 60};
  plate.thickness = 0;
  plate.loss = [](Vec2 p) {
    return std::abs(p.x) < 35 && std::abs(p.y) < 6 + 2 * std::sin(1.1 * p.x) ? 4.5 : 0;
  };
  const Survey survey = survey_of(plate);
  const Repair repair = plan_job({}, survey);
  ASSERT_FALSE(repair.plan.beads.empty());
  double deepest = 0;
  for (const Bead& bead : repair.plan.beads) {
    for (const Drop& drop : drops_of(bead.path, *survey.faces[0].chart, repair.wires.base))
      deepest = std::max(deepest, survey.faces[0].worn.value_or(drop.at.xy(), no_metal) - drop.at.z);
  }
  EXPECT_LT(deepest, 2);
}

TEST(Sides, WearInANarrowSideIsFound) {
  PlateRecipe block = worn([](Vec2 /*p*/) { return 0.0; });
  block.size = {150, 55};
  block.thickness = 130;
  expect_only_the_wear(survey_of(block));
}

TEST(Sides, BothSidesOfAThinWallAreMeasured) {
  const TurnedRecipe tube{.profile = {{30, 0}, {30, 50}, {26, 50}, {26, 0}, {30, 0}},
                          .loss = [](Vec3 p) { return p.x > 0 ? dish({p.y, p.z}, {0, 25}, 10, 1.2) : 0; },
                          .spacing = 1};
  EXPECT_EQ(survey_against(scan_of(tube), nominal_of(tube), {.threshold = 0.5}).damages.size(), 2);
}

TEST(Markers, AShallowPitAmongDeeperOnesIsNoSticker) {
  PlateRecipe plate = worn([](Vec2 /*p*/) { return 0.0; });
  plate.spacing = 0.6;
  plate.loss = [](Vec2 p) { return dish(p, {-20, 0}, 4, 1.1) + dish(p, {20, 0}, 4, 1.9); };
  EXPECT_EQ(survey_of(plate).damages.size(), 2);
  plate.loss = [](Vec2 p) { return dish(p, {-20, 0}, 4, 1.1); };
  EXPECT_THAT(codes_of(survey_of(plate).problems), Contains("marker-dent"));
}

TEST(Gaps, ABridgedFloorIsReported) {
  PlateRecipe plate = worn([](Vec2 /*p*/) { return 0.0; });
  plate.thickness = 0;
  Mesh mesh = scan_of(plate);
  EXPECT_THAT(survey_part(mesh, {}).problems, IsEmpty());
  std::erase_if(mesh.triangles, [&](const Triangle& t) {
    return distance(plate.pose.to_local(mesh.vertices[t[0]]).xy(), {-25, 3}) < 5;
  });
  EXPECT_THAT(codes_of(survey_part(mesh, {}).problems), Contains("gap-bridged"));
}

/// An open scan of a 120 mm shaft along x, with a pocket 44 mm wide and 50 mm long that was milled straight
/// down.
PlateRecipe milled_shaft() {
  const auto round = [](Vec2 p) { return std::sqrt(square(60) - square(p.y)) - 60; };
  return {.size = {140, 100},
          .loss = [=](Vec2 p) { return std::abs(p.x) < 25.25 && std::abs(p.y) < 22.25 ? round(p) + 16 : 0; },
          .camber = round,
          .spacing = 0.5,
          .pose = Frame::facing({10, 20, 30}, {1, 1, 2})};
}

TEST(BuildDirection, FollowsTheWallsOfAMilledPocket) {
  const PlateRecipe shaft = milled_shaft();
  const Survey survey = survey_of(shaft);
  ASSERT_EQ(survey.damages.size(), 1);
  const double segment_mm2 =
      square(60) * std::asin(22.25 / 60) + 22.25 * std::sqrt(square(60) - square(22.25));
  const double volume_mm3 = 50.5 * (segment_mm2 - 44.5 * 44);
  EXPECT_NEAR(survey.damages[0].volume_mm3, volume_mm3, 0.03 * volume_mm3);
  EXPECT_TRUE(survey.damages[0].can_be_welded());
  EXPECT_THAT(survey.problems, IsEmpty()) << "the end walls of the pocket are no part of the profile";
  EXPECT_GT(dot(survey.faces[0].chart->up({}), shaft.pose.z), std::cos(radians(2)));

  // From the axis the walls overhang, and the metal under them still counts.
  const Survey radial = survey_of(shaft, {.build_directions = {{DamageId{1}, std::nullopt}}});
  ASSERT_EQ(radial.damages.size(), 1);
  EXPECT_TRUE(radial.damages[0].undercut);
  EXPECT_NEAR(radial.damages[0].volume_mm3, volume_mm3, 0.03 * volume_mm3);
  EXPECT_THAT(
      refusal_of([&] { survey_of(shaft, {.build_directions = {{std::nullopt, -1 * shaft.pose.z}}}); }),
      StartsWith("direction-faces-away"));
}

TEST(BuildDirection, IsReadAsItIsWritten) {
  Job job;
  const Setting& setting = *find_setting("build-direction");
  for (const char* text : {"auto", "chart", "0,0,1", "1:chart|2:0,-0.5,1"}) {
    setting.set(job, text);
    EXPECT_EQ(setting.get(job), text);
  }
  for (const char* text : {"0,0,0", "0:chart", "up", "1,2"})
    EXPECT_NE(refusal_of([&] { setting.set(job, text); }), "no error") << text;
}

class RandomDesign : public testing::TestWithParam<int> {};

/// Whatever the design, nothing but the wear is welded without a question, and the wear is never missed.
TEST_P(RandomDesign, IsNeverTakenForWear) {
  Random random(1000 + GetParam());
  const Vec2 half{random.uniform(70, 95), random.uniform(50, 65)};
  const double width = random.uniform(4, 12);
  const double slope = random.uniform(0.4, 1.4);
  const double step = random.uniform(4, 12) * (random.uniform(0, 1) < 0.5 ? -1 : 1);
  const double edge = random.uniform(10, half.x - 8);
  const std::vector<std::function<double(Vec2)>> shapes{
      [=](Vec2 p) { return -slope * std::max(beyond(p.x, half.x - width), beyond(p.y, half.y - width)); },
      [=](Vec2 p) { return -slope * square(beyond(p.y, half.y - width)) / width; },
      [=](Vec2 p) { return -slope * std::max(0.0, p.x - half.x + width); },
      [=](Vec2 p) { return p.x > edge ? step : 0; },
      [=](Vec2 p) { return p.x > 10 && p.x < 50 && std::abs(p.y) < 25 ? std::abs(step) : 0; }};
  PlateRecipe plate = worn(shapes[GetParam() % shapes.size()]);
  plate.size = 2 * half;
  plate.noise = random.uniform(0, 0.06);
  plate.thickness = random.uniform(0, 1) < 0.5 ? 0 : 30;
  plate.pose = random_pose(random);
  plate.seed = GetParam();
  const Survey survey = survey_of(plate);
  double wear_found_mm3 = 0;
  for (const Damage& damage : survey.damages) {
    const bool is_wear = distance(plate.pose.to_local(survey.place_of(damage)).xy(), {-25, 3}) < 18;
    EXPECT_TRUE(is_wear || damage.doubt) << damage.volume_mm3;
    wear_found_mm3 += is_wear ? damage.volume_mm3 : 0;
  }
  EXPECT_NEAR(wear_found_mm3, wear_mm3, 0.08 * wear_mm3);
}

INSTANTIATE_TEST_SUITE_P(Sweep, RandomDesign, testing::Range(0, random_job_count()));

}  // namespace
}  // namespace arcmend
