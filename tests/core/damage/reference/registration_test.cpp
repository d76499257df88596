#include "damage/reference/registration.h"

#include "damage/reference/alignment.h"
#include "damage/reference/surface_distance.h"
#include "geometry/rotation.h"
#include "support/parts.h"
#include "support/support.h"

namespace arcmend {
namespace {

PlateRecipe block() { return {.size = {60, 40}, .thickness = 20, .spacing = 2}; }

/// Its top slopes both ways, so that it lies on itself in one pose only.
PlateRecipe wedge() {
  PlateRecipe recipe = block();
  recipe.camber = [](Vec2 p) { return 0.25 * p.x + 0.15 * p.y; };
  return recipe;
}

PlateRecipe worn_wedge(const Frame& pose) {
  PlateRecipe recipe = wedge();
  recipe.loss = [](Vec2 p) { return dish(p, {8, 2}, 14, 4); };
  recipe.noise = 0.02;
  recipe.pose = pose;
  return recipe;
}

/// The farthest that two poses put a vertex apart.
double gap_between(const Frame& a, const Frame& b, const Mesh& mesh) {
  double gap = 0;
  for (const Vec3 p : mesh.vertices) gap = std::max(gap, distance(a.to_parent(p), b.to_parent(p)));
  return gap;
}

TEST(DistanceToSurface, IsTheSignedHeightOverAShaft) {
  const SurfaceDistance shaft(scan_of(TurnedRecipe{.profile = {{25, 0}, {25, 60}}}), 20'000);
  EXPECT_NEAR(shaft.spacing(), std::sqrt(2 * pi * 25 * 60 / 20'000), 0.001);
  Random random(1);
  for (int round = 0; round < 200; ++round) {
    const Vec2 outward = heading(random.uniform(0, 2 * pi));
    const double height = random.uniform(-4, 4);
    const Surfel point{at_height((25 + height) * outward, random.uniform(5, 55)), at_height(outward, 0)};
    for (const SurfaceDistance::Reading& reading : {shaft.rough(point.at), shaft.fine(point)}) {
      // A sample lies within 1.6 mm. In that way the shaft falls from its tangent, and a facet tilts from it.
      EXPECT_NEAR(reading.height, height, square(1.6) / (2 * 25) + 1.6 * 0.4 / 25);
      EXPECT_EQ(reading.beyond, 0);
    }
  }
}

TEST(DistanceToSurface, TellsHowFarPastTheEdgeAPointLies) {
  const SurfaceDistance face(scan_of(PlateRecipe{.size = {60, 40}, .spacing = 2}), 20'000);
  const SurfaceDistance::Reading reading = face.rough({40, 0, 0});
  EXPECT_NEAR(reading.height, 0, 1e-9);
  EXPECT_NEAR(reading.beyond, 10, 2 * face.spacing());
  EXPECT_NEAR(reading.miss(), reading.beyond, 1e-9);
}

TEST(DistanceToSurface, AFineReadingBesideAnEdgeIsOnThePointsOwnFace) {
  const SurfaceDistance surface(scan_of(block()), 5000);
  int rough_strays = 0;
  for (int x = -25; x <= 25; ++x) {
    const Surfel point{{1.0 * x, 19.7, 0}, {0, 0, 1}};
    rough_strays += surface.rough(point.at).foot.normal.z < 0.5;
    EXPECT_NEAR(surface.fine(point).foot.normal.z, 1, 1e-9) << x;
    EXPECT_NEAR(surface.fine(point).height, 0, 1e-9) << x;
  }
  EXPECT_GT(rough_strays, 0);
}

TEST(Aligning, UndoesASmallMotionHeedlessOfTheWear) {
  const Mesh nominal = scan_of(wedge());
  const SurfaceDistance surface(nominal, 20'000);
  Random random(2);
  for (int round = 0; round < 4; ++round) {
    Frame nudge = rotation(random_pose(random).z, radians(3));
    nudge.origin = 1.5 * random_pose(random).z;
    const PlateRecipe worn = worn_wedge(nudge);
    const Alignment alignment = aligned({}, surfels_of(scan_of(worn), 2000), surface, 5, Precision::Fine);
    EXPECT_LT(gap_between(alignment.pose.inverse(), nudge, nominal), worn.noise);
    // Between its corners a triangle has the mean of their noise.
    EXPECT_NEAR(alignment.noise, worn.noise / std::numbers::sqrt2, 0.005);
  }
}

TEST(Aligning, AgreementSortsPointsIntoOnBelowAndAbove) {
  const SurfaceDistance face(scan_of(PlateRecipe{.size = {60, 40}, .spacing = 2}), 5000);
  const auto agreement_at = [&](const std::vector<double>& heights) {
    Surfels points;
    points.reserve(heights.size());
    for (const double height : heights) points.push_back({{3, 4, height}, {0, 0, 1}});
    return agreement_of({}, points, face, 0.5, Precision::Fine);
  };
  const Agreement mixed = agreement_at({0, 0.1, 0.4, -0.4, -0.2, -0.6, -2, -5, 0.6, 3});
  EXPECT_NEAR(mixed.on, 0.5, 1e-9);
  EXPECT_NEAR(mixed.below, 0.3, 1e-9);
  EXPECT_NEAR(mixed.above, 0.2, 1e-9);
  EXPECT_NEAR(agreement_at({0}).misfit, 0, 1e-9);
  EXPECT_NEAR(agreement_at({2}).misfit, 1, 1e-9);
  EXPECT_THAT(agreement_at({-2}).misfit, testing::AllOf(testing::Gt(0), testing::Lt(1)));
}

TEST(Registering, FindsAWornPartFromAFarPose) {
  const Mesh nominal = scan_of(wedge());
  Random random(3);
  const PlateRecipe worn = worn_wedge(random_pose(random));
  const Registration found = register_nominal(scan_of(worn), nominal, {});
  EXPECT_LT(gap_between(found.nominal_to_scan, worn.pose, nominal), worn.noise);
  EXPECT_NEAR(found.residual, worn.noise / std::numbers::sqrt2, 0.005);
  EXPECT_NEAR(found.sound_share, 1 - pi * square(14) / area_of(nominal), 0.02);
}

TEST(Registering, TheLikeliestPoseMovesAScanOfOneEndOnToTheNominalShape) {
  const Mesh nominal = scan_of(wedge());
  Mesh end = nominal;
  std::erase_if(end.triangles, [&](const Triangle& t) {
    return std::ranges::any_of(t, [&](std::uint32_t k) { return nominal.vertices[k].x < -5; });
  });
  Random random(4);
  const Frame pose = random_pose(random);
  EXPECT_LT(gap_between(likeliest_pose(placed(end, pose), nominal, {}).inverse(), pose, nominal), 0.05);
}

TEST(Registering, RefusesALargerPartOrNone) {
  const Mesh nominal = scan_of(wedge());
  Mesh larger = nominal;
  for (Vec3& vertex : larger.vertices) vertex = 1.15 * vertex;
  EXPECT_THAT(refusal_of([&] { register_nominal(larger, nominal, {}); }),
              testing::StartsWith("nominal-misfit"));
  EXPECT_THAT(refusal_of([&] { register_nominal({}, nominal, {}); }), testing::StartsWith("nominal-misfit"));
}

}  // namespace
}  // namespace arcmend
