#include "plan/fill/track_shaping.h"
#include "plan/heat/part_heat.h"
#include "robot/path/positioner_turn.h"
#include "support/parts.h"
#include "support/support.h"

namespace arcmend {
namespace {

using testing::Contains;
using testing::Not;

/// The least stock of the true part, welded with less metal and out of place. Its beads are `flattening`
/// times as steep.
double least_stock_in_shop(const Survey& survey, const Repair& repair, Vec2 shift, double flattening) {
  const Face& face = survey.faces[0];
  HeightField surface = face.worn;
  Depositor depositor(surface, *face.chart);
  for (const Bead& bead : repair.plan.beads) {
    for (Drop drop : drops_of(bead.path, *face.chart, repair.wires.base)) {
      drop.at = drop.at + at_height(shift, 0);
      drop.volume_mm3 *= 0.9;
      drop.curvature *= flattening;
      depositor.lay(drop);
    }
  }
  double least = infinity;
  for (std::size_t k = 0; k < surface.size(); ++k) {
    if (face.labels[k] != DamageId::None) least = std::min<double>(least, surface[k] - face.nominal[k]);
  }
  return least;
}

void expect_steady_and_long_enough(const Repair& repair) {
  for (std::size_t k = 0; k < repair.plan.beads.size(); ++k) {
    const std::vector<WeldPoint>& points = repair.plan.beads[k].path.points;
    EXPECT_EQ(std::ranges::count(points, points[0].speed_m_min, &WeldPoint::speed_m_min), std::ssize(points));
    EXPECT_GE(repair.validation.beads[k].length, 14.9);
  }
}

class ShopPlan : public testing::TestWithParam<Sample> {};

TEST_P(ShopPlan, CleansUpUnderTheShopsErrorsWithBeadsOfOneSpeed) {
  const Survey survey = survey_of(plate_for(GetParam()));
  const Repair repair = plan_job({.cell = {.robot = std::string(no_robot)}}, survey);
  ASSERT_TRUE(repair.passes());
  expect_steady_and_long_enough(repair);
  for (const double angle : {0.4, 2.0, 3.9, 5.3}) {
    EXPECT_GE(least_stock_in_shop(survey, repair, heading(angle), 0.9), clean_up_stock) << angle;
    EXPECT_GT(least_stock_in_shop(survey, repair, heading(angle), 1), 0)
        << "a lean bead may also be narrower";
  }
  const double mean_depth = survey.lost_mm3() / repair.validation.stock.value_or(Stock{}).area_mm2;
  EXPECT_LE(repair.validation.stock.value_or(Stock{0, 9}).mean, 3.7 + mean_depth / 9);
  EXPECT_LE(repair.heat.peak_interpass_c, 250);
  EXPECT_LE(repair.heat.peak_ahead_c, 350);
}

INSTANTIATE_TEST_SUITE_P(Planner, ShopPlan,
                         testing::Values(Sample::Plate, Sample::Pits, Sample::Island, Sample::Crack,
                                         Sample::Edge),
                         [](const auto& test) { return std::string(name_of(test.param)); });

TEST(Tolerances, FailAPlanThatWasMadeWithout) {
  const Survey survey = survey_of(plate_for(Sample::Pits));
  const Repair lean = plan_job(leanest(), survey);
  ASSERT_TRUE(lean.passes());
  EXPECT_LT(least_stock_in_shop(survey, lean, {1, 0}, 0.9), clean_up_stock);
  PlanSettings settings = lean.settings;
  settings.tolerances = {};
  EXPECT_THAT(codes_of(validate_plan(survey, lean.plan, lean.wires, settings).problems),
              Contains("worst-case-low"));
}

TEST(SpeedControl, FixedHoldsTheSetSpeed) {
  const Repair repair = plan_job({.plan = {.speed_control = SpeedControl::Fixed}}, survey_of(dished_plate()));
  EXPECT_TRUE(repair.passes());
  expect_steady_and_long_enough(repair);
  for (const Bead& bead : repair.plan.beads) EXPECT_EQ(bead.path.points[0].speed_m_min, 0.5);
}

TEST(WallPass, PointsTheWireIntoASteepWall) {
  const Survey survey = survey_part(pocketed_block(50, 46, 6), {});
  const Repair repair = plan_job({}, survey);
  ASSERT_TRUE(repair.passes());
  const Vec2 middle = survey.damages.at(0).bounds.centre();
  int leaning = 0;
  for (const WeldPoint& point : repair.plan.beads.at(repair.metrics_of(1).starts - 1).path.points) {
    const Vec2 outward = point.at.xy() - middle;
    if (norm(point.lean) < std::tan(radians(10))) continue;
    ++leaning;
    EXPECT_LT(dot(point.lean, outward), 0);
    EXPECT_LT(norm(point.lean), std::tan(radians(20)));
  }
  EXPECT_GE(leaning, 4);
  EXPECT_TRUE(plan_job({.machine = {.kind = MachineKind::ThreeAxis}}, survey).toolpath.is_upright());
}

PlateRecipe large_plate_with_pad() {
  PlateRecipe plate{.size = {500, 500}, .spacing = 2};
  plate.loss = [](Vec2 p) { return std::clamp(32 - std::max(std::abs(p.x), std::abs(p.y)), 0.0, 4.0); };
  return plate;
}

TEST(Heat, MakesASmallPadOnALargePlateWait) {
  const Survey survey = survey_of(large_plate_with_pad());
  const Repair repair = plan_job({}, survey);
  EXPECT_LT(repair.heat.peak_c, 80);
  EXPECT_GT(repair.estimate.cooling_s, 30);
  EXPECT_NEAR(repair.heat.peak_interpass_c, 245, 5);
  EXPECT_EQ(std::ssize(repair.heat.after_layers), repair.plan.layer_count());
  const Repair unbroken = plan_job({.plan = {.heat_breaks = false}}, survey);
  EXPECT_LT(unbroken.plan.beads.size(), repair.plan.beads.size());
  EXPECT_GT(unbroken.heat.peak_ahead_c, repair.heat.peak_ahead_c);
  EXPECT_LE(unbroken.heat.peak_interpass_c, 250);
}

TEST(Positioner, TurnsOneWayAndKeepsEveryBeadFlat) {
  TurnedRecipe shaft = part_of_shaft();
  shaft.arc = pi;
  shaft.loss = [](Vec3 p) {
    return std::max(0.0, 4 * (1 - square(std::atan2(p.y, p.x) / 0.8) - square(p.z / 20)));
  };
  const Survey survey = survey_of(shaft, {});
  const Job turning{.placement = {.positioner = PositionerUse::On}};
  const Repair repair = plan_job(turning, survey);
  ASSERT_TRUE(repair.passes());
  EXPECT_EQ(reversals_in(repair.toolpath), 0);
  EXPECT_THAT(codes_of(repair.problems), Not(Contains("not-flat")));
  EXPECT_THAT(codes_of(plan_job(leanest(turning), survey).problems), Contains("positioner-reverses"));
  EXPECT_THAT(codes_of(plan_job({.placement = {.positioner = PositionerUse::Off}}, survey).problems),
              Contains("not-flat"));
}

TEST(PartBulk, TakesTheThicknessOfAClosedScanFromItsShapeAlone) {
  Survey block;
  block.shape = Shape::Surfaces;
  block.part_volume_mm3 = 70 * 70 * 30;
  block.area_mm2 = 70 * 70 + 2 * 70 * 30;
  EXPECT_NEAR(bulk_of(block, {}).thickness, 30, 0.1);
  EXPECT_NEAR(bulk_of(block, {.part_mass_kg = 200}).thickness, 30, 0.1);
}

TEST(TrackShaping, CutsOutLoopsAndSpursButNotATurn) {
  EXPECT_LT(length_of(untangled({{0, 0}, {20, 0}, {20, 3}, {17, 3}, {17, -20}}, 5)), 38);
  EXPECT_LT(length_of(untangled({{0, 0}, {20, 0}, {20, 30}, {20.5, 30}, {20.5, 0}, {40, 0}}, 5)), 43);
  const Polyline turn{{0, 0}, {20, 0}, {20, 5}, {0, 5}};
  EXPECT_NEAR(length_of(untangled(turn, 5)), 45, 1e-6);
}

TEST(TrackShaping, LengthensASpotWhereThereIsRoom) {
  const Polyline spot{{0, 0}, {1, 0}};
  for (const Region& room : {disc({}, 20), disc({}, 5), rectangle({-1, -2}, {2, 16})}) {
    const Polyline bead = lengthened_to(spot, 15, 7, room);
    EXPECT_GE(length_of(bead), 15);
    EXPECT_TRUE(contains(room, bead));
  }
  EXPECT_EQ(lengthened_to(spot, 15, 7, disc({}, 3)), spot);
}

TEST(TrackShaping, TakesACraterOffTheWall) {
  const Region pocket = rectangle({0, 0}, {40, 40});
  for (const Vec2 end : {Vec2{30, 2}, Vec2{33, 2}}) {
    const Polyline bead = with_ends_turned_in({{20, 20}, {20, 2}, end}, pocket, 4, 7);
    EXPECT_GT(distance_to_outline(pocket, bead.back()), 3.7);
    EXPECT_EQ(bead.front(), (Vec2{20, 20}));
  }
}

}  // namespace
}  // namespace arcmend
