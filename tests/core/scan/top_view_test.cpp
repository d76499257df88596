#include "scan/top_view.h"

#include "geometry/cone_chart.h"
#include "scan/scan_repair.h"
#include "scan/sound_face.h"
#include "support/parts.h"
#include "support/support.h"

namespace arcmend {
namespace {

using Height = std::function<double(Vec2)>;

constexpr Resolution by_millimetres{.finest_cell = 1, .most_cells = 1e6};

double metal_mm2(const HeightField& field) {
  return static_cast<double>(std::ranges::count_if(field.values(), is_metal)) * field.grid().cell_area();
}

/// Over the cells that hold metal.
double greatest_miss(const HeightField& field, const Height& height) {
  double miss = 0;
  for (std::size_t k = 0; k < field.size(); ++k)
    miss = std::fmax(miss, std::abs(field[k] - height(field.grid().centre(k))));
  return miss;
}

TEST(ViewFromAbove, HasTheHeightsOfAPocketedBlockInAnyPose) {
  const auto pocket = [](Vec2 p) {
    return std::clamp(std::max(std::abs(p.x), std::abs(p.y)) - 30, -10.0, 0.0);
  };
  Random random(1);
  for (int round = 0; round < 4; ++round) {
    const Frame pose = random_pose(random);
    const TopView view = top_view(placed(pocketed_block(60, 40, 10), pose), PlaneChart(pose), by_millimetres);
    EXPECT_LT(greatest_miss(view.top, pocket), 1e-4);
    EXPECT_DOUBLE_EQ(metal_mm2(view.top), 150 * 150);
    EXPECT_EQ(view.front_share, 1);
    EXPECT_FALSE(is_metal(view.top[Cell{}]));
  }
}

TEST(ViewFromAbove, ShowsTheBackOfAnOpenScanAsSuch) {
  const TopView view = top_view(inside_out(scan_of(PlateRecipe{.size = {60, 40}, .spacing = 2})),
                                PlaneChart(), by_millimetres);
  EXPECT_DOUBLE_EQ(metal_mm2(view.top), 60 * 40);
  EXPECT_EQ(view.front_share, 0);
}

TEST(ViewFromAbove, NotesHiddenVertices) {
  const TopView view = top_view(pocketed_block(40, 60.6, 10), PlaneChart(), by_millimetres);
  EXPECT_EQ(view.top.value_or(Vec2{30.3, 30.3}, no_metal), 0);
  EXPECT_EQ(view.lowest_vertex.value_or(Vec2{30.3, 30.3}, no_metal), -10);
}

TEST(ViewFromAbove, ALargePartGetsCoarserCells) {
  const TopView view =
      top_view(pocketed_block(60, 40, 10), PlaneChart(), {.finest_cell = 1, .most_cells = 2500});
  EXPECT_DOUBLE_EQ(view.top.grid().cell, 3);
}

TEST(ViewThroughAChart, PassesOverWhatIsOutsideItsHeightsOrFacesDown) {
  // The floor of a dovetail runs on under the face.
  const Mesh block = pocketed_block(40, 60, 10);
  const Grid grid = Grid::covering({{-40, -40}, {40, 40}}, 1);
  const auto seen = [&](const Viewport& viewport) {
    return view_through(block, PlaneChart(), viewport).top.value_or(Vec2{25, 0}, no_metal);
  };
  const HeightField ceiling(grid, -1);
  EXPECT_EQ(seen({grid}), 0);
  EXPECT_EQ(seen({.grid = grid, .highest = -1}), -10);
  EXPECT_EQ(seen({.grid = grid, .ceiling = &ceiling}), -10);
  EXPECT_FALSE(is_metal(seen({.grid = grid, .lowest = -8, .highest = -1})));
}

TEST(ViewThroughAChart, UnrollsTheFlatsOfAHexagonalBarWithNoGapAtTheSeam) {
  // So coarse a scan of a shaft has six flats.
  const Mesh bar = scan_of(TurnedRecipe{.profile = {{20, -21}, {20, 21}}, .spacing = 21});
  const ConeChart chart(Axis{}, {20, 0, 0}, {1, 0}, ConeChart::Layout::Round);
  const Grid grid = Grid::wrapping({{-10, 0}, {10, 0}}, chart.period(), 0.5);
  const HeightField top = view_through(bar, chart, {grid}).top;
  const auto flats = [](Vec2 p) {
    return 20 * std::cos(pi / 6) / std::cos(std::remainder(p.y / 20 - pi / 6, pi / 3)) - 20;
  };
  EXPECT_LT(greatest_miss(top, flats), 0.05);
  EXPECT_EQ(std::ranges::count_if(top.values(), is_metal), (grid.columns - 4) * grid.rows);
}

constexpr Box plate{{-50, -40}, {50, 40}};

/// With the border of empty cells that a top view has.
HeightField field_of(const Height& height, double cell = 1) {
  HeightField field(Grid::covering(plate.grown(3), cell), no_metal);
  field.grid().for_each_in(plate,
                           [&](Cell c) { field[c] = static_cast<float>(height(field.grid().centre(c))); });
  return field;
}

/// A membrane takes this shape by itself: it bends up one way as much as down the other.
double saddle(Vec2 p) { return 0.1 * p.x + 0.002 * (p.x * p.x - p.y * p.y); }

TopView view_with_gap(double radius, double cell = 1) {
  const HeightField top =
      field_of([=](Vec2 p) { return distance(p, {10, 5}) < radius ? no_metal : saddle(p); }, cell);
  return {top, top};
}

TEST(ScanRepair, ABridgeFollowsTheMetalRoundIt) {
  HeightField top = field_of(saddle);
  Patch gap;
  top.grid().for_each_in({{10, 5}, {18, 11}}, [&](Cell c) {
    top[c] = no_metal;
    gap.push_back(top.grid().index(c));
  });
  bridge(gap, top);
  EXPECT_EQ(metal_mm2(top), metal_mm2(field_of(saddle)));
  EXPECT_LT(greatest_miss(top, saddle), 0.01);
}

TEST(ScanRepair, BridgesAMarkersGapAtTheWorkingResolution) {
  const double cell = working_resolution.finest_cell;
  const RepairedScan scan = repaired(view_with_gap(7, cell));
  EXPECT_EQ(metal_mm2(scan.top), metal_mm2(field_of(saddle, cell)));
  EXPECT_LT(greatest_miss(scan.top, saddle), 0.05);
}

TEST(ScanRepair, LeavesALargeGapAndAHoleWithWalls) {
  TopView drilled = view_with_gap(4);
  drilled.lowest_vertex[drilled.top.grid().cell_at({14, 5})] = -8;
  for (const TopView& view : {view_with_gap(10), drilled}) {
    const RepairedScan scan = repaired(view);
    EXPECT_EQ(metal_mm2(scan.top), metal_mm2(view.top));
    EXPECT_FALSE(scan.outside.value_or(Vec2{10, 5}, 1));
    EXPECT_TRUE(scan.outside.value_or(Vec2{52, 0}, 0));
  }
}

TEST(ScanRepair, TrimsAGlimpseOfTheSideButKeepsAChamfer) {
  const HeightField top =
      field_of([](Vec2 p) { return p.x > 48 ? -6 * (p.x - 48) : std::min(0.0, p.x + 45); });
  const RepairedScan scan = repaired({top, top});
  EXPECT_EQ(metal_mm2(top) - metal_mm2(scan.top), 2 * 81);
  EXPECT_TRUE(scan.outside.value_or(Vec2{49, 0}, 0));
  EXPECT_EQ(scan.top.value_or(Vec2{-50, 0}, no_metal), -5);
}

SoundFace face_of(const Height& height) { return fit_sound_face(field_of(height)).value_or(SoundFace{}); }

double greatest_miss(const SoundFace& face, const Height& height) {
  return greatest_miss(field_of([&](Vec2 p) { return face.shape.at(p); }), height);
}

TEST(SoundFaceFit, AQuadricsSlopeIsItsDerivative) {
  const Quadric shape{{5, -3}, 40, {1, 2, -3, 4, 5, -6}};
  EXPECT_DOUBLE_EQ(shape.at({45, 77}), 1 + 2 - 3 * 2 + 4 + 5 * 2 - 6 * 4);
  const Vec2 slope = shape.slope_at({20, 10});
  EXPECT_NEAR(slope.x, (shape.at({21, 10}) - shape.at({19, 10})) / 2, 1e-12);
  EXPECT_NEAR(slope.y, (shape.at({20, 11}) - shape.at({20, 9})) / 2, 1e-12);
}

TEST(SoundFaceFit, FindsAnyTiltedAndBowedFaceRoundADish) {
  Random random(2);
  for (int round = 0; round < 5; ++round) {
    const Vec3 plane{random.uniform(-0.1, 0.1), random.uniform(-0.1, 0.1), random.uniform(-50, 50)};
    const double bow = random.uniform(0, 1.5);
    const Vec2 centre{random.uniform(-20, 20), random.uniform(-10, 10)};
    const auto sound = [&](Vec2 p) { return dot(plane, at_height(p, 1)) - bow * square(p.x / 50); };
    const SoundFace face =
        face_of([&](Vec2 p) { return sound(p) - dish(p, centre, 18, 4) + random.normal(0.04); });
    EXPECT_LT(greatest_miss(face, sound), 0.02);
    EXPECT_NEAR(face.noise, 0.04, 0.004);
    EXPECT_NEAR(face.bow, bow, 0.02);
    EXPECT_NEAR(face.score, 1, 0.1);
  }
}

TEST(SoundFaceFit, TakesTheRimAndNotTheLargerFloorOfACavity) {
  const SoundFace face = face_of([](Vec2 p) { return plate.grown(-8).holds(p) ? -5 : 0; });
  EXPECT_LT(greatest_miss(face, [](Vec2) { return 0.0; }), 1e-6);
  EXPECT_NEAR(face.score, 1, 0.1);
}

TEST(SoundFaceFit, DoesNotSagIntoBroadShallowWear) {
  const SoundFace face = face_of([](Vec2 p) { return -dish(p, {}, 32, 0.8); });
  EXPECT_LT(greatest_miss(face, [](Vec2) { return 0.0; }), 0.01);
  EXPECT_NEAR(face.score, 1, 0.1);
}

TEST(SoundFaceFit, FindsNoneInAnEmptyViewOrALine) {
  EXPECT_FALSE(fit_sound_face(field_of([](Vec2) { return no_metal; })));
  EXPECT_FALSE(fit_sound_face(field_of([](Vec2 p) { return p.y == 0 ? 0 : no_metal; })));
}

}  // namespace
}  // namespace arcmend
