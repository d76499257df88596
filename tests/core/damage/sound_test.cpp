#include "damage/detect/hollow_outline.h"
#include "damage/detect/marks.h"
#include "support/parts.h"
#include "support/support.h"

namespace arcmend {
namespace {

using testing::IsEmpty;
using testing::StartsWith;

Mark stroke(const Frame& pose, double radius, std::vector<Vec3> points) {
  for (Vec3& point : points) point = pose.to_parent(point);
  return {MarkKind::Brush, radius, std::move(points)};
}

PlateRecipe scanned(Vec2 size, std::function<double(Vec2)> loss) {
  return {.size = size,
          .loss = std::move(loss),
          .spacing = 1,
          .noise = 0.03,
          .pose = Frame::facing({40, 300, -20}, {2, -1, 3})};
}

TEST(SoundMetal, ChangesNothingWhereTheFitWasRight) {
  const PlateRecipe plate = dished_plate();
  EXPECT_NEAR(survey_of(plate, {.sound = {stroke(plate.pose, 4, {{-30, -25, 0}, {-30, 25, 0}})}}).lost_mm3(),
              survey_of(plate).lost_mm3(), 25);
  const TurnedRecipe shaft = part_of_shaft();
  EXPECT_EQ(survey_of(shaft, {.sound = {stroke(shaft.pose, 5, {{60, 0, 40}, {60, 0, 60}})}}).lost_mm3(),
            survey_of(shaft, {}).lost_mm3());
}

TEST(SoundMetal, RescuesAPlateWhoseWornFloorIsMostOfIt) {
  // Only one corner is left. The floor is flat and runs out of the scan, so it looks like the face.
  PlateRecipe plate =
      scanned({140, 110}, [](Vec2 p) { return std::clamp((norm(p - Vec2{-70, -55}) - 35) / 5, 0.0, 2.0); });
  const double loss_mm3 = true_loss_mm3(plate);
  for (const Frame& pose : {Frame(plate.pose), Frame{}}) {
    plate.pose = pose;
    EXPECT_LT(survey_of(plate).lost_mm3(), loss_mm3 / 2);
    for (const Mark& mark :
         {stroke(pose, 8, {{-58, -33, 0}, {-58, -45, 0}, {-48, -45, 0}}), stroke(pose, 4, {{-58, -45, 0}})}) {
      const Survey survey = survey_of(plate, {.sound = {mark}});
      EXPECT_EQ(survey.shape, Shape::Plane);
      EXPECT_NEAR(survey.lost_mm3(), loss_mm3, 0.06 * loss_mm3);
    }
  }
}

TEST(SoundMetal, RescuesAPartThatIsFarSmallerThanItsTable) {
  PlateRecipe plate = scanned({300, 260}, [](Vec2 p) { return dish(p, {}, 14, 4); });
  plate.camber = [](Vec2 p) { return std::abs(p.x) < 35 && std::abs(p.y) < 30 ? 0 : -20.0; };
  const Survey survey = survey_of(plate, {.sound = {stroke(plate.pose, 4, {{-25, -20, 0}, {-25, 20, 0}})}});
  ASSERT_EQ(survey.damages.size(), 1);
  EXPECT_NEAR(survey.lost_mm3(), pi * 14 * 14 * 2, 75);
  EXPECT_FALSE(survey.damages[0].doubt);
  EXPECT_EQ(std::ranges::count(survey.rejected, HollowKind::Table, &RejectedHollow::kind), 1);
}

TEST(SoundMetal, RescuesAShaftWithOnlyANarrowLandLeft) {
  TurnedRecipe shaft = part_of_shaft();
  shaft.profile = {{60, -100}, {60, 100}};
  shaft.loss = [](Vec3 p) { return std::clamp((85 - p.z) / 4, 0.0, 1.5); };
  const double loss_mm3 = true_loss_mm3(shaft);
  EXPECT_LT(survey_of(shaft, {.shape = Shape::Cylinder}).lost_mm3(), loss_mm3 / 2);
  std::vector<Vec3> land;
  for (int k = -4; k <= 4; ++k) land.push_back(at_height(60 * heading(0.2 * k), 93));
  const Survey survey = survey_of(shaft, {.shape = Shape::Cylinder, .sound = {stroke(shaft.pose, 5, land)}});
  EXPECT_NEAR(survey.diameter.value_or(0), 120, 0.1);
  EXPECT_NEAR(survey.lost_mm3(), loss_mm3, 0.06 * loss_mm3);
}

TEST(SoundMetal, RescuesAFreeFormThatSinksIntoBroadWear) {
  const auto camber = [](Vec2 p) { return -square(p.x) / 300 + p.x * p.y / 500; };
  PlateRecipe blade = scanned({150, 130}, [](Vec2 p) {
    return std::clamp(std::min(60 - std::abs(p.x), 50 - std::abs(p.y)) / 8, 0.0, 1.5);
  });
  blade.camber = camber;
  std::vector<Vec3> rim;
  for (const Vec2 p : subdivided(closed({{-67, -57}, {67, -57}, {67, 57}, {-67, 57}}), 8))
    rim.push_back(at_height(p, camber(p)));
  const Survey survey = survey_of(blade, {.shape = Shape::FreeForm, .sound = {stroke(blade.pose, 5, rim)}});
  EXPECT_NEAR(survey.lost_mm3(), true_loss_mm3(blade), 0.08 * true_loss_mm3(blade));
}

TEST(SoundMetal, IsRefusedOffTheScanOrOffEveryReferenceSurface) {
  const PlateRecipe plate = scanned(
      {120, 100}, [](Vec2 p) { return std::clamp(25 - std::max(std::abs(p.x), std::abs(p.y)), 0.0, 5.0); });
  const Mark rim = stroke(plate.pose, 5, {{-45, -30, 0}, {-45, 30, 0}});
  const Mark floor = stroke(plate.pose, 5, {{-5, 0, -5}, {5, 0, -5}});
  const Mark air = stroke(plate.pose, 5, {{0, 0, 40}});
  for (const std::vector<Mark>& sound : {std::vector{rim, floor}, {air}, {rim, air}})
    EXPECT_THAT(refusal_of([&] { survey_of(plate, {.sound = sound}); }), StartsWith("sound-misfit"));
  EXPECT_THAT(refusal_of([&] { survey_against(scan_of(plate), nominal_of(plate), {.sound = {floor}}); }),
              StartsWith("sound-misfit"));
  EXPECT_EQ(survey_against(scan_of(plate), nominal_of(plate), {.sound = {rim}}).damages.size(), 1);
}

/// Each hollow's outline, as a lasso, must turn that hollow and no other into damage.
void expect_outlines_weld(const Recipe& recipe, HollowKind kind) {
  const Mesh scan = scan_of(recipe);
  const Survey before = survey_part(scan, {});
  const auto hollow = std::ranges::find(before.rejected, kind, &RejectedHollow::kind);
  ASSERT_NE(hollow, before.rejected.end()) << name_of(kind);
  const Survey after = survey_part(scan, {.marks = {{MarkKind::Lasso, 0, hollow->outline}}});
  EXPECT_NEAR(after.lost_mm3() - before.lost_mm3(), hollow->volume_mm3, 0.15 * hollow->volume_mm3)
      << name_of(kind);
  EXPECT_EQ(after.damages.size(), before.damages.size() + 1) << name_of(kind);
  EXPECT_EQ(after.rejected.size(), before.rejected.size() - 1) << name_of(kind);
  for (const std::vector<Vec3>& loop : loops_of(hollow->outline)) EXPECT_TRUE(loop.front() == loop.back());
}

TEST(NotWear, AnOutlineWeldsItsHollowAfterAll) {
  expect_outlines_weld(scanned({100, 80}, [](Vec2 p) { return dish(p, {10, 5}, 8, 1.1); }),
                       HollowKind::Sticker);
  expect_outlines_weld(scanned({100, 80}, [](Vec2 p) { return norm(p) < 5 ? 20.0 : 0; }),
                       HollowKind::Drilling);
  PlateRecipe closed = scanned({150, 110}, [](Vec2 p) { return std::max(0.0, std::abs(p.y) - 47); });
  closed.thickness = 30;
  expect_outlines_weld(closed, HollowKind::EvenEdge);
  closed.loss = [](Vec2 p) { return p.x > 30 ? 6.0 : 0; };
  expect_outlines_weld(closed, HollowKind::Step);
}

TEST(NotWear, AnOutlineCrossesTheSeamOfARoundChart) {
  TurnedRecipe shaft{.profile = {{40, -50}, {40, 50}}, .noise = 0.02};
  shaft.loss = [](Vec3 p) {
    return dish({40 * std::remainder(std::atan2(p.y, p.x), pi / 3), p.z}, {}, 14, 3);
  };
  const Mesh scan = scan_of(shaft);
  const Survey before = survey_part(scan, {});
  ASSERT_EQ(before.rejected.size(), 6);
  SurveySettings settings;
  for (const RejectedHollow& hollow : before.rejected)
    settings.marks.push_back({MarkKind::Lasso, 0, hollow.outline});
  const Survey after = survey_part(scan, settings);
  EXPECT_THAT(after.rejected, IsEmpty());
  ASSERT_EQ(after.damages.size(), 6);
  for (const Damage& damage : after.damages) EXPECT_NEAR(damage.area_mm2, pi * 14 * 14, 100);
}

TEST(NotWear, TheOutlineOfARingLeavesItsIslandOut) {
  const Grid grid = Grid::covering({{-30, -30}, {30, 30}}, 0.4);
  const Face face{std::make_shared<PlaneChart>(), HeightField(grid), HeightField(grid)};
  const auto is_ring = [&](std::size_t k, double margin) {
    return std::abs(norm(grid.centre(k)) - 20) < 5 + margin;
  };
  const std::vector<Vec3> outline = outline_of(
      make_field<std::uint8_t>(grid, [&](std::size_t k) { return is_ring(k, 0); }), face.worn, *face.chart);
  EXPECT_EQ(loops_of(outline).size(), 2);
  const Field<Paint> paint = painted_on(face, std::array{Mark{MarkKind::Lasso, 0, outline}});
  int wrong = 0;
  for (std::size_t k = 0; k < grid.size(); ++k) {
    if (paint[k] == Paint::Added ? !is_ring(k, 1) : is_ring(k, 0)) ++wrong;
  }
  EXPECT_EQ(wrong, 0);
}

}  // namespace
}  // namespace arcmend
