#include "damage/reference/axis_finder.h"
#include "damage/reference/profile.h"
#include "damage/reference/revolution.h"
#include "damage/reference/undersize.h"
#include "support/parts.h"
#include "support/support.h"

namespace arcmend {
namespace {

using testing::DoubleNear;
using testing::ElementsAre;
using testing::IsEmpty;

/// How far an axis passes from the z of a pose, at either end of a part 60 mm long.
double miss_of(const Axis& axis, const Frame& pose) {
  return std::max(axis.meridian_of(pose.origin).x, axis.meridian_of(pose.to_parent({0, 0, 60})).x);
}

double dent(Vec3 p) { return p.x > 0 ? dish({p.y, p.z}, {0, 30}, 12, 3) : 0; }

TEST(AxisFinder, FindsTheAxisOfAShaftAConeAndASteppedPartInAnyPose) {
  Random random(1);
  for (const Polyline& profile : {Polyline{{25, 0}, {25, 60}}, Polyline{{35, 0}, {15, 60}},
                                  Polyline{{0, 0}, {30, 0}, {30, 25}, {18, 25}, {18, 60}, {0, 60}}}) {
    for (int round = 0; round < 3; ++round) {
      const TurnedRecipe part{.profile = profile, .spacing = 1.5, .pose = random_pose(random)};
      const FoundAxis found = find_axis(scan_of(part)).value_or(FoundAxis{});
      EXPECT_TRUE(found.is_turned);
      EXPECT_LT(miss_of(found.axis, part.pose), 0.1);
    }
  }
}

TEST(AxisFinder, IsGoodToAMillimetreOnANoisyScanOfHalfAWornShaft) {
  Random random(2);
  const TurnedRecipe part{
      .profile = {{25, 0}, {25, 60}}, .loss = dent, .arc = pi, .noise = 0.05, .pose = random_pose(random)};
  EXPECT_LT(miss_of(find_axis(scan_of(part)).value_or(FoundAxis{}).axis, part.pose), 1);
}

TEST(AxisFinder, ABoreHasAnAxisButIsNotTurnedOutside) {
  Random random(3);
  const TurnedRecipe bore{.profile = {{25, 60}, {25, 0}}, .spacing = 1.5, .pose = random_pose(random)};
  const FoundAxis found = find_axis(scan_of(bore)).value_or(FoundAxis{});
  EXPECT_LT(miss_of(found.axis, bore.pose), 0.1);
  EXPECT_FALSE(found.is_turned);
}

TEST(AxisFinder, FindsNoneInAFlatPlateOrInNothing) {
  EXPECT_FALSE(find_axis(scan_of(PlateRecipe{.spacing = 5})));
  EXPECT_FALSE(find_axis(Surfels{}));
}

/// What an even scan right round a profile gives. The metal is on the left.
Meridian meridian_along(const Polyline& profile) {
  Meridian meridian{.density = 2};
  for (std::size_t k = 1; k < profile.size(); ++k) {
    const Vec2 way = unit(profile[k] - profile[k - 1]);
    for (Vec2 at = profile[k - 1]; dot(profile[k] - at, way) > 0;
         at = at + 1 / (meridian.density * at.x) * way)
      meridian.points.push_back({at, -1 * turned_left(way)});
  }
  return meridian;
}

/// The ends of a band are found in steps of a quarter of a millimetre.
void expect_band(const Band& band, Vec2 from, Vec2 to) {
  EXPECT_LT(distance(band.at(band.from), from), 0.25);
  EXPECT_LT(distance(band.at(band.to), to), 0.25);
}

std::vector<double> lengths_at_radius(const std::vector<Band>& bands, double radius) {
  std::vector<double> lengths;
  for (const Band& band : bands) {
    if (band.normal.x > 0.999 && std::abs(band.origin.x - radius) < 0.05)
      lengths.push_back(band.to - band.from);
  }
  return lengths;
}

TEST(ProfileBands, AreTheStraightPiecesOfASteppedShaftTheBestSupportedFirst) {
  const std::vector<Band> bands =
      bands_of(meridian_along({{30, 0}, {30, 40}, {20, 40}, {20, 70}}), 0.1, Waist::Wear);
  ASSERT_EQ(bands.size(), 3);
  expect_band(bands[0], {30, 0}, {30, 40});
  expect_band(bands[1], {20, 40}, {20, 70});
  expect_band(bands[2], {30, 40}, {20, 40});
}

TEST(ProfileBands, SpanASlopingWaistOnlyIfItIsTakenForWear) {
  const Meridian waisted = meridian_along({{30, 0}, {30, 30}, {28, 36}, {28, 44}, {30, 50}, {30, 70}});
  const std::vector<Band> worn = bands_of(waisted, 0.05, Waist::Wear);
  EXPECT_THAT(lengths_at_radius(worn, 30), ElementsAre(DoubleNear(70, 0.5)));
  EXPECT_THAT(lengths_at_radius(worn, 28), IsEmpty());
  const std::vector<Band> made = bands_of(waisted, 0.05, Waist::Turned);
  EXPECT_THAT(lengths_at_radius(made, 30), ElementsAre(DoubleNear(30, 0.5), DoubleNear(20, 0.5)));
  EXPECT_THAT(lengths_at_radius(made, 28), ElementsAre(DoubleNear(8, 0.5)));
}

TEST(ProfileBands, SpanScoresWithAThinLandAndKeepAChamferThatStraysHangOver) {
  Meridian meridian = meridian_along(
      {{30, 0}, {30, 30}, {28.5, 31.5}, {30, 33}, {30, 34.5}, {28.5, 36}, {30, 37.5}, {30, 60}, {26, 64}});
  for (const double station : {60.6, 61.2, 61.8, 62.4, 63.0})
    meridian.points.push_back({{30, station}, {1, 0}});
  const std::vector<Band> bands = bands_of(meridian, 0.05, Waist::Wear);
  ASSERT_EQ(bands.size(), 2);
  expect_band(bands[0], {30, 0}, {30, 63});
  expect_band(bands[1], {30, 60}, {26, 64});
}

TEST(ProfileBands, TellALongWornWaistFromAShaftWithTwoCollars) {
  const Polyline waist{{30, 20}, {30, 28}, {28, 31}, {28, 89}, {30, 92}, {30, 100}};
  EXPECT_THAT(lengths_at_radius(bands_of(meridian_along(waist), 0.05, Waist::Wear), 28), IsEmpty());
  Polyline collared{{28, 0}, {28, 17}};
  collared.insert(collared.end(), waist.begin(), waist.end());
  collared.insert(collared.end(), {{28, 103}, {28, 120}});
  EXPECT_THAT(lengths_at_radius(bands_of(meridian_along(collared), 0.05, Waist::Wear), 28),
              testing::Contains(DoubleNear(58, 1)));
}

TEST(ProfileBands, KeepAGrooveWithSquareShoulders) {
  const std::vector<Band> bands = bands_of(
      meridian_along({{30, 0}, {30, 30}, {26, 30}, {26, 40}, {30, 40}, {30, 60}}), 0.05, Waist::Wear);
  EXPECT_THAT(lengths_at_radius(bands, 30), ElementsAre(DoubleNear(30, 0.5), DoubleNear(20, 0.5)));
  EXPECT_THAT(lengths_at_radius(bands, 26), ElementsAre(DoubleNear(10, 0.5)));
}

TEST(TurnedFit, ABandTurnsIntoATubeThatFacesOut) {
  const Axis axis{{5, -8, 2}, unit(Vec3{1, 2, 2})};
  const Mesh tube = turned({{.origin = {20, 0}, .normal = {1, 0}, .from = 0, .to = 50}}, axis);
  EXPECT_NEAR(area_of(tube), 2 * pi * 20 * 50, 2 * pi * 20 * 0.25);
  for (const Surfel& point : surfels_of(tube, 100)) {
    EXPECT_NEAR(axis.meridian_of(point.at).x, 20, 0.001);
    EXPECT_GT(dot(point.normal, axis.outward_at(point.at)), 0.999);
  }
}

/// From an axis that is nearly a millimetre out at one end.
TurnedProfile fitted(const TurnedRecipe& part, std::optional<Shape> asked = {}) {
  const Axis rough{part.pose.to_parent({0.4, -0.3, 0}), unit(part.pose.turn({0.005, 0, 1}))};
  return fit_profile(scan_of(part), rough, asked, {}).value_or(TurnedProfile{});
}

TEST(TurnedFit, TruesARoughAxisAndMeasuresAWornShaftInAnyPose) {
  Random random(4);
  for (int round = 0; round < 2; ++round) {
    const double radius = random.uniform(20, 30);
    const TurnedRecipe shaft{.profile = {{radius, 0}, {radius, 60}},
                             .loss = dent,
                             .spacing = 1.2,
                             .noise = 0.03,
                             .pose = random_pose(random)};
    const TurnedProfile profile = fitted(shaft);
    EXPECT_LT(miss_of(profile.axis, shaft.pose), shaft.noise);
    // Between its corners a triangle has the mean of their noise.
    EXPECT_NEAR(profile.noise, shaft.noise / std::numbers::sqrt2, 0.005);
    EXPECT_NEAR(profile.sound_share, 1 - pi * square(12) / (2 * pi * radius * 60), 0.02);
    const ReferenceShape shape = shape_of(profile);
    EXPECT_EQ(shape.kind, Shape::Cylinder);
    EXPECT_NEAR(shape.diameter.value_or(0), 2 * radius, shaft.noise);
  }
}

TEST(TurnedFit, MeasuresABoreAndTheArcOfItThatWasScanned) {
  const TurnedProfile profile = fitted({.profile = {{30, 60}, {30, 0}}, .arc = pi, .spacing = 1.2});
  EXPECT_NEAR(profile.arc, pi, radians(5));
  EXPECT_EQ(shape_of(profile).kind, Shape::Bore);
  EXPECT_NEAR(shape_of(profile).diameter.value_or(0), 60, 0.02);
}

TEST(TurnedFit, FindsTheTaperOfACone) {
  const TurnedProfile cone = fitted({.profile = {{35, 0}, {15, 60}}, .spacing = 1.2});
  ASSERT_EQ(cone.bands.size(), 1);
  EXPECT_LT(distance(cone.bands[0].normal, unit(Vec2{60, 20})), 0.001);
  EXPECT_EQ(shape_of(cone).kind, Shape::Cone);
  EXPECT_FALSE(shape_of(cone).diameter);
}

TEST(TurnedFit, HoldsASteppedShaftToItsGreaterDiameterWhenACylinderIsAsked) {
  const TurnedRecipe stepped{.profile = {{25, 0}, {25, 25}, {23, 25}, {23, 60}}, .spacing = 1.2};
  EXPECT_EQ(shape_of(fitted(stepped)).kind, Shape::Revolution);
  const TurnedProfile held = fitted(stepped, Shape::Cylinder);
  EXPECT_NEAR(shape_of(held).diameter.value_or(0), 50, 0.02);
  EXPECT_THAT(lengths_at_radius(held.bands, 25), ElementsAre(DoubleNear(60, 0.5)));
}

/// The drawing of a 50 mm shaft, once it has been compared with a scan.
ReferenceShape drawing_against(const TurnedRecipe& part) {
  ReferenceShape drawing{.kind = Shape::Nominal,
                         .mesh = scan_of(TurnedRecipe{.profile = {{25, 0}, {25, 60}}, .spacing = 1.2}),
                         .noise = 0.02,
                         .axis = Axis{}};
  allow_for_undersize(drawing, {scan_of(part), 0, {.threshold = 0.5}, {}});
  return drawing;
}

TEST(UndersizeAllowance, TakesAShaftThatWasTurnedDownAsItIs) {
  const ReferenceShape drawing =
      drawing_against({.profile = {{23.5, 0}, {23.5, 60}}, .loss = dent, .spacing = 1.2});
  ASSERT_EQ(drawing.problems.size(), 1);
  EXPECT_EQ(drawing.problems[0].code, ProblemCode::Undersize);
  EXPECT_THAT(drawing.problems[0].figures, ElementsAre(Figure{1.5}));
  EXPECT_NEAR(area_of(drawing.as_turned), 2 * pi * 23.5 * 60, 2 * pi * 23.5 * 0.5);
  for (const Vec3 vertex : drawing.as_turned.vertices) ASSERT_NEAR(norm(vertex.xy()), 23.5, 0.02);
}

TEST(UndersizeAllowance, IsNotMadeForADentAGreatLossOrAShortArc) {
  for (const TurnedRecipe& part :
       {TurnedRecipe{.profile = {{25, 0}, {25, 60}}, .loss = dent, .spacing = 1.2},
        TurnedRecipe{.profile = {{24 - greatest_undersize, 0}, {24 - greatest_undersize, 60}},
                     .spacing = 1.2},
        TurnedRecipe{.profile = {{23.5, 0}, {23.5, 60}}, .arc = pi / 2, .spacing = 1.2}}) {
    const ReferenceShape drawing = drawing_against(part);
    EXPECT_THAT(codes_of(drawing.problems), IsEmpty());
    EXPECT_TRUE(drawing.as_turned.triangles.empty());
  }
}

}  // namespace
}  // namespace arcmend
