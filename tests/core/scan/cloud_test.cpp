#include "geometry/mesh/surfels.h"
#include "scan/cloud_normals.h"
#include "scan/cloud_shell.h"
#include "scan/cloud_surface.h"
#include "support/parts.h"
#include "support/support.h"

namespace arcmend {
namespace {

using testing::StartsWith;

/// About a millimetre apart, along a Fibonacci spiral.
std::vector<Vec3> ball(Vec3 centre, double radius) {
  const int count = round_to_int(4 * pi * square(radius));
  std::vector<Vec3> points(count);
  for (int k = 0; k < count; ++k) {
    const double z = (2 * k + 1.0) / count - 1;
    points[k] =
        centre + radius * at_height(std::sqrt(1 - z * z) * heading(2 * pi * std::numbers::phi * k), z);
  }
  return points;
}

/// A ring of 8 mm rod about z, 20 mm in radius at its core.
std::vector<Vec3> ring(const Frame& pose) {
  constexpr int steps = 28;
  Polyline section(steps + 1);
  for (int k = 0; k <= steps; ++k) section[k] = Vec2{20, 0} + 4 * heading(2 * pi * (k % steps) / steps);
  return scan_of(TurnedRecipe{.profile = section, .spacing = 1, .pose = pose}).vertices;
}

std::vector<Vec3> normals_of(const std::vector<Vec3>& points) {
  return outward_normals(points, Neighbours(points, Neighbours::Distance::InSpace), {});
}

TEST(CloudNormals, PointOutOfEachOfTwoBalls) {
  std::vector<Vec3> points = ball({-20, 0, 0}, 12);
  append(points, ball({20, 0, 0}, 9));
  const std::vector<Vec3> normals = normals_of(points);
  ASSERT_EQ(normals.size(), points.size());
  // The neighbours may be a millimetre off centre, which on the smaller ball is a ninth of a radian.
  for (std::size_t k = 0; k < points.size(); ++k)
    ASSERT_LT(distance(normals[k], unit(points[k] - Vec3{std::copysign(20.0, points[k].x), 0, 0})), 1.0 / 9);
}

TEST(CloudNormals, PointOutOfARingEvenWhereThatIsTowardsItsMiddleInAnyPose) {
  Random random(1);
  for (int round = 0; round < 4; ++round) {
    const Frame pose = random_pose(random);
    const std::vector<Vec3> points = ring(pose);
    const std::vector<Vec3> normals = normals_of(points);
    for (std::size_t k = 0; k < points.size(); ++k) {
      const Vec3 p = pose.to_local(points[k]);
      ASSERT_LT(distance(pose.turn_back(normals[k]), unit(p - at_height(20 * unit(p.xy()), 0))), 1.0 / 4);
    }
  }
}

/// Tangent planes up to 2 mm away stand this far off a surface of that radius.
double tangent_gap(double radius) { return square(2) / (2 * radius); }

TEST(CloudShell, ClosesRoundABall) {
  const Vec3 centre{3.3, -7.1, 40};
  const Mesh shell = shell_through(ball(centre, 20), 2, {});
  EXPECT_NEAR(enclosed_volume(shell), 4 * pi / 3 * 20 * 20 * 20, 4 * pi * 20 * 20 * tangent_gap(20));
  for (const Vec3 vertex : shell.vertices) ASSERT_NEAR(distance(vertex, centre), 20, tangent_gap(20));
}

TEST(CloudShell, KeepsTheHoleOfARing) {
  const Mesh shell = shell_through(ring({}), 2, {});
  const double area_mm2 = 2 * pi * 20 * 2 * pi * 4;
  EXPECT_NEAR(enclosed_volume(shell), 2 * pi * 20 * pi * 4 * 4, area_mm2 * tangent_gap(4));
  for (const Vec3 p : shell.vertices) ASSERT_NEAR(std::hypot(norm(p.xy()) - 20, p.z), 4, tangent_gap(4));
  EXPECT_FALSE(first_hit(shell, {0, 0, 50}, {0, 0, -1}));
}

TEST(CloudShell, LeavesHalfABallOpen) {
  std::vector<Vec3> points = ball({}, 20);
  std::erase_if(points, [](Vec3 p) { return p.z < 0; });
  const Mesh shell = shell_through(points, 2, {});
  EXPECT_EQ(enclosed_volume(shell), 0);
  EXPECT_NEAR(area_of(shell), 2 * pi * 20 * 20, 2 * pi * 20 * 2);
}

PlateRecipe dished_sheet(const Frame& pose = {}) {
  return {
      .size = {60, 50}, .loss = [](Vec2 p) { return dish(p, {8, 0}, 14, 3); }, .spacing = 0.8, .pose = pose};
}

TEST(CloudSurface, ASheetGoesThroughItsPointsAndHasItsHollowOutsideInAnyPose) {
  Random random(2);
  for (int round = 0; round < 4; ++round) {
    const PlateRecipe sheet = dished_sheet(random_pose(random));
    const Mesh mesh = surface_through(scan_of(sheet).vertices);
    EXPECT_NEAR(area_of(mesh), area_of(scan_of(sheet)), 2 * (60 + 50) * sheet.spacing);
    for (const Surfel& surfel : surfels_of(mesh, 1000)) {
      const Vec3 p = sheet.pose.to_local(surfel.at);
      // The rim is a crease with a slope of 3/7, which is rounded over half the spacing.
      ASSERT_NEAR(p.z, -sheet.loss(p.xy()), 3.0 / 7 * sheet.spacing / 2);
      ASSERT_GT(dot(surfel.normal, sheet.pose.z), 0.8);
    }
  }
}

TEST(CloudSurface, DropsStraysAndLeavesAGapOpen) {
  std::vector<Vec3> points = scan_of(dished_sheet()).vertices;
  std::erase_if(points, [](Vec3 p) { return distance(p, {-18, 0, 0}) < 7; });
  Random random(3);
  for (int k = 0; k < 30; ++k)
    points.push_back({random.uniform(-30, 30), random.uniform(-25, 25), random.uniform(8, 30)});
  const Mesh mesh = surface_through(points);
  EXPECT_LT(std::ranges::max(mesh.vertices, {}, &Vec3::z).z, 0.1);
  EXPECT_FALSE(first_hit(mesh, {-18, 0, 50}, {0, 0, -1}));
  EXPECT_LT(distance(first_hit(mesh, {8, 0, 50}, {0, 0, -1}).value_or(Vec3{}), {8, 0, -3}), 0.05);
}

TEST(CloudSurface, DoesNotDependOnTheOrderOfThePointsOrOnRepeats) {
  const std::vector<Vec3> points = scan_of(dished_sheet()).vertices;
  std::vector<Vec3> twice(points.rbegin(), points.rend());
  append(twice, points);
  EXPECT_TRUE(surface_through(twice).vertices == surface_through(points).vertices);
}

TEST(CloudSurface, ACloudThatIsNoSheetBecomesASolidWhereItLay) {
  const Vec3 centre{300, -200, 100};
  const Mesh mesh = surface_through(ball(centre, 20));
  EXPECT_NEAR(enclosed_volume(mesh), 4 * pi / 3 * 20 * 20 * 20, 4 * pi * 20 * 20 * tangent_gap(20));
  for (const Vec3 vertex : mesh.vertices) ASSERT_NEAR(distance(vertex, centre), 20, tangent_gap(20));
}

TEST(CloudSurface, RefusesTooFewPointsAndALine) {
  std::vector<Vec3> points = ball({}, 20);
  points.resize(fewest_cloud_points - 1);
  EXPECT_THAT(refusal_of([&] { surface_through(points); }), StartsWith("too-few-points"));
  std::vector<Vec3> line(500);
  for (std::size_t k = 0; k < line.size(); ++k) line[k].x = 0.2 * static_cast<double>(k);
  EXPECT_THAT(refusal_of([&] { surface_through(line); }), StartsWith("no-sound-face"));
}

}  // namespace
}  // namespace arcmend
