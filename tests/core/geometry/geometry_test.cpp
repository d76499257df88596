#include <gtest/gtest.h>

#include "geometry/planar/centre_lines.h"
#include "geometry/planar/field_filters.h"
#include "geometry/planar/region_algebra.h"
#include "support/parts.h"
#include "support/property.h"
#include "support/support.h"

namespace arcmend {
namespace {

PROPERTY(DistanceField, MatchesBruteForce) {
  Random random(seed);
  const Grid grid{{}, 0.4, 23, 17};
  const auto mask =
      make_field<std::uint8_t>(grid, [&](std::size_t k) { return k == 40 || random.uniform(0, 1) < 0.02; });
  const Field<float> distances = distance_to(mask);
  for (std::size_t k = 0; k < grid.size(); k += 7) {
    double nearest = infinity;
    for (std::size_t n = 0; n < grid.size(); ++n)
      nearest = mask[n] ? std::min(nearest, distance(grid.centre(k), grid.centre(n))) : nearest;
    ASSERT_TRUE(std::abs(distances[k] - nearest) < 1e-4);
  }
}

TEST(Blur, LeavesAFlatFieldFlatBesideItsHoles) {
  HeightField field({{}, 0.5, 30, 30}, 3);
  field[Cell{10, 10}] = no_metal;
  const HeightField smooth = blurred(field, 2);
  EXPECT_FALSE(is_metal(smooth[Cell{10, 10}]));
  EXPECT_NEAR((smooth[Cell{11, 10}]), 3, 1e-5);
  EXPECT_NEAR((smooth[Cell{0, 0}]), 3, 1e-5);
}

TEST(LowestAt, FindsACreaseBetweenCells) {
  const Grid grid{{}, 0.4, 9, 3};
  const auto crease =
      make_field<float>(grid, [&](std::size_t k) { return 1 + std::abs(grid.centre(k).x - 1.75); });
  EXPECT_NEAR((crease[Cell{4, 1}]), 1.15, 1e-5);
  EXPECT_NEAR(lowest_at(crease, {4, 1}), 1, 1e-5);
}

PROPERTY(LowestOf, IsLowestAtInEveryCell) {
  const bool wraps = seed % 2 == 0;
  Random random(seed);
  const Grid grid{{}, 0.4, 1 + static_cast<int>(random.next() % 30), 5, wraps};
  const auto surface = make_field<float>(
      grid, [&](std::size_t /*k*/) { return random.next() % 6 == 0 ? no_metal : random.uniform(0, 2); });
  const HeightField lowest = lowest_of(surface);
  grid.for_each([&](Cell c) {
    ASSERT_TRUE(is_metal(lowest[c]) == is_metal(surface[c]));
    ASSERT_TRUE(!is_metal(surface[c]) || lowest[c] == lowest_at(surface, c));
  });
}

PROPERTY(WholeNumbers, AreFlooredAndCeiledAsTheLibraryDoes) {
  const auto quarters = static_cast<std::int16_t>(seed);
  ASSERT_TRUE(floor_to_int(quarters / 4.0) == std::floor(quarters / 4.0));
  ASSERT_TRUE(ceil_to_int(quarters / 4.0) == std::ceil(quarters / 4.0));
}

PROPERTY(SizeStanding, IsThatOfABlockInAnyPose) {
  Random random(seed);
  const Frame pose = random_pose(random);
  Mesh block;
  for (int k = 0; k < 8; ++k)
    block.vertices.push_back(pose.to_parent({30.0 * (k & 1), 40.0 * (k & 2), 5.0 * (k & 4)}));
  ASSERT_TRUE(distance(size_standing(block, pose.z), Vec3{80, 30, 20}) < 1e-6);
}

TEST(Contours, GiveAnOutlineAndAHole) {
  const Grid grid = Grid::covering({{-30, -30}, {30, 30}}, 0.4);
  const Region ring = region_above(
      make_field<float>(grid, [&](std::size_t k) { return -std::abs(norm(grid.centre(k)) - 15); }), -5);
  EXPECT_EQ(ring.rings.size(), 2);
  EXPECT_NEAR(area_of(ring), pi * (400 - 100), 1);
  EXPECT_TRUE(contains(ring, Vec2{15, 0}));
  EXPECT_FALSE(contains(ring, Vec2{15, 0}, Vec2{-15, 0}));
}

PROPERTY(Regions, KeepTheirAreaOnAGrid) {
  Random random(seed);
  const Region region = random_region(random);
  const Mask mask = rasterised(region, Grid::covering(bounds_of(region).grown(1), 0.25));
  const double area = static_cast<double>(std::ranges::count(mask.values(), 1)) / 16;
  ASSERT_TRUE(std::abs(area - area_of(region)) < 0.07 * perimeter_of(region));
}

TEST(Regions, OffsetAndMeasure) {
  const Region box = rectangle({0, 0}, {40, 20});
  EXPECT_NEAR(area_of(offset(box, -5)), 300, 0.1);
  EXPECT_NEAR(area_of(offset(box, 5)), 800 + 600 + 25 * pi, 2);
  EXPECT_NEAR(inradius_of(box), 10, 0.1);
  EXPECT_NEAR(distance(centroid_of(box), Vec2{20, 10}), 0, 1e-9);
  EXPECT_EQ(pieces_of(subtracted(box, rectangle({15, -1}, {25, 21}))).size(), 2);
}

TEST(CentreLines, FollowEachArm) {
  const Tracks arms{{{-30, 0}, {30, 0}}, {{0, 0}, {0, 20}}};
  const Tracks lines = centre_lines(swept(arms, 3), 3);
  ASSERT_EQ(lines.size(), 2);
  EXPECT_NEAR(length_of(lines[0]) + length_of(lines[1]), 80, 7);
  for (const Polyline& line : lines) {
    for (const Vec2 p : line)
      EXPECT_LT(std::min(nearest_on(arms[0], p).distance, nearest_on(arms[1], p).distance), 1.2);
  }
}

TEST(Simplification, MeetsThePublishedTestCurve) {
  Polyline curve;
  for (int k = 0; k <= 40'000; ++k)
    curve.push_back({k / 500.0, 50 * std::sin(k / 2000.0) * std::exp(-k / 10'000.0)});
  EXPECT_NEAR(length_of(curve), 193.764, 0.001);
  EXPECT_NEAR(static_cast<double>(simplified(curve, 0.001).size()), 540, 30);
}

TEST(Polygons, ThatAreConcaveKeepTheirArea) {
  Mesh mesh{{{4, 0, 0}, {4, 1, 0}, {1, 1, 0}, {1, 4, 0}, {0, 4, 0}, {0, 0, 0}}, {}};
  add_polygon(mesh, std::array{0U, 1U, 2U, 3U, 4U, 5U});
  double area = 0;
  for (const Triangle& triangle : mesh.triangles) area += norm(area_vector(mesh, triangle));
  EXPECT_DOUBLE_EQ(area, 7);
}

TEST(Frames, InvertAndRoundTrip) {
  const Frame frame = Frame::facing({5, -7, 900}, {1, 0.01, 0});
  const Vec3 point{3, 2, 1};
  EXPECT_NEAR(distance(frame.inverse().to_parent(frame.to_parent(point)), point), 0, 1e-9);
  EXPECT_NEAR(distance(cross(frame.x, frame.y), frame.z), 0, 1e-12);
}

}  // namespace
}  // namespace arcmend
