#include "base/parallel.h"
#include "geometry/planar/field_filters.h"
#include "geometry/planar/region_algebra.h"
#include "job/bead/suggest.h"
#include "support/parts.h"
#include "support/support.h"

namespace arcmend {
namespace {

using testing::Contains;
using testing::Each;
using testing::StartsWith;

std::set<double> speeds_of(const Repair& repair) {
  std::set<double> speeds;
  for (const Bead& bead : repair.plan.beads) {
    for (const WeldPoint& point : bead.path.points) speeds.insert(point.speed_m_min);
  }
  return speeds;
}

class EachSample : public testing::TestWithParam<Sample> {};

TEST_P(EachSample, IsFilledLeanlyWithFewStarts) {
  const PlateRecipe recipe = plate_for(GetParam());
  const Survey survey = survey_of(recipe);
  const Repair repair = plan_job(leanest({.plan = {.allowance = 0.5}}), survey);
  EXPECT_TRUE(repair.passes());
  EXPECT_GE(true_least_stock(recipe, survey, repair), 0.45);
  EXPECT_LE(repair.validation.stock.value_or(Stock{0, 9}).mean, 2.4);
  EXPECT_LE(repair.plan.beads.size(), 2 + survey.damages.size() * repair.plan.layer_count());
}

INSTANTIATE_TEST_SUITE_P(Planner, EachSample,
                         testing::Values(Sample::Plate, Sample::Pits, Sample::Island, Sample::Crack,
                                         Sample::Edge, Sample::Shallow),
                         [](const auto& test) { return std::string(name_of(test.param)); });

TEST(Planner, CompletesABranchedGougeWithEachPattern) {
  const Survey survey = survey_of(plate_for(Sample::Crack));
  for (const Pattern pattern : all_patterns) {
    const Repair repair = plan_job({.plan = {.pattern = pattern}}, survey);
    EXPECT_TRUE(repair.passes()) << name_of(pattern);
    for (const PlannedRegion& region : repair.plan.regions)
      EXPECT_TRUE(region.kind == LayerKind::TouchUp || region.pattern == pattern);
  }
}

PlateRecipe random_plate(Random& random) {
  const Region outline = random_region(random);
  const Box box = bounds_of(outline);
  const double depth = random.uniform(1.5, 10);
  const double slope = random.uniform(0.8, 4);
  return {.size = box.size() + Vec2{40, 40},
          .loss =
              [=](Vec2 p) {
                if (!contains(outline, p + box.centre())) return 0.0;
                double inside = infinity;
                for (const Ring& ring : outline.rings)
                  inside = std::min(inside, nearest_on(closed(ring), p + box.centre()).distance);
                return std::min(depth, slope * inside);
              },
          .bow = random.uniform(-0.4, 0.4),
          .noise = random.uniform(0, 0.05),
          .pose = Frame::facing({}, {random.normal(1), random.normal(1), random.normal(1)}),
          .seed = random.next()};
}

bool stays_in_its_regions(const Bead& bead, const Plan& plan) {
  Region allowed;
  bool is_fill = true;
  for (const PlannedRegion& region : plan.regions) {
    if (region.layer != bead.layer || region.damage != bead.damage) continue;
    allowed = united(allowed, region.outline);
    is_fill = is_fill && region.kind == LayerKind::Fill;
  }
  Polyline track;
  for (const WeldPoint& point : bead.path.points) track.push_back(point.at.xy());
  // Only a bead that was lengthened may leave its region, and only a little where there are walls.
  const double shortest = PlanSettings{}.shortest_bead;
  const double lengthened_room = is_fill ? 2 : shortest;
  return contains(offset(allowed, length_of(track) < 1.2 * shortest ? lengthened_room : 0.2), track);
}

class RandomJob : public testing::TestWithParam<int> {};

TEST_P(RandomJob, EndsFilledWithTheArcInsideAndNoMetalLost) {
  Random random(GetParam());
  const PlateRecipe recipe = random_plate(random);
  const Survey survey = survey_of(recipe);
  Job job;
  job.plan.weld = {std::round(random.uniform(110, 210)), std::round(random.uniform(25, 60)) / 100};
  job.plan.allowance = random.uniform(0, 2);
  if (GetParam() % 2 == 0) job.plan.pattern = all_patterns[random.next() % all_patterns.size()];
  const Repair repair = plan_job(job, survey);
  ASSERT_TRUE(repair.passes()) << message_of(repair.problems.front());
  EXPECT_GE(true_least_stock(recipe, survey, repair), job.plan.allowance - 0.1);
  for (const Bead& bead : repair.plan.beads)
    EXPECT_TRUE(stays_in_its_regions(bead, repair.plan)) << "layer " << bead.layer;
  const HeightField worn = survey.faces[0].worn.cropped(repair.validation.surfaces[0].grid(), no_metal);
  double laid = 0;
  for (std::size_t k = 0; k < worn.size(); ++k)
    laid += std::fmax(0, repair.validation.surfaces[0][k] - worn[k]) * worn.grid().cell_area();
  EXPECT_NEAR(laid, repair.validation.total.volume_mm3, 1e-3 * laid);
}

INSTANTIATE_TEST_SUITE_P(Planner, RandomJob, testing::Range(0, random_job_count()));

TEST(Planner, GivesTheSamePlanOnAnyNumberOfThreads) {
  const Mesh mesh = scan_of(plate_for(Sample::Plate));
  std::array<std::vector<Bead>, 2> beads;
  with_threads(1, [&] { beads[0] = plan_job({}, survey_part(mesh, {})).plan.beads; });
  with_threads(4, [&] { beads[1] = plan_job({}, survey_part(mesh, {})).plan.beads; });
  EXPECT_FALSE(beads[0].empty());
  EXPECT_TRUE(beads[0] == beads[1]);
}

TEST(Planner, LeavesAnIslandAndALeftOutDamageBare) {
  const Survey ring = survey_of(plate_for(Sample::Island));
  const Vec2 island = ring.damages.at(0).bounds.centre();
  EXPECT_EQ(plan_job({}, ring).validation.surfaces[0].value_or(island, 1),
            ring.faces[0].worn.value_or(island, 0));

  const Repair repair = plan_job({.plan = {.left_out = {DamageId{1}}}}, survey_of(plate_for(Sample::Plate)));
  EXPECT_TRUE(repair.passes());
  EXPECT_THAT(repair.plan.beads, Each(testing::Field(&Bead::damage, DamageId{2})));
  EXPECT_THAT(refusal_of([&] { plan_job({.plan = {.left_out = {DamageId{2}}}}, ring); }),
              StartsWith("no-such-damage"));
}

TEST(Planner, VariesSpeedInStepsAndAtMostOnceIn10mm) {
  const Repair repair = plan_job({}, survey_of(plate_for(Sample::Plate)));
  EXPECT_GT(speeds_of(repair).size(), 5);
  for (const double speed : speeds_of(repair))
    EXPECT_TRUE(speed >= 0.3 && speed <= 0.6 && speed == std::round(100 * speed) / 100);
  for (const Bead& bead : repair.plan.beads) {
    double run = 0;
    const std::vector<WeldPoint>& points = bead.path.points;
    for (std::size_t k = 1; k + 1 < points.size(); ++k) {
      run += distance(points[k - 1].at, points[k].at);
      if (points[k + 1].speed_m_min != points[k].speed_m_min) {
        EXPECT_GE(std::exchange(run, 0), 9.999);
      }
    }
  }
}

TEST(Planner, CompletesAtAFixedSpeedAndUnderAHeatLimit) {
  const Survey survey = survey_of(plate_for(Sample::Plate));
  const Repair fixed_speed = plan_job({.plan = {.speed_range_m_min = Range{0.5, 0.5}}}, survey);
  EXPECT_TRUE(fixed_speed.passes());
  EXPECT_THAT(speeds_of(fixed_speed), testing::ElementsAre(0.5));
  const Repair cool = plan_job({.plan = {.max_heat_input_kj_mm = 0.4}}, survey);
  EXPECT_TRUE(cool.passes());
  EXPECT_LE(cool.validation.greatest_heat_input_kj_mm, 0.4);
  EXPECT_THAT(refusal_of([&] { plan_job({.plan = {.max_heat_input_kj_mm = 0.3}}, survey); }),
              StartsWith("heat-input-exceeded"));
}

TEST(Planner, SlowsAtCornersWhenAsked) {
  const Survey survey = survey_part(pocketed_block(50, 40, 5), {});
  const Repair repair = plan_job({.plan = {.pattern = Pattern::Contour, .corner_speed_factor = 0.8}}, survey);
  EXPECT_TRUE(repair.passes());
  const std::vector<WeldPoint>& ring = std::ranges::max_element(repair.plan.beads, {}, [](const Bead& b) {
                                         return b.layer == 1 ? b.path.points.size() : 0;
                                       })->path.points;
  const auto slows = std::ranges::adjacent_find(
      ring, [](WeldPoint a, WeldPoint b) { return std::abs(b.speed_m_min - 0.8 * a.speed_m_min) < 0.006; });
  EXPECT_NE(slows, ring.end());
}

TEST(Planner, OrdersByLayerOrByDamage) {
  const Survey survey = survey_of(plate_for(Sample::Pits));
  const Plan by_layer = plan_job({}, survey).plan;
  const Plan by_damage = plan_job({.plan = {.order = WeldOrder::ByDamage}}, survey).plan;
  EXPECT_FALSE(std::ranges::is_sorted(by_layer.beads, {}, &Bead::damage));
  EXPECT_TRUE(std::ranges::is_sorted(by_damage.beads, {}, &Bead::damage));
  for (const Plan& plan : {by_layer, by_damage})
    EXPECT_TRUE(std::ranges::is_sorted(plan.beads, {}, &Bead::layer));
}

TEST(Planner, ComparesEveryPatternAndObeysOverrides) {
  Job job;
  job.plan.overrides = {{{}, 2, Pattern::Raster}, {DamageId{2}, {}, Pattern::Hybrid}};
  for (const PlannedRegion& region : plan_job(job, survey_of(plate_for(Sample::Plate))).plan.regions) {
    if (region.kind == LayerKind::TouchUp) continue;
    ASSERT_EQ(region.candidates.size(), 8);
    EXPECT_EQ(region.choice == Choice::Forced, region.layer == 2 || region.damage == DamageId{2});
    const Candidate best = std::ranges::min(
        region.candidates, {}, [](const Candidate& c) { return c.simulated_cost.value_or(infinity); });
    EXPECT_EQ(region.pattern, best.pattern);
    if (region.choice == Choice::Forced) {
      EXPECT_EQ(region.pattern, region.layer == 2 ? Pattern::Raster : Pattern::Hybrid);
    }
  }
}

TEST(Planner, InheritsPatternsButMovesStartsCratersAndPasses) {
  const Survey survey = survey_part(pocketed_block(60, 56, 11), {});
  EXPECT_THAT(plan_job({}, survey).plan.regions,
              Contains(testing::Field(&PlannedRegion::choice, Choice::Inherited)));
  const Plan rings =
      plan_job(leanest({.bead = {.conserves_wire = false}, .plan = {.pattern = Pattern::ContinuousContour}}),
               survey)
          .plan;
  ASSERT_GE(rings.beads.size(), 4);
  for (std::size_t k = 1; k < 4; ++k) {
    EXPECT_GT(
        distance(rings.beads[k].path.points.back().at.xy(), rings.beads[k - 1].path.points.back().at.xy()),
        5);
    EXPECT_GT(
        distance(rings.beads[k].path.points.front().at.xy(), rings.beads[k - 1].path.points.front().at.xy()),
        2);
  }
  const Plan passes = plan_job({.plan = {.pattern = Pattern::Serpentine, .pass_angle_deg = 20}}, survey).plan;
  EXPECT_NEAR(degrees(passes.regions.at(0).candidates[0].angle), 20, 1e-6);
  EXPECT_NEAR(degrees(passes.regions.at(1).candidates[0].angle), 110, 1e-6);
}

TEST(Planner, SplitsARegionThatItsPatternCoversPoorly) {
  const auto star = [](Vec2 p) {
    double inside = 0;
    for (int arm = 0; arm < 3; ++arm)
      inside = std::max(inside, 8 - nearest_on({{}, 50 * heading(0.3 + 2.1 * arm)}, p).distance);
    return std::min(3 * inside, 9.0);
  };
  const Survey survey = survey_of({.size = {150, 150}, .loss = star});
  const Repair raster = plan_job({.plan = {.pattern = Pattern::Raster}}, survey);
  EXPECT_TRUE(raster.passes());
  EXPECT_GT(std::ranges::count_if(raster.plan.regions, &PlannedRegion::from_split), 0);
  EXPECT_EQ(std::ranges::count_if(plan_job({}, survey).plan.regions, &PlannedRegion::from_split), 0);
}

TEST(Planner, CapsBroadShallowWearWithOneThinLayer) {
  const Survey survey =
      survey_of({.size = {140, 140}, .loss = [](Vec2 p) { return dish(p, {}, 50, 0.8); }, .noise = 0.02});
  const Repair repair = plan_job(leanest({.plan = {.allowance = 0}}), survey);
  EXPECT_TRUE(repair.passes());
  EXPECT_EQ(repair.plan.regions.at(0).kind, LayerKind::Cap);
  // No cap at 200 A can be thinner than the fastest bead at the widest pitch.
  const double thinnest = BeadModel{}.shape({200, 0.6}).section_mm2 / BeadModel{}.shape({200, 0.5}).pitch;
  EXPECT_LT(repair.validation.stock.value_or(Stock{0, 9}).mean +
                survey.damages[0].volume_mm3 / survey.damages[0].area_mm2,
            1.25 * thinnest);
}

TEST(Planner, BreaksLongBeadsAwayFromTheRim) {
  const Survey survey = survey_part(pocketed_block(80, 70, 5), {});
  const Repair whole = plan_job({.plan = {.pattern = Pattern::Serpentine}}, survey);
  const Repair broken =
      plan_job({.plan = {.pattern = Pattern::Serpentine, .longest_arc_minutes = 1}}, survey);
  EXPECT_TRUE(broken.passes());
  EXPECT_GT(broken.plan.beads.size(), whole.plan.beads.size());
  EXPECT_NEAR(broken.validation.total.length, whole.validation.total.length,
              0.02 * whole.validation.total.length);
  EXPECT_THAT(broken.validation.beads, Each(testing::Field(&BeadMetrics::seconds, testing::Le(60.1))));
  const Vec3 stop = broken.plan.beads[0].path.points.back().at;
  EXPECT_NEAR(distance(stop, broken.plan.beads[1].path.points.front().at), 3, 0.1) << "a restart overlaps";
  EXPECT_GT(nearest_on(closed(broken.plan.regions[0].outline.rings[0]), stop.xy()).distance, 10);
}

TEST(Planner, StopsWhenAsked) {
  const Survey survey = survey_of(dished_plate());
  const std::stop_source stop;
  const Progress progress(
      [&](Stage, double fraction) {
        if (fraction > 0) stop.request_stop();
      },
      stop.get_token());
  EXPECT_THROW(plan_job({}, survey, progress), Cancelled);
}

TEST(Validation, FailsAPlanThatLacksABeadAndAPitThatTheNozzleCannotEnter) {
  const Survey survey = survey_of(dished_plate());
  Repair repair = plan_job({}, survey);
  EXPECT_LT(repair.validation.lean_stock.value_or(Stock{9}).least,
            repair.validation.stock.value_or(Stock{}).least);
  repair.plan.beads.erase(repair.plan.beads.begin());
  EXPECT_THAT(codes_of(validate_plan(survey, repair.plan, {}, {}).problems), Contains("underfilled"));
  const Repair slot = plan_job({}, survey_of(plate_with_slot()));
  EXPECT_FALSE(slot.passes());
  EXPECT_THAT(codes_of(slot.problems), Contains("nozzle-hit"));
}

TEST(Planner, LeansTheTorchClearOfAWall) {
  const Survey well = survey_of(plate_with_well());
  EXPECT_TRUE(plan_job({}, well).passes());
  EXPECT_THAT(codes_of(plan_job({.plan = {.torch = {.greatest_tilt_deg = 0}}}, well).problems),
              Contains("nozzle-hit"));
}

TEST(Suggestions, TradeStockAgainstTimeAndCanBePlanned) {
  const Survey survey = survey_of(dished_plate());
  const std::vector<Suggestion> suggestions = suggest_settings({}, survey);
  ASSERT_GE(suggestions.size(), 2);
  EXPECT_TRUE(std::ranges::is_sorted(suggestions, {}, &Suggestion::mean_stock));
  EXPECT_TRUE(std::ranges::is_sorted(suggestions, std::greater<>{}, &Suggestion::arc_minutes));
  EXPECT_EQ(std::ranges::count_if(suggestions, &Suggestion::recommended), 1);
  EXPECT_DOUBLE_EQ(plan_job(with_setting({}, suggestions[0].setting), survey).estimate.arc_s / 60,
                   suggestions[0].arc_minutes);
}

}  // namespace
}  // namespace arcmend
