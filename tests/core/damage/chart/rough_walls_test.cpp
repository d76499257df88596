#include "damage/chart/build_direction.h"
#include "support/support.h"
#include "validate/validation.h"

namespace arcmend {
namespace {

using testing::Contains;
using testing::IsEmpty;
using testing::Not;

/// A round pocket 40 mm wide and 24 mm deep, in the top of a roll or in a plate.
struct Pocket {
  double spacing = 0.7;
  double scatter = 0;  // Of the wall alone.
  std::function<double(Vec2)> lip = [](Vec2) {
    return 0.0;
  };  // How much wider it is at the floor, by direction.
  std::function<double(Vec2)> top = [](Vec2) { return 0.0; };
};

Mesh mesh_of(const Pocket& pocket) {
  constexpr double depth = 24;
  Random random(1);
  Mesh mesh;
  const auto count = static_cast<std::uint32_t>(126 / pocket.spacing);
  const Polyline profile = subdivided({{55, 0}, {20, 0}, {20, -depth}, {0.01, -depth}}, pocket.spacing);
  for (const Vec2 at : profile) {
    for (std::uint32_t k = 0; k < count; ++k) {
      const Vec2 way = heading(2 * pi * k / count);
      const double scatter = at.x == 20 ? pocket.scatter * random.uniform(-1, 1) : 0;
      const Vec2 place = at.x * (1 - at.y / depth * pocket.lip(way) / 20) * way + scatter * way;
      mesh.vertices.push_back(at_height(place, at.y + pocket.top(place)));
    }
  }
  for (std::uint32_t k = 0; k + count < mesh.vertices.size(); ++k) {
    const std::uint32_t next = k / count * count + (k + 1) % count;
    add_polygon(mesh, std::array{k, next, next + count, k + count});
  }
  return mesh;
}

double roll(Vec2 p) { return std::sqrt(square(120) - square(p.y)); }

Survey survey_on_roll(Pocket pocket) {
  pocket.top = roll;
  return survey_part(mesh_of(pocket), {.shape = Shape::Cylinder});
}

std::function<double(Vec2)> all_round(double lip) {
  return [=](Vec2) { return lip; };
}

TEST(RoughWalls, NoiseOnAnUprightWallIsNoUndercut) {
  for (const double scatter : {0.15, 0.3}) {
    const Survey survey = survey_part(mesh_of({.scatter = scatter}), {});
    ASSERT_EQ(survey.damages.size(), 1);
    EXPECT_FALSE(survey.damages[0].undercut) << scatter;
  }
}

TEST(RoughWalls, ALipInAPlateIsAnUndercutWithOrWithoutNoise) {
  for (const Pocket& pocket : {Pocket{.scatter = 0.15, .lip = all_round(2)},
                               Pocket{.spacing = 3, .scatter = 0.7, .lip = all_round(3)}})
    EXPECT_TRUE(survey_part(mesh_of(pocket), {}).damages.at(0).undercut) << pocket.spacing;
  EXPECT_TRUE(survey_part(pocketed_block(40, 42, 3), {}).damages.at(0).undercut) << "a lip of 1 mm";
  EXPECT_TRUE(survey_part(pocketed_block(40, 46, 20), {}).damages.at(0).undercut)
      << "a tall wall that leans in";
}

TEST(RoughWalls, ACoarseScanIsRefusedAsCoarseUntilItsDamageIsLeftOut) {
  const Survey survey = survey_on_roll({.spacing = 5, .scatter = 2});
  ASSERT_EQ(survey.damages.size(), 1);
  EXPECT_FALSE(survey.damages[0].undercut);
  EXPECT_THAT(codes_of(survey.problems), Contains("rough-walls"));
  EXPECT_THAT(codes_of(validate_plan(survey, {}, {}, {}).problems), Contains("scan-too-coarse"));
  EXPECT_THAT(validate_plan(survey, {}, {}, {.left_out = {DamageId{1}}}).problems, IsEmpty());
}

TEST(RoughWalls, ATrueLipIsAnUndercutInACoarseMesh) {
  for (const Pocket& pocket : {Pocket{.spacing = 5, .lip = all_round(3)},
                               Pocket{.spacing = 5, .scatter = 0.6, .lip = all_round(12)}}) {
    const Survey survey = survey_on_roll(pocket);
    EXPECT_TRUE(survey.damages.at(0).undercut) << pocket.scatter;
    EXPECT_THAT(codes_of(survey.problems), Not(Contains("rough-walls")));
  }
}

TEST(BuildDirection, CanShareAnOverhangBetweenOppositeWalls) {
  // As where two pits touch: a long wall is upright, and a short one opposite it overhangs by 0.1.
  DamageCluster cluster;
  const Vec3 up{0, 0, 1};
  const auto add = [&](std::size_t count, Vec3 normal) {
    cluster.points.insert(cluster.points.end(), count, {{{}, normal}, {{}, up}, 10});
  };
  add(20, unit(Vec3{-1, 0, -0.1}));
  add(40, {1, 0, 0});
  add(20, {0, 1, 0});
  add(20, {0, -1, 0});
  add(100, up);
  const Vec3 clearest = clearest_direction(cluster);
  EXPECT_NEAR(clearest.x, 0, 0.005);
  EXPECT_NEAR(narrowest_lip_direction(cluster, clearest).x, -0.045, 0.01);
}

}  // namespace
}  // namespace arcmend
