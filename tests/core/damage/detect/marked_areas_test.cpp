// First, or its Layout::Patch shadows the Patch of field_filters.h.
#include "geometry/cone_chart.h"

#include "damage/detect/cladding.h"
#include "damage/detect/marks.h"
#include "support/parts.h"
#include "support/support.h"

namespace arcmend {
namespace {

using testing::DoubleNear;
using testing::UnorderedElementsAre;

constexpr double cell = 0.5;

/// No cell's middle lies on a whole millimetre, so none is on the line of a figure drawn there.
Face level_face(const Frame& pose = {}) {
  const Grid grid = Grid::covering({{-39.75, -29.75}, {39.75, 29.75}}, cell);
  return {std::make_shared<PlaneChart>(pose), HeightField(grid), HeightField(grid)};
}

/// Of a 40 mm shaft along z. Its seam is on the side of -x.
Face round_face() {
  const auto chart =
      std::make_shared<ConeChart>(Axis{}, Vec3{20, 0, 0}, Vec2{1, 0}, ConeChart::Layout::Round);
  const Grid grid = Grid::wrapping({{-30, 0}, {30, 0}}, chart->period(), cell);
  return {chart, HeightField(grid), HeightField(grid)};
}

std::vector<Vec3> points_on(const Face& face, const std::vector<Vec2>& places) {
  std::vector<Vec3> points(places.size());
  std::ranges::transform(places, points.begin(),
                         [&](Vec2 p) { return face.chart->to_space(at_height(p, 0)); });
  return points;
}

double added_mm2(const Face& face, const std::vector<Mark>& marks) {
  const Field<Paint> paint = painted_on(face, marks);
  return static_cast<double>(std::ranges::count(paint.values(), Paint::Added)) * paint.grid().cell_area();
}

TEST(Painting, ABrushCoversItsStrokeAndTwoRoundEndsInAnyPose) {
  Random random(1);
  for (int round = 0; round < 6; ++round) {
    const Face face = level_face(random_pose(random));
    const Vec2 end = random.uniform(5, 20) * heading(random.uniform(0, 2 * pi));
    const double radius = random.uniform(4, 8);
    const double area_mm2 = 4 * radius * norm(end) + pi * square(radius);
    EXPECT_NEAR(added_mm2(face, {{MarkKind::Brush, radius, points_on(face, {end, -1 * end})}}), area_mm2,
                0.02 * area_mm2);
  }
}

TEST(Painting, ALassoCoversItsInsideButNoHole) {
  Face face = level_face();
  const Mark lasso{MarkKind::Lasso, 0,
                   points_on(face, {{0, 0}, {30, 0}, {30, 10}, {10, 10}, {10, 20}, {0, 20}})};
  EXPECT_DOUBLE_EQ(added_mm2(face, {lasso}), 400);
  face.worn.grid().for_each_in({{2, 2}, {7, 7}}, [&](Cell c) { face.worn[c] = no_metal; });
  EXPECT_DOUBLE_EQ(added_mm2(face, {lasso}), 375);
}

TEST(Painting, TheLastMarkOnACellHolds) {
  const Face face = level_face();
  const Mark brush{MarkKind::Brush, 10, {{0, 0, 0}}};
  const Mark erase{MarkKind::Erase, 5, {{0, 0, 0}}};
  EXPECT_NEAR(added_mm2(face, {brush, erase}), pi * (100 - 25), 5);
  EXPECT_NEAR(added_mm2(face, {erase, brush}), pi * 100, 5);
  EXPECT_EQ(painted_on(face, std::array{brush, erase}).value_or(Vec2{}, Paint::None), Paint::Erased);
}

TEST(Painting, AStrokeOnAnotherFaceLeavesNothing) {
  EXPECT_EQ(added_mm2(level_face(), {{MarkKind::Brush, 8, {{-10, 0, -6}, {10, 0, -6}}}}), 0);
}

TEST(Painting, AStrokeOverTheSeamOfAShaftGoesTheShortWay) {
  const Mark brush{
      MarkKind::Brush, 5, {at_height(20 * heading(pi - 0.5), 0), at_height(20 * heading(pi + 0.5), 0)}};
  // A row of cells along the stroke may fall either way.
  EXPECT_NEAR(added_mm2(round_face(), {brush}), 20 * 10 + pi * 25, 20 * cell);
}

TEST(Painting, OnlyPointsByABrushOrALassoAreNearWhatWasAdded) {
  const auto is_near = [](MarkKind kind, Vec3 point) {
    return is_near_added(point, std::array{Mark{kind, 6, {{0, 0, 0}, {40, 0, 0}}}});
  };
  EXPECT_TRUE(is_near(MarkKind::Brush, {20, 5.9, 0}));
  EXPECT_FALSE(is_near(MarkKind::Brush, {20, 0, 6.1}));
  EXPECT_FALSE(is_near(MarkKind::Brush, {46.1, 0, 0}));
  EXPECT_TRUE(is_near(MarkKind::Lasso, {20, 0, 0}));
  for (const MarkKind kind : {MarkKind::Erase, MarkKind::Split, MarkKind::Merge})
    EXPECT_FALSE(is_near(kind, {20, 0, 0}));
}

/// Three strips 20 mm long: 30, 10 and 5 mm wide.
Mask three_strips(const Grid& grid) {
  Mask damaged(grid);
  for (const Box& box : {Box{{-35, -10}, {-5, 10}}, Box{{5, -10}, {15, 10}}, Box{{25, -10}, {30, 10}}})
    grid.for_each_in(box, [&](Cell c) { damaged[c] = 1; });
  return damaged;
}

std::vector<double> patch_areas_after(const Mark& mark) {
  const Face face = level_face();
  std::vector<double> areas;
  for (const Patch& patch : marked_patches(three_strips(face.worn.grid()), face, std::array{mark}))
    areas.push_back(static_cast<double>(patch.size()) * square(cell));
  return areas;
}

TEST(MarkedPatches, ASplitCutsAlongItsLine) {
  EXPECT_THAT(patch_areas_after({MarkKind::Split, 0, {{-13, -15, 0}, {-13, 15, 0}}}),
              UnorderedElementsAre(DoubleNear(440, 20 * cell), DoubleNear(160, 20 * cell), 200, 100));
}

TEST(MarkedPatches, AMergeJoinsWhatItTouchesAndAddsNothing) {
  EXPECT_THAT(patch_areas_after({MarkKind::Merge, 0, {{10, 0, 0}, {27, 0, 0}}}),
              UnorderedElementsAre(600, 300));
}

TEST(MarkedPatches, EachDamagedCellIsInOnePatchWhateverTheStrokes) {
  const Face face = level_face();
  const Mask damaged = three_strips(face.worn.grid());
  Random random(2);
  const auto any_stroke = [&](MarkKind kind) {
    Mark mark{kind, 0, std::vector<Vec3>(3)};
    for (Vec3& point : mark.points) point = {random.uniform(-38, 38), random.uniform(-20, 20), 0};
    return mark;
  };
  for (int round = 0; round < 20; ++round) {
    const std::array marks{any_stroke(MarkKind::Split), any_stroke(MarkKind::Merge),
                           any_stroke(MarkKind::Split)};
    Mask counts(damaged.grid());
    for (const Patch& patch : marked_patches(damaged, face, marks)) {
      for (const std::size_t k : patch) ++counts[k];
    }
    EXPECT_TRUE(counts.values() == damaged.values()) << round;
  }
}

double area_mm2_of(const Mask& mask) {
  return static_cast<double>(std::ranges::count(mask.values(), 1)) * mask.grid().cell_area();
}

Cladding pad_on(const Face& face) {
  return {.thickness = 3, .corners = points_on(face, {{-15, -10}, {15, -10}, {15, 10}, {-15, 10}})};
}

TEST(RaisedCladding, IsAPadWithSlopingShouldersInAnyPose) {
  Random random(3);
  for (int round = 0; round < 3; ++round) {
    Face face = level_face(random_pose(random));
    const Mask raised = raise_cladding(face, pad_on(face), {});
    // The shoulders fall 0.6 mm in each millimetre, so they are 5 mm wide, to within a cell.
    EXPECT_NEAR(area_mm2_of(raised), 30 * 20 + 100 * 5 + pi * 25, (100 + 2 * pi * 5) * cell);
    EXPECT_NEAR(height_at(face.nominal, {14, -9}), 3, 1e-6);
    EXPECT_NEAR(height_at(face.nominal, {17.5, 0}), 1.5, 0.6 * cell);
    EXPECT_EQ(height_at(face.nominal, {21, 0}), 0);
    EXPECT_EQ(height_at(face.worn, {0, 0}), 0);
  }
}

TEST(RaisedCladding, IsAsThickAsAskedSquareToASlope) {
  Face face = level_face();
  const Grid grid = face.worn.grid();
  face.worn = face.nominal = make_field<float>(grid, [&](std::size_t k) { return 0.75 * grid.centre(k).x; });
  Cladding pad = pad_on(face);
  for (Vec3& corner : pad.corners) corner.z = 0.75 * corner.x;
  raise_cladding(face, pad, {});
  EXPECT_NEAR(height_at(face.nominal, {0, 0}), 3 * 1.25, 1e-4);
}

TEST(RaisedCladding, LeavesAnotherFaceAlone) {
  Face face = level_face();
  EXPECT_EQ(area_mm2_of(raise_cladding(face, pad_on(level_face({.origin = {0, 0, -20}})), {})), 0);
  EXPECT_EQ(std::ranges::max(face.nominal.values()), 0);
}

TEST(RaisedCladding, ABandGoesRightRoundAShaft) {
  Face face = round_face();
  const Mask raised = raise_cladding(face, {.thickness = 3, .band = {{20, 0, -5}, {0, 20, 15}}}, Axis{});
  EXPECT_NEAR(area_mm2_of(raised) / (2 * pi * 20), 20 + 2 * 5, 2 * cell);
  for (int k = 0; k < 8; ++k) {
    const auto thickness_at = [&](double z) {
      return height_at(face.nominal, face.chart->to_chart(at_height(20 * heading(k * pi / 4), z)).xy());
    };
    EXPECT_NEAR(thickness_at(14), 3, 1e-6);
    EXPECT_EQ(thickness_at(-12), 0);
  }
}

TEST(RoughCladding, AnAreaHoldsItsOwnSideOfAThinPlate) {
  const SurfaceDistance plate(scan_of(PlateRecipe{.size = {80, 60}, .thickness = 5, .spacing = 4}), 5000);
  const RoughCladArea area(pad_on(level_face()), plate, {});
  EXPECT_TRUE(area.holds({{15, 10, 0}, {0, 0, 1}}));
  EXPECT_FALSE(area.holds({{30, 0, 0}, {0, 0, 1}}));
  EXPECT_FALSE(area.holds({{0, 0, -5}, {0, 0, -1}}));
  EXPECT_FALSE(RoughCladArea({}, plate, {}).holds({{0, 0, 0}, {0, 0, 1}}));
}

TEST(RoughCladding, ABandHoldsAllRoundAndNeedsAnAxis) {
  const SurfaceDistance shaft(scan_of(TurnedRecipe{.profile = {{20, -30}, {20, 30}}, .spacing = 2}), 5000);
  const Cladding band{.thickness = 3, .band = {{20, 0, -5}, {0, 20, 15}}};
  const Surfel behind{{-20, 0, 14}, {-1, 0, 0}};
  EXPECT_TRUE(RoughCladArea(band, shaft, Axis{}).holds(behind));
  EXPECT_FALSE(RoughCladArea(band, shaft, Axis{}).holds({{20, 0, -12}, {1, 0, 0}}));
  EXPECT_FALSE(RoughCladArea(band, shaft, {}).holds(behind));
}

}  // namespace
}  // namespace arcmend
