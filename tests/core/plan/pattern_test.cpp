#include <gtest/gtest.h>

#include "geometry/planar/region_algebra.h"
#include "plan/fill/convex_split.h"
#include "support/property.h"
#include "support/support.h"

namespace arcmend {
namespace {

FillSpec spec_for(double width) { return {width, 0.738 * width, 0.3 * width}; }

/// Positive if the tracks turn anticlockwise about the origin.
double winding_of(const Tracks& tracks) {
  double sum = 0;
  for (const Polyline& track : tracks) {
    for (std::size_t k = 1; k < track.size(); ++k) sum += cross(track[k - 1], track[k]);
  }
  return sum;
}

PROPERTY(Patterns, StayInsideAndCoverAnyRegion) {
  Random random(seed);
  const Region region = random_region(random);
  FillSpec spec = spec_for(random.uniform(3, 11));
  spec.angle = random.uniform(0, pi);
  spec.phase = random.uniform(0, 1);
  spec.direction = static_cast<Direction>(random.next() % 2);
  spec.hand = static_cast<Hand>(random.next() % 2);
  spec.pitch_rule = static_cast<PitchRule>(random.next() % 3);
  const Region with_rounding = offset(region, 0.06);
  for (const Pattern pattern : all_patterns) {
    SCOPED_TRACE(name_of(pattern));
    const Tracks tracks = fill_region(region, pattern, spec);
    ASSERT_TRUE(!tracks.empty());
    for (const Polyline& track : tracks) ASSERT_TRUE(contains(with_rounding, track));
    ASSERT_TRUE(metrics_of(tracks, region, spec.width).covered_pct > (is_unframed(pattern) ? 70 : 90));
  }
}

PROPERTY(Patterns, OfRingsLeaveNoMiddleBare) {
  Random random(seed);
  const Region region = random_region(random);
  const FillSpec spec = spec_for(random.uniform(3, 11));
  for (const Pattern pattern :
       {Pattern::Contour, Pattern::ContinuousContour, Pattern::Spiral, Pattern::Medial}) {
    SCOPED_TRACE(name_of(pattern));
    // Three quarters of a width is as far as metal runs.
    ASSERT_TRUE(area_of(subtracted(region, swept(fill_region(region, pattern, spec), 0.75 * spec.width))) <
                1);
  }
}

TEST(Patterns, MakeAsManyBeadsAsTheirNamesSay) {
  const Region box = rectangle({-30, -20}, {30, 20});
  const auto beads = [&](Pattern pattern) { return fill_region(box, pattern, spec_for(7.27)).size(); };
  EXPECT_EQ(beads(Pattern::Raster), 8);
  EXPECT_EQ(beads(Pattern::Contour), 4);
  for (const Pattern pattern :
       {Pattern::Zigzag, Pattern::Serpentine, Pattern::ContinuousContour, Pattern::Hybrid, Pattern::Spiral}) {
    EXPECT_EQ(beads(pattern), 1) << name_of(pattern);
  }
}

TEST(Patterns, RasterRunsOneWayAtItsAngle) {
  FillSpec spec = spec_for(6);
  spec.angle = radians(30);
  for (const Hand hand : {Hand::Anticlockwise, Hand::Clockwise}) {
    spec.hand = hand;
    for (const Polyline& pass : fill_region(disc({}, 25), Pattern::Raster, spec)) {
      EXPECT_NEAR(dot(unit(pass.back() - pass.front()), heading(spec.angle)), 1, 1e-9);
    }
  }
}

TEST(Patterns, SpiralIsArchimedeanOnADisc) {
  FillSpec spec = spec_for(7.27);
  spec.pitch_rule = PitchRule::Exact;
  const Polyline spiral = subdivided(fill_region(disc({}, 40), Pattern::Spiral, spec).at(0), 1);
  std::vector<double> radii;
  for (std::size_t k = 1; k < spiral.size(); ++k) {
    if (spiral[k - 1].y < 0 && spiral[k].y >= 0 && spiral[k].x > 8 && spiral[k].x < 36)
      radii.push_back(spiral[k].x);
  }
  ASSERT_GE(radii.size(), 4);
  for (std::size_t k = 1; k < radii.size(); ++k) EXPECT_NEAR(radii[k] - radii[k - 1], spec.pitch, 0.15);
}

TEST(Patterns, HonourDirectionAndHand) {
  for (const Direction direction : {Direction::Outward, Direction::Inward}) {
    for (const Hand hand : {Hand::Anticlockwise, Hand::Clockwise}) {
      FillSpec spec = spec_for(7);
      spec.direction = direction;
      spec.hand = hand;
      const Tracks tracks = fill_region(disc({}, 30), Pattern::ContinuousContour, spec);
      EXPECT_EQ(norm(tracks.front().front()) < norm(tracks.back().back()), direction == Direction::Outward);
      EXPECT_EQ(winding_of(tracks) > 0, hand == Hand::Anticlockwise);
    }
  }
}

TEST(Patterns, ContinuousContourNeedsOneBeadRoundAnIslandOrOverTwoLobes) {
  const Region annulus = subtracted(disc({}, 40), disc({}, 16));
  const Region lobes = united(united(disc({-25, 0}, 18), disc({25, 0}, 18)), rectangle({-25, -6}, {25, 6}));
  for (const Region& region : {annulus, lobes})
    EXPECT_EQ(fill_region(region, Pattern::ContinuousContour, spec_for(7.27)).size(), 1);
}

TEST(Patterns, GiveANarrowGrooveOnePassAndASpeckOneSpot) {
  for (const Pattern pattern : all_patterns) {
    const Tracks groove = fill_region(rectangle({0, -2}, {60, 2}), pattern, spec_for(7.27));
    ASSERT_EQ(groove.size(), 1) << name_of(pattern);
    EXPECT_NEAR(length_of(groove[0]), 58, 4);
    EXPECT_EQ(fill_region(disc({}, 1.5), pattern, spec_for(7.27)).size(), 1);
  }
}

TEST(Patterns, MedialRunsAlongArmsWhereContourGoesRoundThem) {
  const Region pan = united(disc({}, 15), rectangle({0, -3.5}, {70, 3.5}));
  const auto length = [&](Pattern pattern) {
    double sum = 0;
    for (const Polyline& track : fill_region(pan, pattern, spec_for(7.27))) sum += length_of(track);
    return sum;
  };
  EXPECT_NEAR(length(Pattern::Contour) - length(Pattern::Medial), 52, 12);
}

TEST(Comparison, GivesThePublishedScores) {
  EXPECT_NEAR(score_of({100, 7, 39.9, 1}, {}), 54.6, 0.05);
  EXPECT_NEAR(score_of({99.3, 10.8, 40.5, 1}, {}), 53.7, 0.05);
}

TEST(Comparison, GivesThePublishedFiguresOfContourOnASquare) {
  const double side = std::sqrt(6912.72);
  const Region box = rectangle({0, 0}, {side, side});
  FillSpec spec = spec_for(7.27);
  spec.pitch_rule = PitchRule::Exact;
  const FillMetrics metrics = metrics_of(fill_region(box, Pattern::Contour, spec), box, 7.27);
  EXPECT_EQ(metrics.passes, 8);
  EXPECT_NEAR(metrics.covered_pct, 100, 0.2);
  EXPECT_NEAR(metrics.outside_pct, 7.0, 0.3);
}

TEST(Comparison, CountsOverlapBetweenPassesOnly) {
  const Region box = rectangle({0, 0}, {100, 10});
  EXPECT_NEAR(metrics_of({{{0, 3}, {100, 3}}}, box, 6).overlap_pct, 0, 1e-9);
  EXPECT_NEAR(metrics_of({{{0, 3}, {100, 3}}, {{0, 7}, {100, 7}}}, box, 6).overlap_pct, 20, 1.5);
}

TEST(Comparison, SweepsForTheAngleAlongABar) {
  const Region bar = swept({{{0, 0}, 80 * heading(radians(40))}}, 9);
  EXPECT_NEAR(degrees(best_pass_angle(bar, spec_for(7.27), std::nullopt)), 40, 1e-9);
  EXPECT_GE(std::abs(degrees(best_pass_angle(bar, spec_for(7.27), radians(40))) - 40), 29);
}

TEST(ConvexSplit, CutsAtTheWaist) {
  const Region waisted = united(disc({-16, 0}, 20), disc({16, 0}, 20));
  const std::vector<Region> parts = split_by_convexity(waisted);
  ASSERT_EQ(parts.size(), 2);
  EXPECT_NEAR(area_of(parts[0]), area_of(waisted) / 2, 1);
  EXPECT_NEAR(convexity_of(parts), 1, 1e-3);
  EXPECT_LT(convexity_of({waisted}), 0.96);
  EXPECT_TRUE(split_by_convexity(disc({}, 20)).empty());
}

PROPERTY(Reduction, KeepsEveryDroppedPointWithinTolerance) {
  Random random(seed);
  const Tolerance tolerance{random.uniform(0.01, 0.5), random.uniform(0.05, 2)};
  std::vector<Vec3> points{{}};
  double angle = 0;
  for (int k = 0; k < 300; ++k) {
    angle += random.uniform(0, 1) < 0.03 ? pi : random.normal(0.05);
    points.push_back(points.back() + at_height(0.5 * heading(angle), random.normal(0.03)));
  }
  const std::vector<Vec3> kept = reduced(points, tolerance);
  ASSERT_TRUE(kept.front() == points.front() && kept.back() == points.back() && kept.size() < points.size());
  std::size_t next = 1;
  for (const Vec3 point : std::span(points).subspan(1)) {
    const Nearest foot = nearest_on({kept[next - 1].xy(), kept[next].xy()}, point.xy());
    const double t = foot.station / std::max(1e-12, distance(kept[next - 1].xy(), kept[next].xy()));
    ASSERT_TRUE(foot.distance <= tolerance.sideways + 1e-9);
    ASSERT_TRUE(std::abs(std::lerp(kept[next - 1].z, kept[next].z, t) - point.z) <= tolerance.height + 1e-9);
    if (point == kept[next]) ++next;
  }
}

}  // namespace
}  // namespace arcmend
