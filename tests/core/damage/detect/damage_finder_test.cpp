// First, or its Layout::Patch shadows the Patch of field_filters.h.
#include "geometry/cone_chart.h"

#include "damage/detect/damage_finder.h"
#include "damage/detect/face_damages.h"
#include "damage/detect/false_damage.h"
#include "damage/detect/undercut.h"
#include "support/parts.h"
#include "support/support.h"

namespace arcmend {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

using Loss = std::function<double(Vec2)>;

constexpr Box plate{{-50, -35}, {50, 35}};
constexpr double cell = 0.5;

/// A level face with a border of empty cells, as a top view has.
Face face_with(const Loss& loss, const Frame& pose = {}) {
  const Grid grid = Grid::covering(plate.grown(2), cell);
  Face face{std::make_shared<PlaneChart>(pose), HeightField(grid, no_metal), HeightField(grid, no_metal),
            Field<DamageId>(grid)};
  grid.for_each_in(plate, [&](Cell c) {
    face.nominal[c] = 0;
    face.worn[c] = static_cast<float>(-loss(grid.centre(c)));
  });
  return face;
}

FaceDamages damages_on(const Face& face, std::optional<Mask> own = {}) {
  return find_damages(face, {{}, 0, {}, {}},
                      {.threshold = 0.5, .outside = outside_of(face.worn), .own = std::move(own)});
}

int label_at(const Face& face, Vec2 place) { return number_of(face.labels.value_or(place, DamageId::None)); }

Loss dish_at(Vec2 centre, double radius, double depth) {
  return [=](Vec2 p) { return dish(p, centre, radius, depth); };
}

Loss pit(double radius, double depth) {
  return [=](Vec2 p) { return norm(p) < radius ? depth : 0; };
}

TEST(DamageFinder, MeasuresAnyDish) {
  Random random(1);
  for (int round = 0; round < 6; ++round) {
    const Vec2 centre{random.uniform(-20, 20), random.uniform(-10, 10)};
    const double radius = random.uniform(10, 18);
    const double depth = random.uniform(3, 6);
    const FaceDamages found = damages_on(face_with(dish_at(centre, radius, depth)));
    ASSERT_EQ(found.damages.size(), 1);
    const Damage& damage = found.damages[0];
    // The rim is cut off where it is 0.15 mm deep.
    const double area_mm2 = pi * square(radius) * (1 - 0.15 / depth);
    EXPECT_NEAR(damage.area_mm2, area_mm2, 0.01 * area_mm2);
    EXPECT_NEAR(damage.volume_mm3 / (pi * square(radius) * depth / 2), 1, 0.005);
    EXPECT_NEAR(damage.max_depth, depth, 0.01);
    EXPECT_LT(distance(damage.deepest, at_height(centre, -depth)), cell);
    EXPECT_EQ(label_at(found.face, centre), 1);
    EXPECT_TRUE(damage.can_be_welded());
    EXPECT_FALSE(damage.has_steep_walls);
  }
}

TEST(DamageFinder, PassesOverWhatIsShallowTinyOrOnlyAtTheEdge) {
  const Loss curl = [](Vec2 p) { return std::max(0.0, p.x - 47); };
  for (const Loss& loss : {dish_at({}, 20, 0.45), pit(0.9, 1), curl}) {
    const FaceDamages found = damages_on(face_with(loss));
    EXPECT_EQ(found.damages.size(), 0);
    EXPECT_THAT(codes_of(found.problems), IsEmpty());
  }
}

TEST(DamageFinder, CarriesADamageOutToTheEdge) {
  const FaceDamages found = damages_on(face_with(dish_at({50, 0}, 20, 2.5)));
  ASSERT_EQ(found.damages.size(), 1);
  EXPECT_EQ(found.damages[0].bounds.high.x, 50);
  // The last cells reach half a cell past the edge.
  EXPECT_NEAR(found.lost_mm3(), pi * 400 * 2.5 / 4 + cell / 2 * (2.0 / 3 * 40 * 2.5), 5);
}

TEST(DamageFinder, FlagsSteepWalls) {
  const FaceDamages found = damages_on(face_with(pit(12, 5)));
  ASSERT_EQ(found.damages.size(), 1);
  EXPECT_TRUE(found.damages[0].has_steep_walls);
}

TEST(DamageFinder, AHoleSpoilsADamageButIsOnlyNotedInSoundMetal) {
  const auto holed_at = [](Vec2 hole) {
    return damages_on(
        face_with([=](Vec2 p) { return distance(p, hole) < 4 ? no_metal : dish(p, {-20, 0}, 15, 4); }));
  };
  const FaceDamages through = holed_at({-20, 0});
  ASSERT_EQ(through.damages.size(), 1);
  EXPECT_NEAR(distance(through.damages[0].hole.value_or(Vec3{}).xy(), {-20, 0}), 4, cell);
  EXPECT_THAT(codes_of(through.problems), IsEmpty());

  const FaceDamages beside = holed_at({20, 10});
  ASSERT_EQ(beside.damages.size(), 1);
  EXPECT_TRUE(beside.damages[0].can_be_welded());
  ASSERT_EQ(beside.problems.size(), 1);
  EXPECT_EQ(beside.problems[0].code, ProblemCode::HoleInFace);
  EXPECT_LT(distance(beside.problems[0].place.value_or(Vec3{}), {20, 10, 0}), cell);
}

TEST(DamageFinder, ReportsRaisedMetalInTheScansFrame) {
  const Frame pose = Frame::facing({100, -200, 50}, {1, 2, 3});
  const FaceDamages found = damages_on(face_with(dish_at({10, 5}, 15, -3), pose));
  EXPECT_EQ(found.damages.size(), 0);
  ASSERT_EQ(found.problems.size(), 1);
  EXPECT_EQ(found.problems[0].code, ProblemCode::RaisedMetal);
  EXPECT_THAT(found.problems[0].figures, ElementsAre(Figure{3.0}));
  EXPECT_LT(distance(found.problems[0].place.value_or(Vec3{}), pose.to_parent({10, 5, 3})), cell);
}

TEST(DamageFinder, AViewOfOneSiteCountsOnlyItsOwnDamage) {
  const Face face = face_with([](Vec2 p) { return dish(p, {-25, 0}, 15, 4) + dish(p, {25, 0}, 12, 3); });
  EXPECT_EQ(damages_on(face).damages.size(), 2);
  Mask own(face.worn.grid());
  own[own.grid().cell_at({25, 0})] = 1;
  const FaceDamages found = damages_on(face, own);
  ASSERT_EQ(found.damages.size(), 1);
  EXPECT_NEAR(found.damages[0].max_depth, 3, 0.01);
  EXPECT_EQ(label_at(found.face, {-25, 0}), 0);
}

TEST(DamageFinder, AGrooveRoundAShaftHasTheVolumeOfItsRing) {
  const auto chart =
      std::make_shared<ConeChart>(Axis{}, Vec3{20, 0, 0}, Vec2{1, 0}, ConeChart::Layout::Round);
  const Grid grid = Grid::wrapping({{-20, 0}, {20, 0}}, chart->period(), cell);
  Face face{chart, HeightField(grid), HeightField(grid)};
  grid.for_each(
      [&](Cell c) { face.worn[c] = static_cast<float>(-std::max(0.0, 4 - std::abs(grid.centre(c).x) / 2)); });
  const FaceDamages found = damages_on(face);
  ASSERT_EQ(found.damages.size(), 1);
  EXPECT_TRUE(found.damages[0].goes_round);
  // By Pappus: the section is a triangle, with its centroid a third of the way down.
  EXPECT_NEAR(found.lost_mm3() / (16 * 4.0 / 2 * 2 * pi * (20 - 4.0 / 3)), 1, 0.005);
}

struct Hollow {
  HeightField depth;
  Patch patch;
};

Hollow hollow_of(const Loss& loss) {
  const HeightField worn = face_with(loss).worn;
  Hollow hollow{make_field<float>(worn.grid(), [&](std::size_t k) { return -worn[k]; })};
  for (std::size_t k = 0; k < worn.size(); ++k) {
    if (worn[k] < 0) hollow.patch.push_back(k);
  }
  return hollow;
}

Loss slot(Vec2 size, double depth) {
  return [=](Vec2 p) { return std::abs(p.x) < size.x / 2 && std::abs(p.y) < size.y / 2 ? depth : 0; };
}

TEST(FalseDamage, AMarkerIsRoundCoinSizedAndShallow) {
  const auto is_one = [](const Loss& loss, double noise = 0.02) {
    const Hollow hollow = hollow_of(loss);
    return is_marker(hollow.patch, hollow.depth, noise);
  };
  EXPECT_TRUE(is_one(pit(6, 0.8)));
  EXPECT_FALSE(is_one(pit(15, 0.8)));
  EXPECT_FALSE(is_one(slot({20, 4}, 0.8)));
  EXPECT_FALSE(is_one(pit(6, 1.6)));
  EXPECT_TRUE(is_one(pit(6, 1.6), 0.2));
}

TEST(FalseDamage, ADrillingIsRoundSteepAndDeeperThanWide) {
  const auto is_one = [](const Loss& loss) {
    const Hollow hollow = hollow_of(loss);
    return is_drilling(hollow.patch, hollow.depth);
  };
  EXPECT_TRUE(is_one(pit(4, 15)));
  EXPECT_FALSE(is_one(pit(4, 6)));
  EXPECT_FALSE(is_one(slot({12, 2}, 15)));
  EXPECT_FALSE(is_one([](Vec2 p) { return std::max(0.0, 15 * (1 - norm(p) / 4)); }));
}

TEST(FalseDamage, TheTableLiesAlongTheScansEdgeBelowACliff) {
  const auto is_table = [](const Loss& loss) {
    const Hollow hollow = hollow_of(loss);
    const auto sound =
        make_field<std::uint8_t>(hollow.depth.grid(), [&](std::size_t k) { return hollow.depth[k] == 0; });
    return is_background(hollow.patch, hollow.depth, outside_of(hollow.depth), distance_to(sound));
  };
  EXPECT_TRUE(is_table([](Vec2 p) { return p.x > 30 ? 10 : 0; }));
  EXPECT_FALSE(is_table([](Vec2 p) { return p.x > 30 ? 2 : 0; }));
  EXPECT_FALSE(is_table([](Vec2 p) { return std::max(0.0, p.x - 30); }));
  EXPECT_FALSE(is_table(pit(15, 10)));
}

/// Of a square pocket 10 mm deep that is 20 mm wide at the face.
std::optional<Vec3> undercut_of(double floor, const Frame& pose, const std::vector<Vec3>& spanned = {}) {
  FaceDamages found = damages_on(face_with(slot({20, 20}, 10), pose));
  mark_undercuts(found.damages, found.face, placed(pocketed_block(20, floor, 10), pose), spanned);
  return found.damages.at(0).undercut;
}

TEST(Undercuts, ADovetailIsMarkedOnItsRoofInAnyPose) {
  Random random(2);
  for (int round = 0; round < 4; ++round) {
    const Vec3 roof = undercut_of(28, random_pose(random)).value_or(Vec3{});
    EXPECT_NEAR(std::max(std::abs(roof.x), std::abs(roof.y)), 10 - 0.4 * roof.z, 1e-6);
  }
}

TEST(Undercuts, OpenAndUprightWallsAreNotMarked) {
  EXPECT_FALSE(undercut_of(12, {}));
  EXPECT_FALSE(undercut_of(20, {}));
}

TEST(Undercuts, TheRimOfAnOpeningToBeSpannedIsNotMarked) {
  std::vector<Vec3> rim(8);
  for (std::size_t k = 0; k < rim.size(); ++k)
    rim[k] = at_height(12 * heading(static_cast<double>(k) * pi / 4), -5);
  EXPECT_FALSE(undercut_of(28, {}, rim));
}

const Frame far_side = Frame::facing({0, 0, -30}, {0, 0, -1});

TEST(Gathering, NumbersDamagesByVolumeThroughAllFaces) {
  const Face front = face_with([](Vec2 p) { return dish(p, {-25, 0}, 10, 2) + dish(p, {25, 0}, 18, 6); });
  Survey survey;
  gather(survey, {damages_on(face_with(dish_at({}, 14, 4), far_side)), damages_on(front)});
  ASSERT_EQ(survey.faces.size(), 2);
  ASSERT_EQ(survey.damages.size(), 3);
  const std::array<Vec3, 3> floors{{{25, 0, -6}, {0, 0, -26}, {-25, 0, -2}}};
  for (int k = 0; k < 3; ++k) {
    const Damage& damage = survey.damages[k];
    EXPECT_EQ(number_of(damage.id), k + 1);
    EXPECT_EQ(damage.face, k % 2);
    EXPECT_LT(distance(survey.place_of(damage), floors[k]), cell);
    EXPECT_EQ(label_at(survey.faces[damage.face], damage.deepest.xy()), k + 1);
  }
}

TEST(Gathering, ADamageOnTwoFacesStaysWithTheMoreDamaged) {
  const Face first = face_with([](Vec2 p) { return dish(p, {-25, 0}, 18, 6) + dish(p, {25, 0}, 12, 3); });
  const Face second = face_with([](Vec2 p) { return dish(p, {-25, 0}, 12, 3) + dish(p, {25, 0}, 10, 2); },
                                {.origin = {50, 0, 0}});
  Survey survey;
  gather(survey, {damages_on(second), damages_on(first)});
  ASSERT_EQ(survey.damages.size(), 3);
  ASSERT_EQ(survey.faces.size(), 2);
  EXPECT_EQ(label_at(survey.faces[0], {25, 0}), 2);
  EXPECT_EQ(label_at(survey.faces[1], {-25, 0}), 0);
  // So the second face has nothing to fill there.
  EXPECT_NEAR(height_at(survey.faces[1].nominal, {-25, 0}), -3, 1e-6);
}

TEST(Gathering, KeepsASecondSoundFaceOnlyIfItIsWatched) {
  for (const bool is_watched : {false, true}) {
    FaceDamages sound = damages_on(face_with(pit(0, 0), far_side));
    sound.is_watched = is_watched;
    Survey survey;
    gather(survey, {sound, damages_on(face_with(dish_at({}, 14, 4)))});
    EXPECT_EQ(survey.faces.size(), is_watched ? 2 : 1);
  }
}

TEST(Gathering, EqualHollowsRoundAnAxisAreFeaturesUnlessTheShapeIsNominal) {
  const FaceDamages three = damages_on(face_with(
      [](Vec2 p) { return dish(p, {20, 0}, 8, 3) + dish(p, {0, 20}, 8, 3) + dish(p, {-20, 0}, 8, 3); }));
  Survey fitted{.shape = Shape::Revolution, .axis = Axis{}};
  gather(fitted, {three});
  EXPECT_EQ(fitted.damages.size(), 0);
  EXPECT_EQ(std::ranges::count(fitted.problems, ProblemCode::RepeatedFeature, &Problem::code), 3);
  Survey drawn{.shape = Shape::Nominal, .axis = Axis{}};
  gather(drawn, {three});
  EXPECT_EQ(drawn.damages.size(), 3);
}

TEST(Gathering, NamesAPlaceThatTwoFacesShowOnce) {
  const auto marker_at = [](Vec3 place) {
    return FaceDamages{.problems = {{ProblemCode::MarkerDent, {}, place}}};
  };
  Survey survey;
  gather(survey, {marker_at({5, 5, 0}), marker_at({6, 5, 0}), marker_at({30, 5, 0})});
  EXPECT_EQ(survey.problems.size(), 2);
  EXPECT_EQ(survey.faces.size(), 0);
}

}  // namespace
}  // namespace arcmend
