#include "cell/solid/rigid_solid.h"
#include "geometry/mesh/primitives.h"
#include "support/parts.h"
#include "support/support.h"

namespace arcmend {
namespace {

TEST(Primitives, AreClosedAndFaceOutward) {
  const auto volume = [](const Mesh& mesh) {
    MeshBuilder builder(mesh.triangles.size());
    for (const auto& [a, b, c] : mesh.triangles)
      builder.add({mesh.vertices[a], mesh.vertices[b], mesh.vertices[c]});
    return enclosed_volume(std::move(builder).finish());
  };
  EXPECT_NEAR(volume(mesh_of(Block{{1, 1, 1}, {3, 4, 5}})), 24, 1e-9);
  EXPECT_NEAR(volume(mesh_of(Rod{{}, {0, 30, 40}, 10})) / (pi * 100 * 50), 1.005, 0.005);
  EXPECT_NEAR(volume(beam_between({{}, {0, 10, 0}, 5}, {{40, 0, 0}, {40, 10, 0}, 5})), 10 * (400 + pi * 25),
              60);
}

/// A spike points at the middle of a block's face from a known distance.
TEST(RigidSolid, FindsAKnownGapInEveryPairOfForms) {
  Random random(8);
  const Block block{{-60, -60, -30}, {60, 60, 0}};
  const Rod spike{{}, {0, 0, 80}, 6};
  for (int trial = 0; trial < 30; ++trial) {
    const double gap = random.uniform(1, 20);
    const Frame anywhere = random_pose(random);
    const Mesh slab = placed(mesh_of(block), anywhere);
    const Frame over{{random.uniform(-40, 40), random.uniform(-40, 40), gap}};
    const auto expect_gap = [&](const RigidSolid& own, const Frame& pose, const auto& other) {
      EXPECT_FALSE(own.is_within(pose, other, gap - 0.05));
      EXPECT_TRUE(own.is_within(pose, other, gap + 0.05));
    };
    for (const auto& own :
         {std::make_shared<RigidSolid>(spike), std::make_shared<RigidSolid>(tapered(spike, 9))}) {
      expect_gap(*own, over, RigidSolid(block));
      expect_gap(*own, over, RigidSolid(Rod{{0, 0, -30}, {}, 90}));
      expect_gap(*own, anywhere.after(over), RigidSolid(slab));
      expect_gap(*own, anywhere.after(over), TriangleTree(slab));
    }
  }
}

TEST(RigidSolid, ABlockIsFull) {
  const RigidSolid block(Block{{-100, -100, -100}, {100, 100, 100}});
  const RigidSolid pin(mesh_of(Rod{{}, {0, 0, 5}, 2}));
  EXPECT_TRUE(pin.is_within({}, block, 0));
  EXPECT_TRUE(block.is_within({}, pin, 0));
  EXPECT_TRUE(block.encloses({{0, 0, 97}, 2}));
  EXPECT_FALSE(block.encloses({{0, 0, 99}, 2}));
}

}  // namespace
}  // namespace arcmend
