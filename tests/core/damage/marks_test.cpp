

#include "job/pipeline.h"
#include "job/settings/job_file.h"
#include "job/settings/setting.h"
#include "support/parts.h"
#include "support/support.h"

namespace arcmend {
namespace {

PlateRecipe two_dishes() {
  return {.size = {130, 80},
          .loss = [](Vec2 p) { return dish(p, {-30, 0}, 18, 5) + dish(p, {30, 0}, 12, 3); },
          .noise = 0.02,
          .pose = Frame::facing({-40, 300, 20}, {2, -1, 2})};
}

/// A stroke on the worn face, with a point every 2 mm as the window gives them.
Mark stroke(const PlateRecipe& plate, MarkKind kind, double radius, const std::vector<Vec2>& corners) {
  Mark mark{kind, radius};
  for (std::size_t k = 1; k < corners.size(); ++k) {
    const int steps = ceil_to_int(distance(corners[k - 1], corners[k]) / 2);
    for (int step = 0; step <= steps; ++step) {
      const Vec2 place = mix(corners[k - 1], corners[k], 1.0 * step / steps);
      mark.points.push_back(plate.pose.to_parent(at_height(place, -plate.loss(place))));
    }
  }
  return mark;
}

void expect_sound_repair(const Recipe& recipe, const Survey& survey) {
  const Repair repair = plan_job({}, survey);
  EXPECT_TRUE(repair.passes());
  EXPECT_GT(true_least_stock(recipe, survey, repair), 0.85);
}

TEST(Marks, BrushAndLassoAddTheirOwnAreaToASoundPlate) {
  const PlateRecipe plate = plate_for(Sample::Sound);
  const Survey survey = survey_of(
      plate, {.marks = {stroke(plate, MarkKind::Brush, 6, {{-50, -30}, {-10, -30}}),
                        stroke(plate, MarkKind::Lasso, 0, {{10, 0}, {50, 0}, {50, 30}, {10, 30}})}});
  ASSERT_EQ(survey.damages.size(), 2);
  const auto [brushed, ringed] = std::minmax(survey.damages[0].area_mm2, survey.damages[1].area_mm2);
  EXPECT_NEAR(brushed, 40 * 12 + pi * 36, 40);
  EXPECT_NEAR(ringed, 40 * 30, 60);
  const Repair repair = plan_job({}, survey);
  EXPECT_TRUE(repair.passes());
  EXPECT_GE(repair.validation.stock.value_or(Stock{}).least, 1);
}

TEST(Marks, TheLastStrokeOnAPlaceWins) {
  const PlateRecipe plate = two_dishes();
  const Mark erase = stroke(plate, MarkKind::Erase, 16, {{29, 0}, {31, 0}});
  const Mark brush = stroke(plate, MarkKind::Brush, 13, {{29, 0}, {31, 0}});
  const Survey erased = survey_of(plate, {.marks = {brush, erase}});
  ASSERT_EQ(erased.damages.size(), 1);
  EXPECT_NEAR(erased.lost_mm3(), pi * 18 * 18 * 5 / 2, 60);
  EXPECT_NEAR(survey_of(plate, {.marks = {erase, brush}}).lost_mm3(), survey_of(plate).lost_mm3(), 30);
}

TEST(Marks, AnySplitLosesNoMetalAndLeavesNoSeam) {
  const PlateRecipe plate = dished_plate();
  const double whole = survey_of(plate).lost_mm3();
  Random random(6);
  for (int trial = 0; trial < 4; ++trial) {
    const double angle = random.uniform(0, pi);
    const Vec2 through{random.uniform(-2, 8), random.uniform(-7, 3)};
    const Vec2 reach{27 * std::cos(angle), 27 * std::sin(angle)};
    const Survey survey =
        survey_of(plate, {.marks = {stroke(plate, MarkKind::Split, 0, {through - reach, through + reach})}});
    ASSERT_EQ(survey.damages.size(), 2) << trial;
    EXPECT_NEAR(survey.lost_mm3(), whole, 1);
    expect_sound_repair(plate, survey);
  }
}

TEST(Marks, HalfAPitGetsAWarning) {
  const PlateRecipe plate = dished_plate();
  Job job{.survey = {.marks = {stroke(plate, MarkKind::Split, 0, {{3, -28}, {3, 24}})}}};
  const Survey survey = survey_of(plate, job.survey);
  EXPECT_THAT(codes_of(part_problems(job, survey)), testing::IsEmpty());
  job.plan.left_out = {DamageId{2}};
  EXPECT_THAT(codes_of(part_problems(job, survey)), testing::Contains("open-edge"));
}

TEST(Marks, AMergeMakesOneDamageAndWeldsNothingBetween) {
  const PlateRecipe plate = two_dishes();
  const Survey survey = survey_of(plate, {.marks = {stroke(plate, MarkKind::Merge, 0, {{-30, 0}, {30, 0}})}});
  ASSERT_EQ(survey.damages.size(), 1);
  EXPECT_NEAR(survey.lost_mm3(), survey_of(plate).lost_mm3(), 1);
  expect_sound_repair(plate, survey);
  const Face& face = survey.faces[0];
  const Vec2 between = face.chart->to_chart(plate.pose.to_parent({3, 0, 0})).xy();
  EXPECT_LT(plan_job({}, survey).validation.surfaces[0].value_or(between, 9) - face.worn.value_or(between, 0),
            0.01);
}

TEST(Marks, ABrushMarksOnlyTheNearSideOfAShaft) {
  const Recipe shaft = recipe_for(Sample::Shaft);
  const Survey found = survey_of(shaft);
  const Axis axis = found.axis.value_or(Axis{});
  const Vec3 worn = found.place_of(found.damages[0]);
  const Vec3 middle = axis.foot_of(worn);
  const Vec3 opposite = middle - 50 * unit(worn - middle);
  const Survey survey = survey_of(
      shaft,
      {.marks = {{MarkKind::Brush, 6, {opposite - 15 * axis.direction, opposite + 15 * axis.direction}}}});
  ASSERT_EQ(survey.damages.size(), found.damages.size() + 1);
  EXPECT_NEAR(survey.damages.back().area_mm2, 30 * 12 + pi * 36, 40);
  EXPECT_LT(distance(survey.place_of(survey.damages.back()), opposite), 23);
  EXPECT_NEAR(survey.damages[0].volume_mm3, found.damages[0].volume_mm3, 0.01 * found.damages[0].volume_mm3);
}

TEST(Marks, SurviveAJobFileAndRefuseWhatIsNoStroke) {
  Job job;
  const Setting& marks = *find_setting("marks");
  marks.set(job, "brush:5:0,0,0,20.25,0,-1|split:0:1,2,3,4,5,6");
  EXPECT_EQ(job.survey.marks[0], (Mark{MarkKind::Brush, 5, {{0, 0, 0}, {20.25, 0, -1}}}));
  EXPECT_TRUE(parse_job(job_text(job, "/jobs"), "/jobs/a.arcmend") == job);
  for (const char* bad : {"brush:5", "spray:5:0,0,0", "brush:5:0,0", "brush:-1:0,0,0"})
    EXPECT_THAT(refusal_of([&] { marks.set(job, bad); }), testing::HasSubstr("--marks")) << bad;
}

TEST(Orientation, TurnsTheWorkFrameAndKeepsTheFittedFace) {
  const PlateRecipe plate = dished_plate();
  const auto on_plate = [&](Vec3 point) { return plate.pose.to_parent(point); };
  const Survey survey = survey_of(
      plate, {.orientation = {on_plate({-20, -20, 0}), on_plate({20, 20, 0.1}), on_plate({-20, 20, -0.4})}});
  const Frame work = plan_job({}, survey).toolpath.work_frame;
  EXPECT_GT(dot(work.x, plate.pose.turn(unit(Vec3{1, 1, 0}))), 0.9999);
  EXPECT_GT(dot(work.z, plate.pose.z), 0.99999);
}

}  // namespace
}  // namespace arcmend
