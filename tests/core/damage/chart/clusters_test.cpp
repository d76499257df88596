#include "damage/chart/clear_view.h"
#include "damage/chart/cluster_chart.h"
#include "damage/chart/damage_clusters.h"
#include "geometry/cone_chart.h"
#include "geometry/rotation.h"
#include "support/parts.h"
#include "support/support.h"

namespace arcmend {
namespace {

constexpr double threshold = 0.5;

Deviations deviations_in(const Recipe& part, const Frame& pose = {}, const SurveySettings& settings = {}) {
  return deviations_of({scan_of(posed(part, pose)), 0, settings, {}},
                       {.mesh = placed(nominal_of(part), pose)}, threshold);
}

PlateRecipe plate_with(std::function<double(Vec2)> loss) {
  return {.size = {140, 60}, .loss = std::move(loss), .spacing = 1};
}

TEST(DamageClusters, HoldWhatIsDeeperThanTheThresholdInAnyPose) {
  const PlateRecipe plate = plate_with([](Vec2 p) { return dish(p, {20, 5}, 16, 2); });
  Random random(1);
  for (int round = 0; round < 3; ++round) {
    const Frame pose = random_pose(random);
    const Deviations deviations = deviations_in(plate, pose);
    EXPECT_FALSE(deviations.highest);
    ASSERT_EQ(deviations.clusters.size(), 1);
    const DamageCluster& cluster = deviations.clusters[0];
    const double area_mm2 = pi * square(16) * (1 - threshold / 2);
    EXPECT_NEAR(static_cast<double>(cluster.points.size()) * cluster.area_each_mm2, area_mm2,
                0.03 * area_mm2);
    for (const WearPoint& point : cluster.points) {
      ASSERT_NEAR(point.depth, plate.loss(pose.to_local(point.scanned.at).xy()), 0.01);
      ASSERT_LT(distance(point.foot.normal, pose.z), 1e-6);
    }
  }
}

TEST(DamageClusters, JoinOnlyDamagesWhoseBeadsCouldMeet) {
  const auto count_with_gap = [](double gap) {
    return deviations_in(
               plate_with([=](Vec2 p) { return dish({std::abs(p.x), p.y}, {10 + gap / 2, 0}, 10, 3); }))
        .clusters.size();
  };
  EXPECT_EQ(count_with_gap(10), 1);
  EXPECT_EQ(count_with_gap(50), 2);
}

TEST(DamageClusters, TheTwoSidesOfAnEightMillimetreWallAreApart) {
  const TurnedRecipe tube{.profile = {{30, 0}, {30, 50}, {22, 50}, {22, 0}, {30, 0}},
                          .loss = [](Vec3 p) { return p.x > 0 ? dish({p.y, p.z}, {0, 25}, 10, 1.2) : 0; },
                          .spacing = 1.5};
  EXPECT_EQ(deviations_in(tube).clusters.size(), 2);
}

TEST(DamageClusters, ABumpIsNoClusterButItsTopIsNamed) {
  const Deviations deviations = deviations_in(plate_with([](Vec2 p) { return -dish(p, {20, 5}, 14, 3); }));
  EXPECT_EQ(deviations.clusters.size(), 0);
  const WearPoint top = deviations.highest.value_or(WearPoint{});
  EXPECT_NEAR(top.depth, -3, 0.05);
  EXPECT_LT(distance(top.scanned.at, {20, 5, 3}), 1.5);
}

TEST(DamageClusters, SoundMetalMakesOneWhereItIsPainted) {
  const PlateRecipe sound = plate_with([](Vec2) { return 0.0; });
  const Deviations deviations = deviations_in(sound, {}, {.marks = {{MarkKind::Brush, 10, {{-30, 0, 0}}}}});
  ASSERT_EQ(deviations.clusters.size(), 1);
  const DamageCluster& cluster = deviations.clusters[0];
  EXPECT_TRUE(std::ranges::all_of(cluster.points, &WearPoint::is_painted));
  EXPECT_NEAR(static_cast<double>(cluster.points.size()) * cluster.area_each_mm2, pi * 100, 15);
}

/// A millimetre of wear under each point of a piece of the sound shape.
DamageCluster cluster_under(const Mesh& sound) {
  DamageCluster cluster;
  for (const Surfel& foot : surfels_of(sound, 1000)) {
    cluster.points.push_back({{foot.at - foot.normal, foot.normal}, foot, 1});
    cluster.fringe.push_back(foot.at - foot.normal);
  }
  return cluster;
}

DamageCluster flat_cluster(Vec2 size, const Frame& pose = {}) {
  return cluster_under(scan_of(PlateRecipe{.size = size, .spacing = 2, .pose = pose}));
}

void expect_level_with_sound_shape(const Chart& chart, const DamageCluster& cluster, double tolerance) {
  for (const WearPoint& point : cluster.points)
    ASSERT_NEAR(chart.to_chart(point.scanned.at).z, -1, tolerance);
}

TEST(ClusterChart, OfAFlatSiteIsItsPlaneWithULengthwiseInAnyPose) {
  Random random(2);
  for (int round = 0; round < 4; ++round) {
    const Frame pose = random_pose(random);
    const DamageCluster cluster = flat_cluster({60, 20}, pose);
    const ChartDefinition chart = chart_for(cluster, {})->definition();
    EXPECT_EQ(chart.kind, ChartKind::Plane);
    EXPECT_LT(distance(chart.frame.z, pose.z), 1e-9);
    EXPECT_LT(distance(chart.frame.origin, pose.origin), 0.5);
    EXPECT_GT(std::abs(dot(chart.frame.x, pose.x)), 0.999);
  }
}

TEST(ClusterChart, OfAShaftABoreOrAConeIsThatSurfaceUnrolled) {
  Random random(3);
  for (const Polyline& profile :
       {Polyline{{40, 0}, {40, 30}}, Polyline{{40, 30}, {40, 0}}, Polyline{{45, 0}, {35, 30}}}) {
    for (const double arc : {1.0, 2 * pi}) {
      const Frame pose = random_pose(random);
      const DamageCluster cluster =
          cluster_under(scan_of(TurnedRecipe{.profile = profile, .arc = arc, .spacing = 1.5, .pose = pose}));
      const std::shared_ptr<const Chart> chart = chart_for(cluster, Axis{pose.origin, pose.z});
      EXPECT_EQ(chart->definition().kind, arc > pi ? ChartKind::ConeRound : ChartKind::ConePatch);
      expect_level_with_sound_shape(*chart, cluster, 0.02);
      if (arc < pi) {
        EXPECT_LT(distance(chart->to_space({}), pose.to_parent({40, 0, 15})), 1);
      }
    }
  }
}

TEST(ClusterChart, FindsTheAxisOfABossByItself) {
  const DamageCluster cluster =
      cluster_under(scan_of(TurnedRecipe{.profile = {{40, 0}, {40, 30}},
                                         .arc = pi,
                                         .spacing = 1.5,
                                         .pose = Frame::facing({9, 8, 7}, {1, 2, 3})}));
  const std::shared_ptr<const Chart> chart = chart_for(cluster, {});
  EXPECT_NEAR(chart->definition().radius, 40, 0.1);
  expect_level_with_sound_shape(*chart, cluster, 0.1);
}

TEST(ClusterChart, OfAnEndFaceIsFlat) {
  const DamageCluster cluster = flat_cluster({20, 20}, {.origin = {30, 0, 50}});
  const std::shared_ptr<const Chart> chart = chart_for(cluster, Axis{});
  EXPECT_TRUE(chart->is_flat());
  expect_level_with_sound_shape(*chart, cluster, 1e-9);
}

TEST(ClusterChart, OfABrokenEdgeFacesTheBreak) {
  const Vec3 slant = unit(Vec3{1, 0, 1});
  DamageCluster cluster;
  for (const Surfel& point : surfels_of(
           scan_of(PlateRecipe{.size = {14, 40}, .spacing = 2, .pose = Frame::facing({-5, 0, -5}, slant)}),
           500)) {
    const Vec3 p = point.at;
    const Surfel foot = p.z > p.x ? Surfel{{p.x, p.y, 0}, {0, 0, 1}} : Surfel{{0, p.y, p.z}, {1, 0, 0}};
    cluster.points.push_back({point, foot, distance(p, foot.at)});
    cluster.fringe.push_back(p);
  }
  EXPECT_LT(distance(chart_for(cluster, {})->up({}), slant), 1e-9);
}

/// A roof at some height over the origin that ends at x = 0, and covers the side of -x.
Mesh roof_at(double height, const Frame& pose = {}) {
  return inside_out(scan_of(
      PlateRecipe{.size = {60, 120}, .spacing = 10, .pose = pose.after({.origin = {-30, 0, height}})}));
}

TEST(ClearView, KeepsAChartThatIsOpenOrCurved) {
  const DamageCluster cluster = flat_cluster({10, 10});
  const std::shared_ptr<const Chart> flat = std::make_shared<PlaneChart>();
  EXPECT_EQ(with_clear_view(flat, cluster, roof_at(-20)), flat);
  EXPECT_EQ(with_clear_view(flat, cluster, roof_at(400)), flat);
  const std::shared_ptr<const Chart> round =
      std::make_shared<ConeChart>(Axis{{0, 0, -40}, {1, 0, 0}}, Vec3{}, Vec2{1, 0}, ConeChart::Layout::Patch);
  EXPECT_EQ(with_clear_view(round, cluster, roof_at(40)), round);
}

TEST(ClearView, TiltsAsLittleAsLetsTheTorchPastARoofInAnyPose) {
  Random random(4);
  for (const double height : {30.0, 45.0, 70.0}) {
    const Frame pose = random_pose(random);
    const std::shared_ptr<const Chart> chart = with_clear_view(
        std::make_shared<PlaneChart>(pose), flat_cluster({10, 10}, pose), roof_at(height, pose));
    const Vec3 up = pose.turn_back(chart->up({}));
    // The farthest tip is 8 mm under the roof, and the torch's axis must pass 13 mm from the roof's edge.
    const double least = std::atan2(8, height) + std::asin(13 / std::hypot(8, height));
    // Tilts are tried in steps of 5 degrees, against samples of the roof.
    EXPECT_GT(degrees(std::atan2(up.x, up.z)), degrees(least) - 1) << height;
    EXPECT_LT(degrees(angle_between(up, {0, 0, 1})), degrees(least) + 5) << height;
    EXPECT_LT(distance(chart->to_space({}), pose.origin), 1e-9);
  }
}

}  // namespace
}  // namespace arcmend
