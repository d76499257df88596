#include "geometry/planar/field_filters.h"
#include "support/support.h"

namespace arcmend {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;
using testing::StartsWith;

constexpr double dish_volume = pi * 18 * 18 * 5 / 2;

Mesh without_triangles_near(Mesh mesh, Vec2 centre, double radius) {
  std::erase_if(mesh.triangles,
                [&](const Triangle& t) { return distance(mesh.vertices[t[0]].xy(), centre) < radius; });
  return mesh;
}

TEST(Survey, MeasuresADishInAnyPoseOpenOrClosed) {
  Random random(3);
  for (int k = 0; k < 12; ++k) {
    PlateRecipe recipe = dished_plate();
    recipe.pose =
        Frame::facing({random.normal(3000), 0, 50}, {random.normal(1), random.normal(1), random.normal(1)},
                      {random.normal(1), 1, 0});
    recipe.thickness = k % 2 == 0 ? 0 : 20;
    recipe.ragged = k % 2 == 0;
    recipe.bow = random.uniform(-1, 1);
    recipe.noise = random.uniform(0, 0.08);
    const Survey survey = survey_of(recipe);
    ASSERT_EQ(survey.damages.size(), 1) << k;
    EXPECT_NEAR(survey.damages[0].volume_mm3, dish_volume, 0.03 * dish_volume) << k;
    EXPECT_NEAR(survey.damages[0].area_mm2, pi * 18 * 18, 70) << k;
    EXPECT_NEAR(survey.damages[0].max_depth, 5, 0.3) << k;
    EXPECT_NEAR(survey.bow, std::abs(recipe.bow), 0.15) << k;
    EXPECT_GT(dot(survey.faces[0].chart->up({}), recipe.pose.z), 0.9999) << k;
  }
}

TEST(Survey, TakesNoNoiseBowOrRaggedEdgeForDamage) {
  PlateRecipe recipe = plate_for(Sample::Sound);
  recipe.noise = 0.12;
  recipe.bow = 2;
  const Survey survey = survey_of(recipe);
  EXPECT_THAT(survey.damages, IsEmpty());
  EXPECT_THAT(survey.problems, IsEmpty());
}

TEST(Survey, KnowsTheRimFromALargerFloorIn28Triangles) {
  const double volume = 10.0 / 3 * (136 * 136 + 136 * 124 + 124 * 124);
  for (const Mesh& mesh : {pocketed_block(136, 124, 10), inside_out(pocketed_block(136, 124, 10))}) {
    const Survey survey = survey_part(mesh, {});
    ASSERT_EQ(survey.damages.size(), 1);
    EXPECT_NEAR(survey.damages[0].volume_mm3, volume, 0.01 * volume);
    EXPECT_NEAR(survey.part_volume_mm3, 150 * 150 * 25 - volume, 1);
  }
}

TEST(Survey, DoesNotTakeBroadShallowWearForBow) {
  const Survey survey = survey_of({.size = {200, 160},
                                   .loss = [](Vec2 p) { return dish(p, {}, 68, 2); },
                                   .bow = 0.6,
                                   .spacing = 1,
                                   .noise = 0.04});
  ASSERT_EQ(survey.damages.size(), 1);
  EXPECT_NEAR(survey.damages[0].volume_mm3, pi * 68 * 68, 0.05 * pi * 68 * 68);
}

TEST(Survey, FindsWearOfAMillimetreOnFlatAndBowedPlates) {
  for (const double bow : {0.0, -0.8, 0.8}) {
    const Survey survey = survey_of({.size = {140, 140},
                                     .loss = [](Vec2 p) { return dish(p, {4, 0}, 50, 1.1); },
                                     .bow = bow,
                                     .noise = 0.03});
    ASSERT_EQ(survey.damages.size(), 1) << bow;
    EXPECT_NEAR(survey.damages[0].volume_mm3, pi * 2500 * 0.55, 0.07 * pi * 2500 * 0.55) << bow;
  }
}

TEST(Survey, TakesNoWavinessForDamage) {
  const auto waves = [](Vec2 p) {
    return 0.25 * std::sin(p.x / 17) * std::cos(p.y / 13) + 0.1 * std::sin(p.y / 29 + 1);
  };
  EXPECT_THAT(survey_of({.loss = waves, .bow = 1, .noise = 0.02, .ragged = true}).damages, IsEmpty());
}

TEST(Survey, NumbersDamagesByVolumeAndSparesIslands) {
  const Survey pits = survey_of(plate_for(Sample::Pits));
  ASSERT_EQ(pits.damages.size(), 4);
  EXPECT_TRUE(std::ranges::is_sorted(pits.damages, std::greater<>{}, &Damage::volume_mm3));
  const Survey ring = survey_of(plate_for(Sample::Island));
  ASSERT_EQ(ring.damages.size(), 1);
  EXPECT_EQ(ring.faces[0].labels.value_or(ring.damages[0].bounds.centre(), DamageId{1}), DamageId::None);
}

TEST(Survey, FollowsWearOverAnEdge) {
  const Survey survey = survey_of({.size = {100, 80},
                                   .loss = [](Vec2 p) { return dish(p, {50, 0}, 30, 6); },
                                   .thickness = 20,
                                   .noise = 0.02});
  ASSERT_EQ(survey.damages.size(), 1);
  EXPECT_NEAR(survey.damages[0].volume_mm3, pi * 900 * 6 / 4, 0.03 * pi * 900 * 6 / 4);
  EXPECT_NEAR(survey.damages[0].max_depth, 6, 0.3);
}

TEST(Survey, DoesNotTakeTheTableUnderThePlateForDamage) {
  const auto all_round = [](Vec2 p) {
    return std::max(std::abs(p.x), std::abs(p.y)) > 50 ? 10 : dish(p, {}, 18, 5);
  };
  const auto on_one_side = [](Vec2 p) { return p.x > 50 ? 10 : dish(p, {}, 18, 5); };
  using Case = std::pair<std::function<double(Vec2)>, std::vector<std::string>>;
  for (const auto& [loss, codes] :
       {Case{all_round, {"background", "partly-examined"}}, Case{on_one_side, {"background"}}}) {
    const Survey survey = survey_of({.size = {130, 130}, .loss = loss, .noise = 0.03});
    ASSERT_EQ(survey.damages.size(), 1);
    EXPECT_NEAR(survey.damages[0].volume_mm3, dish_volume, 0.03 * dish_volume);
    EXPECT_EQ(codes_of(survey.problems), codes);
  }
  EXPECT_EQ(survey_of({.size = {130, 130}, .loss = on_one_side, .thickness = 25}).damages.size(), 2)
      << "a closed part has no table";
}

TEST(Survey, BridgesSmallGapsAndReportsLargeOnes) {
  PlateRecipe recipe = dished_plate();
  recipe.pose = {};
  const Survey bridged = survey_part(without_triangles_near(scan_of(recipe), {3, -2}, 3), {});
  EXPECT_FALSE(bridged.damages.at(0).hole);
  EXPECT_NEAR(bridged.damages[0].volume_mm3, dish_volume, 0.03 * dish_volume);
  EXPECT_TRUE(survey_part(without_triangles_near(scan_of(recipe), {3, -2}, 10), {}).damages.at(0).hole);
}

TEST(Survey, NeverBridgesAThroughHole) {
  Mesh drilled = pocketed_block(8, 8, 25);
  drilled.triangles.erase(drilled.triangles.begin(), drilled.triangles.begin() + 2);
  drilled.triangles.resize(drilled.triangles.size() - 2);
  for (std::uint32_t k = 0; k < 4; ++k)
    add_polygon(drilled, std::array{k, (k + 1) % 4, 12 + (k + 1) % 4, 12 + k});
  const Survey survey = survey_part(drilled, {});
  EXPECT_THAT(survey.damages, IsEmpty());
  EXPECT_THAT(codes_of(survey.problems), ElementsAre("hole-in-face", "partly-examined"));
}

TEST(Survey, WarnsOfAnInsideOutScanAndCanFlipIt) {
  const Mesh mesh = inside_out(scan_of(dished_plate()));
  const Survey as_given = survey_part(mesh, {});
  EXPECT_THAT(as_given.damages, IsEmpty());
  EXPECT_THAT(codes_of(as_given.problems), ElementsAre("raised-metal", "partly-examined"));
  EXPECT_EQ(survey_part(mesh, {.flip = true}).damages.size(), 1);
}

TEST(Survey, HonoursTheThresholdAndMarksSteepWalls) {
  EXPECT_THAT(survey_part(scan_of(dished_plate()), {.threshold = 6}).damages, IsEmpty());
  EXPECT_FALSE(survey_of(dished_plate()).damages.at(0).has_steep_walls);
  EXPECT_TRUE(survey_of(plate_with_well()).damages.at(0).has_steep_walls);
}

TEST(Survey, RefusesWhatHasNoFace) {
  const Mesh line{{{0, 0, 0}, {50, 0, 0}, {100, 0, 0}}, {{0, 1, 2}}};
  EXPECT_THAT(refusal_of([&] { survey_part(line, {}); }), StartsWith("no-sound-face"));
}

}  // namespace
}  // namespace arcmend
