#include "geometry/mesh/triangle_tree.h"
#include "support/support.h"

namespace arcmend {
namespace {

Vec3 random_point(Random& random, double reach) {
  return {random.uniform(-reach, reach), random.uniform(-reach, reach), random.uniform(-reach, reach)};
}

/// The least distance from the rod to a dense grid of points on the triangle.
double sampled_gap(const Rod& rod, const std::array<Vec3, 3>& t) {
  constexpr int steps = 60;
  double gap = infinity;
  for (int i = 0; i <= steps; ++i) {
    for (int j = 0; i + j <= steps; ++j)
      gap = std::min(
          gap, distance(rod, t[0] + (1.0 * i / steps) * (t[1] - t[0]) + (1.0 * j / steps) * (t[2] - t[0])));
  }
  return gap;
}

TEST(RodAndTriangle, AgreeWithDenseSampling) {
  Random random(3);
  int hits = 0;
  for (int k = 0; k < 400; ++k) {
    const Rod rod{random_point(random, 10), random_point(random, 10), random.uniform(0.5, 4)};
    const std::array triangle{random_point(random, 10), random_point(random, 10), random_point(random, 10)};
    const double gap = sampled_gap(rod, triangle);
    if (gap > 0 && gap < 0.5) continue;  // Too near for the sampling to tell.
    hits += gap == 0;
    EXPECT_EQ(meets(rod, triangle), gap == 0) << k;
  }
  EXPECT_GT(hits, 100);
  EXPECT_LT(hits, 300);
}

TEST(RodAndTriangle, MeetInTheMiddleOfALargeTriangleButNotPastTheFlatEnd) {
  const std::array<Vec3, 3> floor{{{-500, -500, 0}, {500, -500, 0}, {0, 500, 0}}};
  EXPECT_TRUE(meets(Rod{{0, 0, -1}, {0, 0, 50}, 8}, floor));
  EXPECT_FALSE(meets(Rod{{0, 0, 0.01}, {0, 0, 50}, 8}, floor));
}

TEST(TriangleTree, AgreesWithATestOfEveryTriangleFarFromTheOrigin) {
  const Vec3 far{3e6, -2e6, 1e6};
  PlateRecipe plate = dished_plate();
  plate.spacing = 3;
  plate.pose.origin = far;
  const Mesh mesh = scan_of(plate);
  const TriangleTree tree(mesh);
  Random random(5);
  int hits = 0;
  for (int k = 0; k < 300; ++k) {
    const Vec3 from = far + random_point(random, 40);
    const Rod rod{from, from + random_point(random, 30), random.uniform(0.5, 9)};
    const bool is_hit = std::ranges::any_of(mesh.triangles, [&](const Triangle& t) {
      return meets(rod, std::array{mesh.vertices[t[0]], mesh.vertices[t[1]], mesh.vertices[t[2]]});
    });
    hits += is_hit;
    EXPECT_EQ(tree.meets(rod), is_hit) << k;
  }
  EXPECT_GT(hits, 30);
  EXPECT_FALSE(TriangleTree(Mesh{}).meets({{}, {0, 0, 1}, 1}));
}

}  // namespace
}  // namespace arcmend
