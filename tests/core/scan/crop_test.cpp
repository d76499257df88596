#include "scan/selection/crop.h"
#include "geometry/mesh/surfels.h"
#include "scan/cleanup/topology.h"
#include "scan/selection/brushed.h"
#include "scan/selection/divided_scan.h"
#include "support/parts.h"
#include "support/support.h"

namespace arcmend {
namespace {

using testing::StartsWith;

Vec3 area_vector_of(const Mesh& mesh) {
  Vec3 sum;
  for (const Triangle& triangle : mesh.triangles) sum = sum + area_vector(mesh, triangle);
  return sum;
}

TEST(Crop, CutsLargeTrianglesExactlyAtABox) {
  const Mesh block = pocketed_block(40, 20, 10);
  const CroppedMesh sides = cropped(block, {.points = {{30, -10, -5}, {200, 20, 5}}});
  EXPECT_NEAR(area_of(sides.kept), 45 * 30 + 30 * 5, 1e-6);
  EXPECT_NEAR(distance(area_vector_of(sides.kept), {30 * 5, 0, 45 * 30}), 0, 1e-6);
  EXPECT_NEAR(area_of(sides.kept) + area_of(sides.dropped), area_of(block), 1e-6);
  EXPECT_EQ(pieces_of(sides.kept).count, 1);
}

TEST(Crop, KeepsOrDropsJustTheAreaOfAnyLassoOnAnyMesh) {
  Random random(5);
  for (int round = 0; round < 20; ++round) {
    const Frame pose = random_pose(random);
    const Mesh plate =
        round % 2 == 0
            ? scan_of(PlateRecipe{.size = {150, 150}, .spacing = 3, .pose = pose})
            : placed({{{-75, -75, 0}, {75, -75, 0}, {75, 75, 0}, {-75, 75, 0}}, {{0, 1, 2}, {0, 2, 3}}},
                     pose);
    const Vec3 along = unit(Vec3{0.1 * (round % 5), -0.3, round % 3 == 0 ? 1.0 : -1.0});
    Ring star;
    Crop crop{.along = pose.turn(along)};
    for (int k = 0; k < 30; ++k) {
      star.push_back(static_cast<double>(10 + random.next() % 60) * heading(k * pi / 15));
      crop.points.push_back(pose.to_parent(at_height(star.back(), 0) + 3.0 * k * along));
    }
    EXPECT_NEAR(area_of(cropped(plate, crop).kept), signed_area(star), 0.01) << round;
    crop.action = CropAction::Drop;
    EXPECT_NEAR(area_of(cropped(plate, crop).kept), area_of(plate) - signed_area(star), 0.01) << round;
  }
}

TEST(Crop, AClosedPartStaysOutwardAndKeepsItsVolume) {
  const Mesh block = pocketed_block(40, 20, 10);
  const Mesh other = placed(block, {{200, 0, 0}});
  for (const Mesh& scan : {joined(block, other), inside_out(joined(block, other))}) {
    const DividedScan parts = divided(scan, {.crops = {{.points = {{-60, -60, -15}, {60, 60, 5}}}}});
    EXPECT_NEAR(area_vector_of(parts.part).z, 120 * 120, 1e-6);
    EXPECT_NEAR(parts.volume_mm3, enclosed_volume(block), 1e-6);
  }
}

TEST(Crop, ABodyIsPickedInTheMiddleOfALargeTriangle) {
  const Mesh block = pocketed_block(40, 20, 10);
  const Mesh scan = joined(block, placed(block, {{151, 0, 0}}));
  const DividedScan parts = divided(scan, {.bodies = {{80, 20, 0.5}}});
  EXPECT_NEAR(centre_of(parts.part.vertices).x, 151, 1e-6);
  EXPECT_NEAR(centre_of(parts.other_bodies.vertices).x, 0, 1e-6);
  EXPECT_THAT(refusal_of([&] { divided(scan, {.bodies = {{80, 20, 30}}}); }), StartsWith("body-not-found"));
  EXPECT_THAT(refusal_of([&] { divided(scan, {.crops = {{.points = {{0, 0, 9}, {50, 50, 20}}}}}); }),
              StartsWith("crop-empty"));
  EXPECT_THAT(
      refusal_of([&] { divided(scan, {.crops = {{.along = Vec3{0, 0, 1}, .points = {{}, {}, {}}}}}); }),
      StartsWith("crop-empty"));
}

TEST(Brush, CoversItsOwnAreaOfALargeTriangleButNotTheWallBeside) {
  const Mesh block = pocketed_block(40, 20, 10);
  EXPECT_NEAR(area_of(brushed(block, std::array{Vec3{50, -20, 0}, Vec3{50, 20, 0}}, 6)), 40 * 12 + pi * 36,
              30);
  EXPECT_NEAR(area_vector_of(brushed(block, std::array{Vec3{72, 0, 0}}, 6)).x, 0, 1e-6);
}

}  // namespace
}  // namespace arcmend
