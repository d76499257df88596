#include "gear/gear_shape.h"
#include "gear/pitch_curve.h"
#include "io/measured_points.h"
#include "job/pipeline.h"
#include "support/parts.h"
#include "support/support.h"

namespace arcmend {
namespace {

using testing::HasSubstr;

const GearData published{.module = 5, .teeth = 18, .shift = 0.63, .width = 20};

TEST(SpurGear, HasThePublishedSizesAndProbePoints) {
  const SpurGear gear(published);
  EXPECT_NEAR(gear.base_diameter(), 84.572336, 1e-6);
  EXPECT_NEAR(gear.tip_diameter(), 106.3, 1e-9);
  EXPECT_NEAR(gear.root_diameter(), 83.8, 1e-9);
  EXPECT_NEAR(gear.tooth_thickness(), 10.146994, 1e-6);
  EXPECT_NEAR(gear.gap_angle(0), 0.046884, 1e-6);
  const std::vector<ProbePoint> points = gear.probe_points(1, Flank::Right, {85, 104}, 6);
  const std::array rolls{0.1007, 0.3325, 0.4593, 0.5580, 0.6417, 0.7157};
  for (std::size_t k = 0; k < rolls.size(); ++k) EXPECT_NEAR(points[k].roll, rolls[k], 5e-5);
  EXPECT_NEAR(gear.base_diameter() / 4 * (square(points[1].roll) - square(points[0].roll)), 2.123035, 1e-6);
}

TEST(SpurGear, AnyGearsProbePointsLieOnItsOutlineAndMeasureTrue) {
  Random random(8);
  for (int trial = 0; trial < 12; ++trial) {
    const GearData data{random.uniform(1, 25),
                        round_to_int(random.uniform(12, 70)),
                        random.uniform(-0.2, 0.4),
                        random.uniform(17, 23),
                        30,
                        0,
                        random.uniform(0, 0.1)};
    const SpurGear gear(data);
    const Polyline outline = closed(outline_of(data));
    for (const Flank flank : {Flank::Right, Flank::Left}) {
      for (const ProbePoint& point : gear.probe_points(data.teeth, flank, gear.working_diameters(), 4)) {
        EXPECT_LT(nearest_on(outline, point.at).distance, 0.006) << trial;
        EXPECT_NEAR(gear.excess_at(point.at + 0.2 * point.normal), 0.2, 1e-9);
      }
    }
    EXPECT_NEAR(enclosed_volume(solid_of(data)), 30 * signed_area(outline_of(data)),
                1e-3 * 30 * signed_area(outline_of(data)));
  }
}

TEST(SpurGear, ReportsProfileThicknessAndPitchFromABallsCentres) {
  const SpurGear gear(published);
  std::vector<Vec2> centres;
  for (int tooth = 1; tooth <= 18; ++tooth) {
    for (const Flank flank : {Flank::Right, Flank::Left}) {
      for (const ProbePoint& point : gear.probe_points(tooth, flank, {88, 104}, 6))
        centres.push_back(point.at + (1 - (tooth == 4 && flank == Flank::Right ? 0.3 : 0)) * point.normal);
    }
  }
  const std::vector<ToothMetrics> teeth = probed_teeth(gear, centres, 1);
  const double round = 0.3 / std::cos(radians(20));
  EXPECT_NEAR(teeth[3].greatest_wear(), 0.3, 1e-9);
  EXPECT_NEAR(teeth[3].thickness_error.value_or(0), -round, 1e-9);
  EXPECT_NEAR(teeth[3].pitch_error.value_or(0), round, 1e-9);
  EXPECT_NEAR(teeth[4].pitch_error.value_or(0), -round, 1e-9);
  EXPECT_NEAR(teeth[9].greatest_wear(), 0, 1e-9);
  EXPECT_THAT(refusal_of([&] { probed_teeth(gear, {{500, 2}}, 1); }), HasSubstr("probe-astray"));
}

TEST(MeasuredPoints, ReadAsSpreadsheetsSaveThem) {
  for (const char* text : {"x,y\n1.5,-2\n", "\xEF\xBB\xBFsep=;\r\nDiente;Y (mm);X (mm)\r\n3;-2;1,5\r\n;;\r\n",
                           "x,y\nmm,mm\n1.5,\u22122\n", "1,5\t-2\t7", "\"X\",\"Y\"\r\"1,5\",-2"})
    EXPECT_THAT(parse_measured_points(text, "p"), testing::ElementsAre(Vec2{1.5, -2})) << text;
  for (const char* text : {"x,y\n1.5,\n", "1,5,-2,5\n", "a,b\n1,2", "x,y\n1,5,-2,5\n"})
    EXPECT_THAT(refusal_of([&] { parse_measured_points(text, "p"); }), HasSubstr("points-unusable")) << text;
}

TEST(PitchCurve, HasThePublishedFigures) {
  const PitchCurve ellipse(GearForm::Elliptical, 100, 60);
  EXPECT_NEAR(ellipse.length(), 510.540, 1e-3);
  EXPECT_NEAR(ellipse.at(0).bend_radius, 36, 1e-3);
  EXPECT_NEAR(ellipse.at(ellipse.length() / 4).bend_radius, 166.667, 1e-3);
  EXPECT_NEAR(ellipse.at(0).at.x, 20, 1e-9) << "about its focus";
  EXPECT_NEAR(PitchCurve(GearForm::Oval, 100, 60).length(), 517.675, 1e-3);
  const PitchCurve sized =
      PitchCurve::of({.module = 4, .teeth = 35, .form = GearForm::Elliptical, .eccentricity = 0.85});
  EXPECT_NEAR(sized.long_half(), 89.5326, 1e-4);
  EXPECT_NEAR(sized.short_half(), 47.1642, 1e-4);
}

TEST(GearShape, OfEachFormIsClosedAndItsWireKeepsItsGap) {
  for (const GearForm form : {GearForm::Spur, GearForm::Elliptical, GearForm::Oval}) {
    const GearData data{.module = 4, .teeth = 35, .width = 10, .bore = 8, .form = form, .eccentricity = 0.8};
    const Ring outline = outline_of(data);
    EXPECT_NEAR(enclosed_volume(solid_of(data)) / 10, signed_area(outline) - 16 * pi, 5);
    const Ring wire = wire_path_of(data, 0.15);
    for (std::size_t k = 0; k < wire.size(); k += 17)
      EXPECT_NEAR(nearest_on(closed(outline), wire[k]).distance, 0.15, 0.005);
  }
}

TEST(GearShape, ThatCannotBeIsRefusedWithTheReason) {
  const auto refusal = [](const GearData& data) { return refusal_of([&] { outline_of(data); }); };
  EXPECT_THAT(refusal({.teeth = 10, .shift = 1.2}), HasSubstr("come to a point"));
  EXPECT_THAT(refusal({.shift = -2}), HasSubstr("base circle"));
  EXPECT_THAT(refusal({.bore = 80}), HasSubstr("bore reaches"));
  EXPECT_THAT(refusal({.teeth = 60, .form = GearForm::Oval, .eccentricity = 0.9}), HasSubstr("hollow"));
  EXPECT_THAT(refusal_of([] { wire_path_of({.module = 1}, 1); }), HasSubstr("wire-too-thick"));
}

TEST(WornGear, IsMeasuredWithinATenthAndRebuiltInAnyPose) {
  const Scratch scratch;
  Random random(20);
  for (const double wear : {1.2, 3.0}) {
    const GearRecipe recipe{.wear = wear, .tip_loss = 3 * wear, .noise = 0.04, .pose = random_pose(random)};
    const Job job{.scan = scratch.write("gear.stl", recipe), .is_gear = true, .gear = recipe.gear};
    const Survey survey = open_part(job).survey;
    std::vector<ToothMetrics> teeth = survey.teeth;
    std::ranges::sort(teeth, std::greater<>{}, &ToothMetrics::greatest_wear);
    EXPECT_NEAR(teeth[0].greatest_wear(), wear, 0.1);
    EXPECT_LT(teeth[1].greatest_wear(), 0.1);
    EXPECT_NEAR(std::ranges::max(teeth, {}, &ToothMetrics::tip_loss).tip_loss.value_or(0), 3 * wear, 0.1);
    EXPECT_EQ(survey.damages.size(), 2);
    EXPECT_TRUE(plan_job(job, survey).passes());
  }
}

}  // namespace
}  // namespace arcmend
