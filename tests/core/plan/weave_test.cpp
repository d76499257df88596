#include "geometry/cone_chart.h"
#include "geometry/planar/field_filters.h"
#include "job/pipeline.h"
#include "job/settings/job_file.h"
#include "job/settings/setting.h"
#include "plan/path/weaving.h"
#include "support/parts.h"
#include "support/support.h"

namespace arcmend {
namespace {

using testing::Contains;
using testing::DoubleNear;
using testing::Each;
using testing::ElementsAre;
using testing::StartsWith;

std::vector<double> speeds_of(const WeaveSettings& weave, double seam_speed) {
  const WeaveCycle cycle = cycle_of(weave, 2000);
  return leg_speeds(cycle, leg_lengths(cycle, weave), weave.advance / seam_speed);
}

double seconds_of(const WeldPath& path, const Chart& chart) {
  double seconds = 0;
  for (std::size_t k = 1; k < path.points.size(); ++k)
    seconds += distance(chart.to_space(path.points[k - 1].at), chart.to_space(path.points[k].at)) * 0.06 /
               path.points[k].speed_m_min;
  return seconds;
}

WeldPath seam_through(int steps, const std::function<Vec3(double)>& place) {
  WeldPath seam{200};
  for (int k = 0; k <= steps; ++k) seam.points.push_back({place(1.0 * k / steps), 0.5});
  return seam;
}

WeldPath straight_seam() {
  return seam_through(1, [](double t) { return Vec3{80 * t, 0, 0}; });
}

Range span_of(const WeldPath& path, const std::function<double(Vec3)>& measure) {
  Range span{infinity, -infinity};
  for (const WeldPoint& point : path.points)
    span = {std::min(span.low, measure(point.at)), std::max(span.high, measure(point.at))};
  return span;
}

Job job_with(const std::vector<std::pair<const char*, std::string>>& settings) {
  Job job;
  for (const auto& [key, value] : settings) find_setting(key)->set(job, value);
  return job;
}

TEST(Weave, HasThePublishedToolSpeeds) {
  EXPECT_THAT(speeds_of({WeavePattern::Triangular, 12, 4}, 1), Each(DoubleNear(6.0828, 1e-4)));
  for (const auto& [overlap, speed] : {std::pair(1.0 / 3, 7.968), {0.5, 8.688}, {2.0 / 3, 10.249}})
    EXPECT_NEAR(speeds_of({.pattern = WeavePattern::Circular, .amplitude = 12, .overlap = overlap}, 1)[0],
                speed, 1e-3);
  EXPECT_THAT(speeds_of({WeavePattern::Switchback}, 7),
              ElementsAre(DoubleNear(28, 1e-9), DoubleNear(14, 1e-9)));
  for (const int n : {1, 2, 3}) {
    const std::vector<double> speeds =
        speeds_of({.pattern = WeavePattern::TriangleSwitchback, .amplitude = 12, .waves = n}, 7);
    EXPECT_NEAR(speeds.front(), 28 * std::hypot(8, 2 * n * 12) / 8, 1e-9);
    EXPECT_NEAR(speeds.back(), speeds.front() / 2, 1e-9);
  }
}

TEST(Weave, IsAsWideAsThePublishedBeadOrTheMeasuredOne) {
  const BeadShape stringer{.width = 13.4, .height = 3.6};
  WeaveSettings weave{WeavePattern::Triangular, 12};
  EXPECT_NEAR(spread_out(stringer, spread_of(weave, stringer)).width, 16.7, 0.05);
  weave.measured_width = 19;
  EXPECT_NEAR(spread_out(stringer, spread_of(weave, stringer)).width, 19, 1e-9);
}

class EveryWeave : public testing::TestWithParam<int> {
 protected:
  WeaveSettings weave{static_cast<WeavePattern>(GetParam()), 8, 4};
  double breadth = weave.pattern == WeavePattern::Switchback ? 0 : 8;
};

TEST_P(EveryWeave, KeepsItsTimeAndAmplitudeOnALineACircleAndAShaft) {
  const PlaneChart plane;
  const ConeChart shaft({}, {40, 0, 0}, {1, 0}, {});
  const auto check = [&](const Chart& chart, const WeldPath& seam,
                         const std::function<double(Vec3)>& across) {
    const WeldPath path = woven(seam, weave, {chart});
    EXPECT_NEAR(seconds_of(path, chart), seconds_of(seam, chart), 0.005 * seconds_of(seam, chart));
    const Range span = span_of(path, across);
    EXPECT_NEAR(span.high - span.low, breadth, 0.06);
    double volume = 0;
    for (const Drop& drop : drops_of(path, chart, {})) volume += drop.volume_mm3;
    EXPECT_NEAR(volume / seconds_of(path, chart), BeadModel{}.shape({}).section_mm2 * 0.5 / 0.06, 0.3)
        << "metal follows the seam's speed";
  };
  check(plane, straight_seam(), [](Vec3 at) { return at.y; });
  check(plane, seam_through(400, [](double t) { return at_height(25 * heading(5 * t), 0); }),
        [](Vec3 at) { return norm(at.xy()); });
  check(shaft, seam_through(200, [](double t) { return Vec3{0, 150 * t, 6}; }),
        [&](Vec3 at) { return shaft.to_space(at).z; });
  check(shaft, seam_through(1, [](double t) { return Vec3{80 * t, 0, 6}; }), [&](Vec3 at) {
    const Vec3 place = shaft.to_space(at);
    return 46 *
           std::atan2(cross(shaft.to_space({}).xy(), place.xy()), dot(shaft.to_space({}).xy(), place.xy()));
  });
}

TEST_P(EveryWeave, TakesTheSameTimeOverEachCycle) {
  const PlaneChart plane;
  weave.wall_output = 3;
  if (breadth == 0)
    weave = {.pattern = WeavePattern::Custom,
             .custom = {{{2, 0}, 1, {{TriggerKind::OutputOn, 3, 0.5}}},
                        {{1, 0}, 0.5, {{TriggerKind::OutputOff, 3}}}}};
  const WeldPath path =
      woven(seam_through(400, [](double t) { return at_height(24 * heading(5 * t), 0); }), weave, {plane});
  std::vector<double> switched_on;
  for (std::size_t k = 1; k < path.points.size(); ++k) {
    if (path.points[k].weaving.outputs > path.points[k - 1].weaving.outputs)
      switched_on.push_back(seconds_of({200, {path.points.begin(), path.points.begin() + k}}, plane));
  }
  ASSERT_EQ(switched_on.size() % 30, 0) << "whole cycles";
  const std::size_t in_two = switched_on.size() / 15;
  for (std::size_t k = 2 * in_two; k + in_two < switched_on.size(); ++k)
    EXPECT_NEAR(switched_on[k] - switched_on[k - in_two], 2 * 4 * 0.06 / 0.5, 0.01);
}

TEST_P(EveryWeave, RepairsAPlateInsideItsRegions) {
  weave.amplitude = 6;
  const Survey survey = survey_of(dished_plate());
  // A bead that is lengthened to the shortest length may leave its region.
  Job job{.plan = {.weave = weave}};
  job.plan.shortest_bead = 0;
  const Repair repair = plan_job(job, survey);
  EXPECT_TRUE(repair.passes());
  EXPECT_GT(true_least_stock(dished_plate(), survey, repair), 0.85);
  for (const Bead& bead : repair.plan.beads) {
    for (const WeldPoint& point : bead.path.points) {
      EXPECT_TRUE(std::ranges::any_of(repair.plan.regions, [&](const PlannedRegion& region) {
        return region.layer == bead.layer && contains(region.outline, point.at.xy());
      }));
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Patterns, EveryWeave, testing::Range(1, 8));

TEST(Weave, TiltsItsPlaneAndFollowsAGroove) {
  const PlaneChart plane;
  WeaveSettings weave{.pattern = WeavePattern::Triangular, .amplitude = 8, .tilt_deg = 30};
  for (const WeldPoint& point : woven(straight_seam(), weave, {plane}).points)
    EXPECT_NEAR(point.at.z, point.at.y * std::tan(radians(30)), 1e-9);
  weave.tilt_deg = 0;
  const WeaveBed groove{plane, [](Vec3, Vec2 place) { return std::abs(place.y) < 2 + place.x / 16; }};
  EXPECT_NEAR(span_of(woven(straight_seam(), weave, groove), [](Vec3 at) { return at.y; }).high, 4, 1e-9);
  weave.follows_groove = true;
  const WeldPath path = woven(straight_seam(), weave, groove);
  const auto is_at_a_wall = [](const WeldPoint& point) {
    return std::abs(std::abs(point.at.y) - 2 - point.at.x / 16) < 0.26;
  };
  EXPECT_EQ(std::ranges::count_if(path.points, is_at_a_wall), 2 * 80 / 4);
}

TEST(Weave, DwellsAtTheWallsAndLaysMoreThere) {
  const PlaneChart plane;
  const auto section_of = [&](double flat_multiplier) {
    HeightField surface(Grid::covering({{-10, -15}, {90, 15}}, 0.4));
    Depositor(surface, plane)
        .lay(woven(straight_seam(),
                   {.pattern = WeavePattern::Trapezoid, .amplitude = 14, .flat_multiplier = flat_multiplier},
                   {plane}),
             {});
    const HeightField mean = blurred(surface, 1.5);
    return height_at(mean, {40, 6}) / height_at(mean, {40, 0});
  };
  EXPECT_LT(section_of(1), 1);
  EXPECT_GT(section_of(0.1), 1.3);
}

TEST(Weave, WidensThePitchAndWarnsOfItsLimits) {
  const Survey survey = survey_of(dished_plate());
  const Repair wide = plan_job(job_with({{"weave", "triangle"}, {"weave-amplitude", "10"}}), survey);
  EXPECT_GT(wide.plan.regions[0].pitch, 1.3 * plan_job({}, survey).plan.regions[0].pitch);
  EXPECT_THAT(codes_of(wide.problems), Contains("weave-width-estimated"));
  EXPECT_NEAR(acceleration_needed({WeavePattern::Triangular, 12, 4}, 0.06), 4 * 6.0828 / 2, 1e-3);
  EXPECT_THAT(
      codes_of(
          plan_job(job_with({{"weave", "triangle"}, {"weave-advance", "1"}, {"max-commands", "500"}}), survey)
              .problems),
      testing::IsSupersetOf({"weave-too-hasty", "weave-outgrows-program"}));
}

TEST(Weave, ThatCannotBeIsRefused) {
  const Survey survey = survey_of(dished_plate());
  const auto refusal = [&](const char* pattern, const char* key, const char* value) {
    return refusal_of([&] { plan_job(job_with({{"weave", pattern}, {key, value}}), survey); });
  };
  EXPECT_THAT(refusal("circular", "weave-overlap", "1"), StartsWith("weave-overlap-whole"));
  EXPECT_THAT(refusal("trapezoid", "weave-left-flat", "0.75"), StartsWith("weave-flats-too-long"));
  EXPECT_THAT(refusal("triangle", "weave-amplitude", "40"), StartsWith("weave-wider-than-damage"));
  EXPECT_THAT(refusal("triangle", "weave-current", "400"), StartsWith("outside-table"));
  EXPECT_THAT(refusal("custom", "weave-cycle", "0.5:1:1:up3"), StartsWith("setting-malformed"));
}

TEST(Weave, TaughtBeadsAndEditsSurviveAJobFile) {
  const Job job = job_with(
      {{"weave-cycle", "0,25:1|0.75:-1:0.5:on5@0.25 180A@0.5 off5@1"},
       {"teach", "sweep:1,2,3,4,5,6:sweep=-90:weave=circular:pitch=-4,5:when=after|line:0,0,0,9,0,0"},
       {"edit-beads", "delete:1,2|correct:3,1:from=40:left=-1.5:start=1,2,3.25"}});
  EXPECT_EQ(job.plan.weave.custom[1].triggers[1], (Trigger{TriggerKind::Current, 180, 0.5}));
  EXPECT_EQ(job.plan.taught[0].pitch, -4.5);
  EXPECT_EQ(job.plan.edits[1].bead, (BeadName{3, 1, Vec3{1, 2, 3.25}}));
  EXPECT_TRUE(parse_job(job_text(job, "/jobs"), "/jobs/a.arcmend") == job);
  for (const char* bad : {"line", "line:1,2,3", "arc:0,0,0,9,0,0", "line:0,0,0,9,0,0:passes",
                          "line:0,0,0,9,0,0:colour=3", "line:"})
    EXPECT_THAT(refusal_of([&] { job_with({{"teach", bad}}); }), testing::HasSubstr("--teach")) << bad;
}

}  // namespace
}  // namespace arcmend
