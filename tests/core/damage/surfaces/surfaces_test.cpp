#include "damage/surface_survey.h"
#include "damage/surfaces/segmentation.h"
#include "support/support.h"
#include "sweep/scan_faults.h"

namespace arcmend {
namespace {

using testing::Contains;
using testing::IsEmpty;
using testing::SizeIs;

/// A ball that cuts `depth` into a flat face, and the volume that it takes.
Solid ball_at(Vec3 place, Vec3 normal, double radius, double depth) {
  return [=](Vec3 p) { return distance(p, place + (radius - depth) * normal) - radius; };
}

double cap_mm3(double radius, double depth) { return pi * square(depth) * (radius - depth / 3); }

/// Scanned all round, or from above if it is open.
Mesh scan_of(const Solid& solid, bool is_open = false) {
  Mesh scan = surface_of(solid, 200, 1.2, Frame::facing({}, {1, 2, 3}));
  if (is_open) keep_what_shows(scan, solid);
  Random random(3);
  for (Vec3& vertex : scan.vertices)
    vertex = vertex + Vec3{random.normal(0.03), random.normal(0.03), random.normal(0.03)};
  return scan;
}

Solid table() { return box_between({-100, -80, -40}, {100, 80, 0}); }

Solid angle_bar() {
  return extruded(polygon({{-35, 0}, {35, 0}, {35, 18}, {-17, 18}, {-17, 60}, {-35, 60}}), 110);
}

Solid shaft_on_table() {
  return joined(table(), [](Vec3 p) { return std::max(std::hypot(p.y, p.z - 30) - 30, std::abs(p.x) - 55); });
}

void expect_only_wear(const Survey& survey, double volume_mm3) {
  ASSERT_THAT(survey.damages, SizeIs(1));
  EXPECT_NEAR(survey.damages[0].volume_mm3, volume_mm3, 0.05 * volume_mm3);
  EXPECT_FALSE(survey.damages[0].doubt);
  EXPECT_TRUE(survey.damages[0].can_be_welded());
  EXPECT_TRUE(none_fails(survey.problems));
}

/// The volume that `tool` takes from `solid` near a place, by counting points.
double taken_mm3(const Solid& solid, const Solid& tool, Vec3 place) {
  Random random(1);
  double volume = 0;
  for (int k = 0; k < 400'000; ++k) {
    const Vec3 p = place + Vec3{random.uniform(-25, 25), random.uniform(-25, 25), random.uniform(-25, 25)};
    volume += tool(p) < 0 && solid(p) < 0 ? 50.0 * 50 * 50 / 400'000 : 0;
  }
  return volume;
}

TEST(Segmentation, FindsThePlanesAndTheCylinder) {
  const Mesh scan = scan_of(shaft_on_table(), true);
  const Segmentation segments = segmented(scan, {});
  ASSERT_THAT(segments.surfaces, SizeIs(4));
  EXPECT_GT(segments.machined_share, 0.9);
  const auto round = std::ranges::find_if(segments.surfaces,
                                          [](const MachinedSurface& s) { return s.primitive.is_round(); });
  ASSERT_NE(round, segments.surfaces.end());
  EXPECT_NEAR(round->primitive.radius, 30, 0.05);
  EXPECT_NEAR(std::abs(round->primitive.frame.z.x), 1, 1e-5);
  EXPECT_EQ(segmented(scan, {}).surface_of, segments.surface_of);
}

TEST(Surfaces, FindAShaftOnASlottedTable) {
  const Solid gouge = ball_at({10, 0, 60}, {0, 0, 1}, 30, 4);
  const Solid slotted = cut(shaft_on_table(), box_between({-200, 50, -12}, {200, 64, 1}));
  const Survey survey = survey_part(scan_of(cut(slotted, gouge), true), {});
  expect_only_wear(survey, taken_mm3(slotted, gouge, {10, 0, 60}));
  EXPECT_THAT(survey.rejected, Contains(testing::Field(&RejectedHollow::kind, HollowKind::Table)));
}

TEST(Surfaces, CloseWearInAnInsideCorner) {
  const Solid gouge = [](Vec3 p) { return norm(Vec3{p.x / 1.6, p.y + 9, p.z - 26}) - 12.5; };
  const Survey survey = survey_part(scan_of(cut(angle_bar(), gouge)), {});
  expect_only_wear(survey, taken_mm3(angle_bar(), gouge, {0, -14, 21}));
  EXPECT_GT(dot(survey.faces[0].chart->up({}), unit(Vec3{0, 1, 1})), std::cos(radians(25)));
}

TEST(Surfaces, KeepTheRoundedCornerOfARailThatIsWorn) {
  const Solid rail = extruded(polygon({{-35, 0}, {35, 0}, {35, 45}, {-35, 45}}, 12), 140);
  const Solid gouge = ball_at({0, 31.5, 41.5}, unit(Vec3{0, 1, 1}), 40, 4);
  expect_only_wear(survey_part(scan_of(cut(rail, gouge)), {}), taken_mm3(rail, gouge, {0, 30, 40}));
}

TEST(Surfaces, KeepTheChamferRoundADisc) {
  const Solid disc = revolved(polygon({{0, -90}, {25, -90}, {25, 52}, {17, 60}, {0, 60}}), {}, {0, 0, 1});
  const Mesh scan = scan_of(joined(table(), cut(disc, ball_at({20, 0, 25}, {0, 0, 1}, 40, 3))), true);
  expect_only_wear(survey_part(scan, {}), cap_mm3(40, 3));
}

TEST(Surfaces, DoubtASingleChamferWhateverElseThePartHas) {
  const Solid bevelled =
      common(angle_bar(), [](Vec3 p) { return (p.y - 35 + p.z - 18 + 9) / std::numbers::sqrt2; });
  const Survey survey = survey_part(scan_of(bevelled), {.shape = Shape::Surfaces});
  ASSERT_THAT(survey.damages, SizeIs(1));
  EXPECT_EQ(survey.damages[0].doubt, HollowKind::EvenEdge);
  EXPECT_NEAR(survey.damages[0].volume_mm3, 110 * square(9) / 2, 500);
}

TEST(Surfaces, DoubtARoundGrooveFromEndToEnd) {
  const Solid groove = [](Vec3 p) { return std::hypot(p.y - 10, p.z - 30) - 16; };
  const Survey survey = survey_part(scan_of(cut(angle_bar(), groove)), {.shape = Shape::Surfaces});
  ASSERT_THAT(survey.damages, SizeIs(1));
  EXPECT_EQ(survey.damages[0].doubt, HollowKind::Groove);
}

TEST(Surfaces, DoubtAHollowInTheTable) {
  const Solid worn = cut(cut(shaft_on_table(), ball_at({10, 0, 60}, {0, 0, 1}, 30, 4)),
                         ball_at({0, 58, 0}, {0, 0, 1}, 20, 3));
  const Survey survey = survey_part(scan_of(worn, true), {});
  ASSERT_THAT(survey.damages, SizeIs(2));
  for (const Damage& damage : survey.damages)
    EXPECT_EQ(damage.doubt == HollowKind::Table, survey.place_of(damage).z < 1);
}

TEST(Surfaces, DoubtAPartThatLooksLikeItsMould) {
  const Solid block = cut(box_between({-55, -40, -1}, {55, 40, 25}), ball_at({0, 0, 25}, {0, 0, 1}, 40, 4));
  const Mesh scan = inside_out(scan_of(joined(table(), block), true));
  const Survey survey = survey_part(scan, {});
  ASSERT_THAT(survey.damages, testing::Not(IsEmpty()));
  EXPECT_EQ(survey.damages[0].doubt, HollowKind::InsideOut);
  EXPECT_EQ(faces_out(scan, {}), false);
  expect_only_wear(survey_part(scan, {.flip = true}), cap_mm3(40, 4));
}

TEST(Surfaces, FindNothingOnASoundPartOfManySurfaces) {
  const Solid part = cut(joined(angle_bar(), post({20, 12, 1}, 12, 35)), post({-25, 12, -1}, 6, 40));
  const Survey survey = survey_part(scan_of(part), {});
  EXPECT_THAT(survey.damages, IsEmpty());
  EXPECT_TRUE(none_fails(survey.problems));
}

TEST(Surfaces, TakeNoFloorFromTheFarSideOfAGap) {
  Mesh scan = scan_of(cut(box_between({-50, -40, 0}, {50, 40, 20}), ball_at({0, 0, 20}, {0, 0, 1}, 40, 4)));
  std::erase_if(scan.triangles,
                [&](const Triangle& t) { return distance(scan.vertices[t[0]], {5, 0, 16}) < 3; });
  expect_only_wear(survey_part(scan, {}), cap_mm3(40, 4));
}

bool asks(const Survey& survey) {
  return !none_fails(survey.problems) ||
         std::ranges::any_of(survey.damages, [](const Damage& damage) { return damage.doubt.has_value(); });
}

TEST(Surfaces, AskAboutSmoothWearThatFitsACylinderOrAPlane) {
  const std::vector<Solid> worn{// The top of the upright leg is dished from end to end.
                                cut(angle_bar(), [](Vec3 p) { return std::hypot(p.x, p.z - 456) - 400; }),
                                // The underside wears away towards one end.
                                cut(angle_bar(), [](Vec3 p) { return p.z - 0.05 * (p.x + 10); }),
                                // One end of the base is battered down.
                                cut(angle_bar(), [](Vec3 p) {
                                  return std::max(-16.9 - p.y, 18 - square(std::max(0.0, p.x)) / 700 - p.z);
                                })};
  for (std::size_t k = 0; k < worn.size(); ++k) {
    const Survey survey = survey_part(scan_of(worn[k]), {});
    EXPECT_TRUE(asks(survey) || survey.lost_mm3() > 2000) << k;
  }
}

TEST(Surfaces, DoNotWeldAStepMilledAtACorner) {
  const Solid block = cut(box_between({-60, -40, 0}, {60, 40, 30}), box_between({20, 10, 22}, {99, 99, 99}));
  for (const Damage& damage : survey_part(scan_of(block), {}).damages) EXPECT_TRUE(damage.doubt);
}

TEST(Surfaces, KeepPocketsWithRoundFloorsAsWear) {
  const Solid shaft = [](Vec3 p) { return std::max(std::hypot(p.y, p.z) - 25, std::abs(p.x) - 70); };
  const Solid skin = [](Vec3 p) {
    return std::max({22 - std::hypot(p.y, p.z), std::abs(p.x) - 35, 12 - p.z});
  };
  const Survey survey = survey_part(scan_of(cut(shaft, skin)), {.shape = Shape::Surfaces});
  ASSERT_THAT(survey.damages, SizeIs(1));
  EXPECT_THAT(survey.rejected, IsEmpty());
}

TEST(Surfaces, TakeNoHalfScannedHoleForWear) {
  const Solid plate = cut(box_between({-60, -40, 0}, {60, 40, 28}), post({30, 10, -1}, 6, 40));
  Mesh scan = scan_of(plate, true);
  std::erase_if(scan.triangles, [&](const Triangle& t) {
    const Vec3 p = scan.vertices[t[0]];
    return distance(p.xy(), {30, 10}) < 8 && p.z < 21;
  });
  EXPECT_THAT(survey_part(scan, {}).damages, IsEmpty());
}

}  // namespace
}  // namespace arcmend
