#include "base/numbers.h"
#include "base/parallel.h"
#include "finish/still_missing.h"
#include "geometry/cone_chart.h"
#include "geometry/planar/field_filters.h"
#include "post/gcode/gcode.h"
#include "support/parts.h"
#include "support/support.h"

namespace arcmend {
namespace {

using testing::Contains;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

double angle_deg(Vec3 a, Vec3 b) { return degrees(std::acos(std::min(1.0, dot(a, b)))); }

void expect_sound_repair(const Recipe& recipe, const Survey& survey, const Repair& repair) {
  ASSERT_TRUE(repair.passes()) << message_of(repair.problems.front());
  EXPECT_GE(true_least_stock(recipe, survey, repair), 0.85);
  // One speed in a bead, and the shop's errors, cost about half a millimetre.
  EXPECT_LE(repair.validation.stock.value_or(Stock{0, 9}).mean, repair.settings.tolerances.any() ? 3.5 : 3);
  EXPECT_GT(least_travel_room(scan_of(recipe), repair.toolpath), 5);
}

class EachCurvedSample : public testing::TestWithParam<Sample> {};

TEST_P(EachCurvedSample, IsFilledInFlatAndInConformalLayers) {
  const Recipe recipe = recipe_for(GetParam());
  const Survey survey = survey_of(recipe, {});
  for (const Layering layering : {Layering::Flat, Layering::Conformal}) {
    SCOPED_TRACE(name_of(layering));
    expect_sound_repair(recipe, survey, plan_job({.plan = {.layering = layering}}, survey));
    expect_sound_repair(recipe, survey, plan_job(leanest({.plan = {.layering = layering}}), survey));
  }
}

INSTANTIATE_TEST_SUITE_P(Planner, EachCurvedSample,
                         testing::Values(Sample::Shaft, Sample::Journal, Sample::Bore, Sample::Cone,
                                         Sample::Blade),
                         [](const auto& test) { return std::string(name_of(test.param)); });

/// A shaft, cone or bore, whole or in part, with a dish or a worn band.
TurnedRecipe random_round_part(Random& random) {
  const double radius = random.uniform(45, 110);
  const double taper = random.uniform(0, 1) < 0.5 ? 0 : random.uniform(-0.3, 0.3);
  const bool goes_round = random.uniform(0, 1) < 0.25;
  const Vec2 size{random.uniform(12, 28), random.uniform(12, 30)};
  const double depth = random.uniform(2, goes_round ? 4 : 8);
  TurnedRecipe recipe{.profile = {{radius - 60 * taper, -60}, {radius + 60 * taper, 60}},
                      .loss =
                          [=](Vec3 p) {
                            const double round = goes_round ? 0 : radius * std::atan2(p.y, p.x) / size.y;
                            return dish({p.z / size.x, round}, {}, 1, depth);
                          },
                      .arc = goes_round || random.uniform(0, 1) < 0.4 ? 2 * pi : random.uniform(2, 3.5),
                      .spacing = 1,
                      .noise = random.uniform(0, 0.06),
                      .pose = random_pose(random),
                      .seed = random.next()};
  if (radius > 70 && random.uniform(0, 1) < 0.4) std::ranges::reverse(recipe.profile);
  return recipe;
}

class RandomRoundJob : public testing::TestWithParam<int> {};

TEST_P(RandomRoundJob, IsMeasuredAndFilled) {
  Random random(GetParam());
  const TurnedRecipe recipe = random_round_part(random);
  const Survey survey = survey_of(recipe, {});
  EXPECT_EQ(survey.damages.size(), 1);
  EXPECT_NEAR(survey.lost_mm3(), true_loss_mm3(recipe), 0.06 * true_loss_mm3(recipe));
  expect_sound_repair(recipe, survey, plan_job({}, survey));
}

INSTANTIATE_TEST_SUITE_P(Planner, RandomRoundJob, testing::Range(0, random_job_count() / 2));

TEST(Planner, WindsAHelixRoundAWornJournalAndAsksForAPositioner) {
  const Survey survey = survey_of(recipe_for(Sample::Journal), {});
  const Repair repair = plan_job({.placement = {.positioner = PositionerUse::Off}}, survey);
  EXPECT_TRUE(std::ranges::all_of(repair.plan.regions, [](const PlannedRegion& r) {
    return r.is_helix || r.kind == LayerKind::TouchUp;
  }));
  const std::vector<WeldPoint> helix =
      std::ranges::max(repair.plan.beads, {}, [](const Bead& b) { return b.path.points.size(); }).path.points;
  EXPECT_GT(std::abs(helix.back().at.y - helix.front().at.y), 4 * survey.faces[0].chart->period());
  EXPECT_THAT(codes_of(repair.problems), Contains("needs-positioner"));
  EXPECT_THAT(codes_of(plan_job({}, survey_of(part_of_shaft(), {})).problems),
              Not(Contains("needs-positioner")));
}

TEST(Planner, KeepsTheTorchWithinItsTiltAndTurnLimits) {
  const Survey survey = survey_of(recipe_for(Sample::Blade), {});
  for (const double limit : {8.0, 35.0}) {
    const Job job{.plan = {.layering = Layering::Conformal,
                           .torch = {.greatest_tilt_deg = limit, .greatest_turn_deg_s = 10}}};
    double greatest_tilt = 0;
    for (const Operation& operation : plan_job(job, survey).toolpath.operations) {
      for (std::size_t k = 1; k < operation.moves.size(); ++k) {
        const Move& before = operation.moves[k - 1];
        const Move& move = operation.moves[k];
        if (move.kind != MoveKind::Weld) continue;
        greatest_tilt = std::max(greatest_tilt, angle_deg(move.torch, survey.faces[0].chart->up({})));
        EXPECT_LE(angle_deg(before.torch, move.torch),
                  10.01 * distance(before.to, move.to) / (move.speed_m_min / 0.06));
      }
    }
    EXPECT_LE(greatest_tilt, limit + 0.01);
    EXPECT_GT(greatest_tilt, std::min(limit - 0.5, 15.0));
  }
}

/// The median distance in space from a layer's path to its nearest other turn.
double pitch_in_space(const Operation& operation, const std::function<bool(Vec3)>& counts) {
  std::vector<Vec3> points;
  for (std::size_t k = 1; k < operation.moves.size(); ++k) {
    if (operation.moves[k].kind != MoveKind::Weld) continue;
    const int steps = ceil_to_int(distance(operation.moves[k - 1].to, operation.moves[k].to) / 0.5);
    for (int step = 0; step < steps; ++step)
      points.push_back(mix(operation.moves[k - 1].to, operation.moves[k].to, 1.0 * step / steps));
  }
  std::vector<double> gaps{0};
  for (std::size_t k = 0; k < points.size(); k += 20) {
    if (!counts(points[k])) continue;
    gaps.push_back(infinity);
    for (std::size_t other = 0; other < points.size(); ++other) {
      if (other + 40 < k || other > k + 40)
        gaps.back() = std::min(gaps.back(), distance(points[k], points[other]));
    }
  }
  return median_of(std::move(gaps));
}

TEST(Planner, MeasuresConformalPitchAlongTheSurface) {
  // A funnel with sides of 31°: pitch laid out in plan would be a sixth too wide.
  const Survey survey =
      survey_of({.size = {130, 130}, .loss = [](Vec2 p) { return std::max(0.0, 0.6 * (40 - norm(p))); }});
  const Repair repair =
      plan_job({.plan = {.pattern = Pattern::Spiral, .layering = Layering::Conformal}}, survey);
  EXPECT_TRUE(repair.passes());
  const double pitch = pitch_in_space(repair.toolpath.operations.at(0),
                                      [](Vec3 p) { return std::abs(norm(p.xy()) - 20) < 10; });
  EXPECT_NEAR(pitch, repair.plan.regions[0].pitch, 0.06 * pitch);
}

TEST(Planner, GoesRoundThePartBetweenDamagesOnOppositeSides) {
  TurnedRecipe recipe = turned_for(Sample::Journal);
  recipe.loss = [](Vec3 p) {
    return std::abs(p.z) < 60 ? dish({p.y, p.z}, {0, p.x > 0 ? 25.0 : -25.0}, 16, 4)
                              : dish(p.xy(), {8, 0}, 15, p.z > 0 ? 3 : 0);
  };
  const Survey survey = survey_of(recipe, {});
  EXPECT_EQ(survey.faces.size(), 3);
  expect_sound_repair(recipe, survey, plan_job({}, survey));
}

TEST(Planner, GivesTheSameCurvedPlanOnAnyNumberOfThreads) {
  const Recipe recipe = recipe_for(Sample::Cone);
  std::array<std::vector<Bead>, 2> beads;
  const auto plan = [&] {
    return plan_job({}, survey_against(scan_of(recipe), nominal_of(recipe), {})).plan.beads;
  };
  with_threads(1, [&] { beads[0] = plan(); });
  with_threads(4, [&] { beads[1] = plan(); });
  EXPECT_FALSE(beads[0].empty());
  EXPECT_TRUE(beads[0] == beads[1]);
}

/// The height of the simulated weld above a point of the sound part.
double height_over(Vec3 point, const Survey& survey, const Repair& repair) {
  const Vec3 place = survey.faces.at(0).chart->to_chart(point);
  return height_at(repair.validation.surfaces[0], place.xy()) - place.z;
}

TEST(Cladding, CoversAnAreaAndItsWearToTheThickness) {
  PlateRecipe recipe = dished_plate();
  recipe.size = {130, 110};
  recipe.pose = {};
  const Survey survey =
      survey_of(recipe, {.cladding = {4, {{-30, -25, 0}, {30, -25, 0}, {30, 25, 0}, {-30, 25, 0}}}});
  ASSERT_EQ(survey.damages.size(), 1);
  EXPECT_TRUE(plan_job({}, survey).passes());
  const Repair repair = plan_job(leanest(), survey);
  EXPECT_TRUE(repair.passes());
  for (const Vec3 point : {Vec3{-29.5, -24.5, 0}, Vec3{29.5, 24.5, 0}, Vec3{3, -2, 0}, Vec3{0, 24.5, 0}})
    EXPECT_NEAR(height_over(point, survey, repair), 6.5, 1.5);
  EXPECT_THAT(
      refusal_of([&] { survey_of(recipe, {.cladding = {4, {{0, 0, 50}, {30, 0, 50}, {0, 30, 50}}}}); }),
      StartsWith("clad-off-part"));
  EXPECT_THAT(refusal_of([&] { survey_of(recipe, {.cladding = {4, {}, {{0, 0, 0}, {30, 0, 0}}}}); }),
              StartsWith("clad-not-round"));
}

TEST(Cladding, GoesRightRoundWithAnotherWireOnTop) {
  const Scratch scratch;
  const Mesh shaft = nominal_of(recipe_for(Sample::Journal));
  const Survey survey = survey_part(shaft, {.cladding = {6, {}, {{40, 0, -20}, {0, 40, 25}}}});
  const Job job{.bead = {.top_table = scratch.write("hard.csv",
                                                    "Amps;Volts;Speed;Width;Height\n150;21;0,3;8;3\n250;27;0,"
                                                    "3;11;4\n150;21;0,6;6;2\n250;27;0,6;8;3\n")},
                .plan = {.top_layers = 2, .top_current_a = 230}};
  const Repair repair = plan_job(job, survey);
  EXPECT_TRUE(repair.passes());
  for (int k = 0; k < 360; k += 3)
    EXPECT_GE(height_over(at_height(40 * heading(radians(k)), -20 + k / 8.0), survey, repair), 7) << k;
  EXPECT_LE(repair.validation.stock.value_or(Stock{0, 9}).mean, 3);
  std::set<int> top_layers;
  for (const Bead& bead : repair.plan.beads) {
    EXPECT_EQ(bead.path.current_a, bead.wire == Wire::Top ? 230 : 200);
    if (bead.wire == Wire::Top) top_layers.insert(bead.layer);
  }
  EXPECT_TRUE(std::ranges::is_sorted(repair.plan.beads, {}, &Bead::wire));
  EXPECT_EQ(repair.plan.beads.front().wire, Wire::Base);
  EXPECT_GE(top_layers.size(), 2);
  EXPECT_THAT(write_gcode(weld_program_of(repair.toolpath), repair.machine),
              HasSubstr("M0 (Load the top wire)"));
}

TEST(Cladding, CoversAnAreaOfASoundShaftOrBlade) {
  TurnedRecipe shaft = part_of_shaft();
  const PlateRecipe blade = plate_for(Sample::Blade);
  const std::array<std::pair<Mesh, std::function<Vec3(Vec2)>>, 2> parts{
      {{nominal_of(shaft), [](Vec2 p) { return at_height(60 * heading(p.y / 60), p.x); }},
       {nominal_of(blade), [&](Vec2 p) { return at_height(p, blade.camber(p)); }}}};
  for (const auto& [mesh, point] : parts) {
    const Survey survey = survey_part(
        mesh, {.cladding = {3, {point({-30, -25}), point({30, -25}), point({30, 25}), point({-30, 25})}}});
    const Repair repair = plan_job({}, survey);
    EXPECT_TRUE(repair.passes());
    for (const Vec2 place : {Vec2{}, Vec2{-28, 23}, Vec2{28, -23}})
      EXPECT_NEAR(height_over(point(place), survey, repair), 5.75, 1.75);
  }
}

TEST(StillMissing, IsMeasuredAtItsOwnRadiusOnAShaft) {
  const Grid grid{{}, 0.5, 40, 40};
  const auto chart =
      std::make_shared<ConeChart>(Axis{}, Vec3{20, 0, 0}, Vec2{1, 0}, ConeChart::Layout::Round);
  const HeightField worn(grid, -8);
  const Survey survey{.faces = {{chart, worn, HeightField(grid, 0), Field<DamageId>(grid, DamageId{1})}}};
  const Survey missing = still_missing(survey, {worn}, {}, 0);
  ASSERT_EQ(missing.damages.size(), 1);
  EXPECT_NEAR(missing.damages[0].volume_mm3, 20 * 20 * 8 * 16.0 / 20, 1);
}

}  // namespace
}  // namespace arcmend
