#include "scan/cleanup/cleanup.h"
#include "scan/cleanup/curl.h"
#include "scan/cleanup/depth_steps.h"
#include "scan/cleanup/outer_side.h"
#include "scan/cleanup/roughness.h"
#include "scan/cloud_surface.h"
#include "support/parts.h"
#include "support/support.h"

namespace arcmend {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;
using testing::StartsWith;

PlateRecipe face(double noise = 0.03) {
  return {.size = {60, 50},
          .loss = [](Vec2 p) { return dish(p, {8, 0}, 12, 4); },
          .spacing = 0.8,
          .noise = noise,
          .pose = {{5, 7, -24}}};
}

Mesh cloud_of(const Mesh& mesh) { return {mesh.vertices}; }

bool is_same(const Mesh& a, const Mesh& b) { return a.vertices == b.vertices && a.triangles == b.triangles; }

void add(Mesh& mesh, const Mesh& more) {
  const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
  append(mesh.vertices, more.vertices);
  for (const Triangle& t : more.triangles)
    mesh.triangles.push_back({first + t[0], first + t[1], first + t[2]});
}

Mesh fleck(Vec3 at) { return {{at, at + Vec3{2, 0, 0}, at + Vec3{0, 2, 0}}, {{0, 1, 2}}}; }

bool faces_up(const Mesh& mesh) {
  return std::ranges::all_of(mesh.triangles, [&](const Triangle& t) { return area_vector(mesh, t).z > 0; });
}

void expect_unchanged(const Mesh& scan) {
  const CleanScan clean = cleaned(scan);
  EXPECT_THAT(codes_of(clean.problems), IsEmpty());
  EXPECT_TRUE(is_same(clean.mesh, scan));
  EXPECT_FALSE(clean.side_is_assumed);
}

TEST(Cleanup, LeavesRandomCleanScansBitForBit) {
  Random random(1);
  for (int round = 0; round < 24; ++round) {
    SCOPED_TRACE(round);
    PlateRecipe plate = face(round % 3 == 0 ? 0 : random.uniform(0.01, 0.1));
    plate.loss = [radius = random.uniform(3, 18), depth = random.uniform(1, 8)](Vec2 p) {
      return dish(p, {}, radius, depth);
    };
    plate.spacing = random.uniform(0.5, 2);
    plate.thickness = round % 2 == 0 ? 0 : random.uniform(3, 40);
    plate.pose = round % 4 < 2 ? Frame{} : random_pose(random);
    plate.seed = random.next();
    expect_unchanged(scan_of(plate));
    if (plate.thickness == 0) expect_unchanged(cloud_of(scan_of(plate)));
  }
}

TEST(Cleanup, LeavesEverySampleAndACoarseModelAlone) {
  for (std::size_t k = 0; k < names(Sample{}).size(); ++k) {
    if (static_cast<Sample>(k) == Sample::RawScan) continue;  // It is made to need the clean-up.
    SCOPED_TRACE(names(Sample{})[k]);
    Mesh scan = scan_of(recipe_for(static_cast<Sample>(k)));
    drop_unused_vertices(scan);  // A ragged edge leaves some.
    expect_unchanged(scan);
    EXPECT_NO_THROW(require_fine_depths(scan.vertices));
  }
  expect_unchanged(pocketed_block(40, 30, 10));
}

TEST(Cleanup, DropsUnusedVerticesAndDegenerateFaces) {
  const Mesh good = scan_of(face());
  Mesh mesh = good;
  mesh.vertices.push_back({3000, 0, 0});
  mesh.triangles.push_back({4, 4, 5});
  const CleanScan clean = cleaned(mesh);
  EXPECT_THAT(codes_of(clean.problems), ElementsAre("unused-vertices", "degenerate-faces"));
  EXPECT_TRUE(is_same(clean.mesh, good));
}

TEST(Cleanup, DropsNoReadingsOfMeshesAndCloudsAndLeavesAGap) {
  for (const double value : {0.0, -32.768, 99999.0}) {
    SCOPED_TRACE(value);
    Mesh mesh = scan_of(face());
    for (Vec3& p : mesh.vertices) {
      if (distance(p.xy(), {-12, 7}) < 5) p = value == 0 ? Vec3{} : at_height(p.xy(), value);
    }
    for (const Mesh& scan : {mesh, cloud_of(mesh)}) {
      const CleanScan clean = cleaned(scan);
      EXPECT_THAT(codes_of(clean.problems), ElementsAre("no-reading"));
      EXPECT_NEAR(extent_of(clean.mesh).z, 4, 0.3);
      EXPECT_FALSE(first_hit(clean.mesh, {-12, 7, 50}, {0, 0, -1}));
    }
  }
}

TEST(Cleanup, KeepsAMeasuredFloorThatHasNoWalls) {
  PlateRecipe plate = face();
  plate.loss = [](Vec2 p) { return norm(p) < 8 ? 9.0 : 0.0; };
  expect_unchanged(cloud_of(scan_of(plate)));
}

TEST(Cleanup, WindsAsTheMajorityEvenIfThatShowsABump) {
  const Mesh good = inside_out(scan_of(face()));
  Mesh mesh = good;
  for (std::size_t k = 0; k < mesh.triangles.size(); k += 10)
    std::swap(mesh.triangles[k][1], mesh.triangles[k][2]);
  const CleanScan clean = cleaned(mesh);
  EXPECT_THAT(codes_of(clean.problems), ElementsAre("winding-mended"));
  EXPECT_TRUE(is_same(clean.mesh, good));
  EXPECT_FALSE(clean.side_is_assumed);
}

TEST(Cleanup, FacesTheHollowIfTheWindingHasNoMajority) {
  for (const std::size_t first : {0, 1}) {
    Mesh mesh = scan_of(face());
    for (std::size_t k = first; k < mesh.triangles.size(); k += 2)
      std::swap(mesh.triangles[k][1], mesh.triangles[k][2]);
    const CleanScan clean = cleaned(mesh);
    EXPECT_TRUE(faces_up(clean.mesh));
    EXPECT_TRUE(clean.side_is_assumed);
  }
}

TEST(Cleanup, KeepsOneSideOfATwoSidedMeshWithItsOwnVertices) {
  const Mesh good = scan_of(face());
  Mesh mesh = inside_out(good);
  add(mesh, good);
  const CleanScan clean = cleaned(mesh);
  EXPECT_THAT(codes_of(clean.problems), ElementsAre("doubled-faces"));
  EXPECT_EQ(clean.mesh.triangles.size(), good.triangles.size());
  EXPECT_TRUE(faces_up(clean.mesh));
  EXPECT_TRUE(clean.side_is_assumed);
}

TEST(Cleanup, DropsDebrisAndGivesItsPlace) {
  Mesh mesh = scan_of(face());
  const std::size_t triangles = mesh.triangles.size();
  add(mesh, fleck({10, 5, -20}));
  const CleanScan clean = cleaned(mesh);
  ASSERT_THAT(codes_of(clean.problems), ElementsAre("debris-dropped"));
  EXPECT_EQ(clean.problems[0].place, (Vec3{11, 6, -20}));
  EXPECT_EQ(clean.mesh.triangles.size(), triangles);
}

TEST(Cleanup, KeepsAWireAStubASecondPartAndTheFloorOfADarkPit) {
  Mesh mesh = scan_of(face());
  std::erase_if(mesh.triangles, [&](const Triangle& t) {
    return std::abs(distance(middle_of(mesh, t).xy(), {13, 7}) - 4) < 1.5;
  });
  drop_unused_vertices(mesh);
  add_post(mesh, {-15, 0, -24}, {-15, 0, 20}, 1.2);
  add_post(mesh, {-15, 15, -24}, {-15, 15, -20}, 2);
  add(mesh, scan_of(PlateRecipe{.size = {20, 20}, .pose = {{90, 0, -30}}}));
  expect_unchanged(mesh);
}

TEST(Cleanup, FlattensSpikesEvenSideBySide) {
  const Mesh good = scan_of(face());
  Mesh mesh = good;
  for (const std::size_t k : {400, 401, 900}) mesh.vertices[k].z += k == 900 ? 6 : -3;
  const CleanScan clean = cleaned(mesh);
  ASSERT_THAT(codes_of(clean.problems), ElementsAre("spikes-flattened"));
  for (std::size_t k = 0; k < good.vertices.size(); ++k)
    ASSERT_LT(distance(clean.mesh.vertices[k], good.vertices[k]), 0.3);
}

TEST(Cleanup, KeepsACrackThatIsOneVertexWide) {
  Mesh mesh = scan_of(face());
  for (std::size_t k = 400; k < 410; ++k) mesh.vertices[k].z -= 3;
  expect_unchanged(mesh);
}

TEST(Cleanup, MeasuresNoiseBetweenNeighbours) {
  for (const double noise : {0.05, 0.3}) {
    const Mesh mesh = scan_of(face(noise));
    EXPECT_NEAR(roughness_of(mesh, Stars(mesh)), noise, 0.2 * noise);
  }
}

TEST(Cleanup, SmoothsARoughScanWithoutLosingItsHollowOrItsWalls) {
  PlateRecipe plate = face(0.3);
  plate.loss = [](Vec2 p) { return std::clamp(3 * (15 - norm(p)), 0.0, 9.0); };
  const Mesh rough = scan_of(plate);
  const CleanScan clean = cleaned(rough);
  ASSERT_THAT(codes_of(clean.problems), ElementsAre("rough-scan"));
  EXPECT_LT(roughness_of(clean.mesh, Stars(clean.mesh)), 0.05);
  double volume_mm3 = 0;
  for (const Triangle& t : clean.mesh.triangles)
    volume_mm3 += area_vector(clean.mesh, t).z * (-24 - middle_of(clean.mesh, t).z);
  const double frustum_mm3 = pi * 9 / 3 * (15 * 15 + 15 * 12 + 12 * 12);
  EXPECT_NEAR(volume_mm3, frustum_mm3, 0.02 * frustum_mm3);
  for (std::size_t k = 0; k < rough.vertices.size(); ++k)
    ASSERT_LT(distance(clean.mesh.vertices[k], rough.vertices[k]), 5 * 0.3);
}

TEST(Cleanup, DropsFarStraysButNotAWireOrASmallBody) {
  Mesh cloud = cloud_of(scan_of(face()));
  for (int k = 0; k < 80; ++k) cloud.vertices.push_back({0, 0, -24.0 + k});
  append(cloud.vertices, scan_of(PlateRecipe{.size = {4, 4}, .spacing = 1, .pose = {{200, 0, 0}}}).vertices);
  const Mesh good = cloud;
  append(cloud.vertices, {{3000, 0, 0}, {0, -300, 40}});
  const CleanScan clean = cleaned(cloud);
  EXPECT_THAT(codes_of(clean.problems), ElementsAre("strays-dropped"));
  EXPECT_TRUE(is_same(clean.mesh, good));
}

TEST(Cleanup, MeshesProfilesInAnyPoseAndLeavesTheirGapOpen) {
  Random random(4);
  for (const int ratio : {4, 8, 12, 20, 30, 40}) {
    SCOPED_TRACE(ratio);
    const Frame pose = random_pose(random);
    Mesh cloud;
    for (int row = -16; row <= 16; ++row) {
      for (int k = -20 * ratio; k <= 20 * ratio; ++k) {
        const Vec2 p{1.5 * k / ratio, 1.5 * row};
        if (distance(p, {-17, 0}) > 7)
          cloud.vertices.push_back(
              pose.to_parent(at_height(p, random.normal(0.03) - dish(p, {8, 0}, 12, 4))));
      }
    }
    const Mesh mesh = placed(surface_through(cleaned(cloud).mesh.vertices), pose.inverse());
    EXPECT_NEAR(area_of(mesh), 60 * 48 - pi * 7 * 7, 200);
    EXPECT_NEAR(first_hit(mesh, {8, 0.7, 50}, {0, 0, -1}).value_or(Vec3{}).z, -4, 0.15);
    EXPECT_FALSE(first_hit(mesh, {-17, 0, 50}, {0, 0, -1}));
  }
}

TEST(DepthSteps, AreRefusedOnlyIfCoarse) {
  const auto refusal_for = [](double step) {
    std::vector<Vec3> points = scan_of(face()).vertices;
    for (Vec3& p : points) p.z = step * std::round(p.z / step);
    return refusal_of([&] { require_fine_depths(points); });
  };
  EXPECT_THAT(refusal_for(1), StartsWith("depth-steps"));
  EXPECT_EQ(refusal_for(0.1), "no error");
}

TEST(Curl, IsTrimmedButWideOrShortWearAtTheEdgeIsNot) {
  const auto trimmed_mm2 = [](const std::function<double(Vec2)>& loss) {
    Mesh mesh = scan_of(PlateRecipe{.size = {100, 100}, .loss = loss, .spacing = 1, .noise = 0.03});
    const double before = area_of(mesh);
    return trim_curl(mesh) ? before - area_of(mesh) : 0;
  };
  EXPECT_NEAR(trimmed_mm2([](Vec2 p) { return 0.06 * square(std::max(0.0, p.x - 44)); }), 300, 100);
  for (const double start : {20, 30, 34, 38})
    EXPECT_EQ(trimmed_mm2([=](Vec2 p) { return 0.3 * std::max(0.0, p.x - start); }), 0);
  EXPECT_EQ(trimmed_mm2([](Vec2 p) { return dish(p, {55, 0}, 12, 3); }), 0);
}

TEST(OuterSide, FollowsNormalsAViewpointOrAHeightMap) {
  const Mesh up = scan_of(face());
  const Surfels normals = sampled_normals(up.vertices, std::vector(up.vertices.size(), Vec3{0, 0, 2}));
  for (const SideHints& hints :
       {SideHints{.normals = normals}, SideHints{.viewpoint = Vec3{0, 0, 400}}, SideHints{.faces_z = true}}) {
    for (Mesh mesh : {up, inside_out(up)}) {
      EXPECT_TRUE(face_as_hinted(mesh, hints));
      EXPECT_TRUE(faces_up(mesh));
    }
  }
}

TEST(OuterSide, IgnoresHintsThatSayNothing) {
  Mesh mesh = scan_of(face());
  Random random(5);
  std::vector<Vec3> unsigned_normals(mesh.vertices.size());
  for (Vec3& normal : unsigned_normals) normal.z = random.normal(1);
  EXPECT_FALSE(face_as_hinted(mesh, {}));
  EXPECT_FALSE(face_as_hinted(mesh, {.normals = sampled_normals(mesh.vertices, unsigned_normals)}));
  EXPECT_FALSE(face_as_hinted(mesh, {.viewpoint = Vec3{400, 0, -24}}));
  EXPECT_TRUE(faces_up(mesh));
}

}  // namespace
}  // namespace arcmend
