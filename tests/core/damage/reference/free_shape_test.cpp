#include "damage/reference/face_directions.h"
#include "damage/reference/free_form.h"
#include "damage/reference/spline.h"
#include "geometry/mesh/surfels.h"
#include "support/parts.h"
#include "support/support.h"

namespace arcmend {
namespace {

/// The sine of the angle between two unit axes, whatever their signs.
double skew(Vec3 a, Vec3 b) { return norm(cross(a, b)); }

TEST(FaceDirections, TheDensestAxisCountsBothSignsTogether) {
  Random random(1);
  const Frame pose = random_pose(random);
  const auto about = [&](Vec3 way) {
    return unit(way + Vec3{random.normal(0.03), random.normal(0.03), random.normal(0.03)});
  };
  std::vector<Vec3> normals;
  for (int k = 0; k < 200; ++k) {
    for (const Vec3 way : {pose.z, pose.z, -1 * pose.z, -1 * pose.z, pose.x, pose.x, pose.x})
      normals.push_back(about(way));
  }
  const Vec3 axis = densest_axis(normals);
  EXPECT_NEAR(norm(axis), 1, 1e-9);
  EXPECT_LT(skew(axis, pose.z), 4 * 0.03 / std::sqrt(800));
}

TEST(FaceDirections, ABlockHasThreeAxesInOrderOfAreaInAnyPose) {
  Random random(2);
  for (int round = 0; round < 5; ++round) {
    // Its top has many times the triangles of the rest, which must not count.
    const PlateRecipe block{.size = {50, 30}, .thickness = 80, .spacing = 2, .pose = random_pose(random)};
    const std::vector<Vec3> axes = face_axes(scan_of(block));
    ASSERT_EQ(axes.size(), 3);
    EXPECT_LT(skew(axes[0], block.pose.y), 1e-9);
    EXPECT_LT(skew(axes[1], block.pose.x), 1e-9);
    EXPECT_LT(skew(axes[2], block.pose.z), 1e-9);
  }
}

TEST(FaceDirections, TheEdgesOfAThinPlateDoNotCount) {
  const std::vector<Vec3> axes = face_axes(scan_of(PlateRecipe{.thickness = 3, .spacing = 5}));
  ASSERT_EQ(axes.size(), 1);
  EXPECT_LT(skew(axes[0], {0, 0, 1}), 1e-9);
}

constexpr Box sheet{{-60, -40}, {60, 40}};

/// Every 2 mm over the sheet, but for a round gap in its middle.
std::vector<Vec3> samples_of(const std::function<double(Vec2)>& height, double gap_radius = 0) {
  const Grid grid = Grid::covering(sheet, 2);
  std::vector<Vec3> samples;
  grid.for_each([&](Cell c) {
    const Vec2 p = grid.centre(c);
    if (norm(p) >= gap_radius) samples.push_back(at_height(p, height(p)));
  });
  return samples;
}

double greatest_miss(const Spline& spline, const std::function<double(Vec2)>& height) {
  double miss = 0;
  for (const Vec3 p : samples_of(height)) miss = std::max(miss, std::abs(spline.at(p.xy()) - p.z));
  return miss;
}

TEST(SmoothSpline, CarriesAnyQuadricAcrossAGapAtAnyStiffness) {
  Random random(3);
  for (const double stiffness : {100.0, 1.0, 1e-4}) {
    const Vec3 plane{random.normal(0.2), random.normal(0.2), random.normal(10)};
    const Vec3 bend{random.normal(0.003), random.normal(0.003), random.normal(0.003)};
    const auto quadric = [&](Vec2 p) {
      return dot(plane, at_height(p, 1)) + dot(bend, {p.x * p.x, p.x * p.y, p.y * p.y});
    };
    EXPECT_LT(greatest_miss(Spline(sheet, samples_of(quadric, 25), stiffness), quadric), 1e-3) << stiffness;
  }
}

TEST(SmoothSpline, FollowsAWaveOnlyWhenSupple) {
  const auto wave = [](Vec2 p) { return std::cos(2 * pi * p.x / 40); };
  EXPECT_LT(greatest_miss(Spline(sheet, samples_of(wave), 1e-4), wave), 0.05);
  EXPECT_GT(greatest_miss(Spline(sheet, samples_of(wave), 100), wave), 0.8);
}

TEST(SmoothSpline, AveragesNoiseAway) {
  Random random(4);
  const Spline spline(sheet, samples_of([&](Vec2) { return 5 + random.normal(0.1); }), 100);
  EXPECT_LT(greatest_miss(spline, [](Vec2) { return 5.0; }), 0.05);
}

/// No quadric: its bend changes along it.
double blade_camber(Vec2 p) { return 6 * std::cos(p.x / 35) + 0.001 * p.x * p.y + 1e-5 * p.x * p.x * p.x; }

TEST(FreeFormFit, CarriesABladeAcrossItsHollowInAnyPose) {
  Random random(5);
  for (int round = 0; round < 2; ++round) {
    const PlateRecipe blade{.size = {110, 80},
                            .loss = [](Vec2 p) { return dish(p, {8, -4}, 14, 3); },
                            .camber = blade_camber,
                            .spacing = 1,
                            .noise = 0.02,
                            .pose = random_pose(random)};
    const ReferenceShape shape = fit_free_form(scan_of(blade), {}).value_or(ReferenceShape{});
    ASSERT_EQ(shape.kind, Shape::FreeForm);
    EXPECT_LT(shape.noise, 1.5 * blade.noise);
    EXPECT_NEAR(shape.sound_share, 1 - pi * square(14) / (110 * 80), 0.03);
    double miss = 0;
    for (const Surfel& surfel : surfels_of(shape.mesh, 2000)) {
      const Vec3 p = blade.pose.to_local(surfel.at);
      miss = std::max(miss, std::abs(p.z - blade_camber(p.xy())));
      ASSERT_GT(dot(surfel.normal, blade.pose.z), 0.9);
    }
    // A fifth of the least depth that counts as damage.
    EXPECT_LT(miss, 0.1);
  }
}

TEST(FreeFormFit, GivesNothingForANarrowStripOrARoughSurface) {
  EXPECT_FALSE(fit_free_form(scan_of(PlateRecipe{.size = {120, 15}, .spacing = 1}), {}));
  const auto knurl = [](Vec2 p) { return 2 * std::sin(p.x / 1.5) * std::sin(p.y / 1.5); };
  EXPECT_FALSE(fit_free_form(scan_of(PlateRecipe{.size = {120, 50}, .camber = knurl, .spacing = 1}), {}));
}

}  // namespace
}  // namespace arcmend
