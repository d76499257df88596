#include "proof/triangle_search.h"
#include "support/support.h"

namespace arcmend {
namespace {

Vec3 random_point(Random& random, double reach) {
  return {random.uniform(-reach, reach), random.uniform(-reach, reach), random.uniform(-reach, reach)};
}

TEST(TriangleSearch, AgreesWithTheRobotsOwnTestOfACylinder) {
  Random random(5);
  int touching = 0;
  for (int k = 0; k < 5000; ++k) {
    const double size = k % 2 == 0 ? 10 : 60;
    const Mesh mesh{{random_point(random, size), random_point(random, size), random_point(random, size)},
                    {{0, 1, 2}}};
    const std::array facets{Facets{mesh.vertices, mesh.triangles}};
    const Rod rod{random_point(random, 15), random_point(random, 15), random.uniform(0.5, 8)};
    const bool touches =
        TriangleSearch(facets, TriangleOrder::Any)
            .touches(Cylinder{rod.from, unit(rod.to - rod.from), distance(rod.from, rod.to), rod.radius});
    ASSERT_EQ(touches, meets(rod, {mesh.vertices[0], mesh.vertices[1], mesh.vertices[2]})) << k;
    touching += touches ? 1 : 0;
  }
  EXPECT_GT(touching, 1000);
  EXPECT_LT(touching, 4000);
}

TEST(TriangleSearch, FindsTheSameHitAsATestOfEveryTriangle) {
  const Mesh mesh = scan_of(
      PlateRecipe{.size = {80, 70}, .loss = [](Vec2 p) { return dish(p, {}, 18, 5); }, .thickness = 10});
  const std::array facets{Facets{mesh.vertices, mesh.triangles}};
  const TriangleSearch search(facets, TriangleOrder::Neighbourly);
  Random random(6);
  for (int k = 0; k < 60; ++k) {
    const Vec3 from = random_point(random, 30) + Vec3{0, 0, 35};
    const Vec3 direction = k % 3 == 0 ? Vec3{0, 0, -1} : unit(random_point(random, 1));
    const std::optional<Vec3> expected = first_hit(mesh, from, direction);
    const std::optional<RayHit> hit = search.first_hit(from, direction, right_through);
    ASSERT_EQ(hit.has_value(), expected.has_value());
    EXPECT_NEAR(hit.value_or(RayHit{}).way, distance(from, expected.value_or(from)), 1e-6);
    EXPECT_EQ(hit.value_or(RayHit{}).is_front, hit.has_value());
  }
  EXPECT_TRUE(search.touches(Ball{{30, 30, 2}, 2.1}));
  EXPECT_FALSE(search.touches(Ball{{30, 30, 2}, 1.9}));
}

TEST(TriangleSearch, NoTrianglesTouchNothing) {
  const TriangleSearch search({}, TriangleOrder::Any);
  EXPECT_FALSE(search.touches(Ball{{}, 100}));
  EXPECT_FALSE(search.first_hit({}, {0, 0, 1}, right_through));
}

}  // namespace
}  // namespace arcmend
