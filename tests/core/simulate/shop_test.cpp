#include <numeric>

#include "base/random.h"
#include "geometry/planar/morphology.h"
#include "simulate/dwell.h"
#include "simulate/shop_errors.h"
#include "simulate/temperature.h"
#include "support/support.h"

namespace arcmend {
namespace {

/// A plate 25 mm thick that loses no heat, after welding along the line at 0.5 m/min with 3,161 W.
TemperatureModel plate_after(const Polyline& line, double side) {
  TemperatureModel plate({{{{-side / 2, -side / 2}, {side / 2, side / 2}}, 25}},
                         {side * side * 25 * steel_kg_mm3, 0, 0, 0}, 0.04);
  const Polyline points = subdivided(line, 4);
  for (std::size_t k = 1; k < points.size(); ++k) {
    const double seconds = distance(points[k - 1], points[k]) * 0.12;
    plate.burn(0, mix(points[k - 1], points[k], 0.5), 3161 * seconds, seconds);
  }
  return plate;
}

Polyline pad() {
  Polyline line;
  for (int pass = 0; pass < 13; ++pass) {
    const double end = pass % 2 == 0 ? 30 : -30;
    line.insert(line.end(), {{-end, 5.0 * pass - 30}, {end, 5.0 * pass - 30}});
  }
  return line;
}

void expect_rises(TemperatureModel plate, double mean, std::array<double, 3> rises) {
  EXPECT_NEAR(plate.mean().temperature_c(), mean, 0.05 * mean);
  for (const auto& [seconds, rise] : {std::pair(3, rises[0]), {27, rises[1]}, {30, rises[2]}}) {
    plate.pass(seconds);
    EXPECT_NEAR(plate.celsius_at(0, {}), rise, 0.015 * rise);
    EXPECT_NEAR((plate.map_of(0, {{}, 1, 1, 1})[Cell{}]), rise, 0.015 * rise);
  }
}

TEST(Temperature, RisesAsInTheWorkedExamples) {
  expect_rises(plate_after({{-50, 0}, {50, 0}}, 150), 16.5, {164, 52, 34.5});
  expect_rises(plate_after(pad(), 150), 139, {355, 273, 214});
  expect_rises(plate_after(pad(), 500), 12, {354, 269, 204});
}

TEST(Temperature, EvensOutToTheMean) {
  TemperatureModel plate = plate_after({{-50, 0}, {50, 0}}, 150);
  plate.pass(600);
  EXPECT_NEAR(plate.celsius_at(0, {}), 16.5, 0.1);
}

TEST(Temperature, GoesRoundAShaft) {
  TemperatureModel shaft({{{{-100, -100}, {100, 100}}, 16, true}}, {5, 0, 0, 0}, 0.04);
  shaft.burn(0, {0, 95}, 10'000, 1);
  shaft.pass(10);
  EXPECT_NEAR(shaft.celsius_at(0, {0, -95}), shaft.celsius_at(0, {0, 85}), 1e-6);
  EXPECT_GT(shaft.celsius_at(0, {0, -95}), 5 * shaft.mean().temperature_c());
}

TEST(Wire, GivesOneVolumeAMinuteAtAnySpeed) {
  const BeadModel model;
  for (const double current_a : {90.0, 150.0, 200.0}) {
    for (const double speed : {0.2, 0.37, 0.6})
      EXPECT_NEAR(model.shape({current_a, speed}).section_mm2 * speed,
                  model.shape({current_a, 0.5}).section_mm2 * 0.5, 1e-9);
  }
  EXPECT_NEAR(model.feed_m_min(200).value_or(0), 12.1, 0.4);
}

double volume_of(const std::vector<Drop>& drops) {
  return std::accumulate(drops.begin(), drops.end(), 0.0,
                         [](double sum, const Drop& drop) { return sum + drop.volume_mm3; });
}

TEST(Dwell, AddsTheMetalOfTheCraterAndOfAStopAtACorner) {
  const PlaneChart chart;
  const BeadModel model;
  const WeldPath path{200, {{{0, 0, 0}, 0.5}, {{30, 0, 0}, 0.5}, {{30, 30, 0}, 0.5}}};
  const std::vector<Drop> drops = drops_of(path, chart, model);
  const auto added = [&](Dwell dwell) {
    return volume_of(with_dwells(drops, path, chart, model, dwell)) - volume_of(drops);
  };
  const double speed_mm_s = 0.5 / 0.06;
  EXPECT_NEAR(added({80, 0.5, infinity}), 0.5 * model.shape({160, 0.5}).section_mm2 * speed_mm_s, 1e-6);
  EXPECT_NEAR(added({80, 0, 50}), model.shape({}).section_mm2 * speed_mm_s * speed_mm_s / 50, 1e-6);
}

TEST(WorstCase, LiesUnderTheWeldOnAPartThatIsOutOfPlaceInAnyDirection) {
  const PlaneChart chart;
  const Grid grid = Grid::covering({{-25, -25}, {25, 25}}, 0.5);
  const ShopTolerances tolerances{10, 1};
  for (int seed = 1; seed <= 8; ++seed) {
    Random random(seed);
    const double radius = random.uniform(4, 12);
    const auto part_at = [&](Vec2 shift) {
      return make_field<float>(
          grid, [&](std::size_t k) { return distance(grid.centre(k), shift) < radius ? -6 : 0; });
    };
    WeldPath path{200};
    for (int point = 0; point < 6; ++point)
      path.points.push_back({{random.uniform(-12, 12), random.uniform(-12, 12), 0}, 0.5});
    const std::vector<Drop> drops = drops_of(path, chart, {});
    WorstCase worst(part_at({}), tolerances);
    for (std::size_t k = 0; k < worst.count(); ++k) worst.lay(k, drops, chart);
    WorstCase moved(part_at(0.5 * std::array<Vec2, 4>{{{2, 0}, {-1, 1}, {0, -2}, {-2, -1}}}[seed % 4]),
                    {10, 0});
    moved.lay(0, drops, chart);
    const HeightField bound = worst.heights();
    const HeightField real = moved.heights();
    for (std::size_t k = 0; k < grid.size(); ++k) ASSERT_LE(bound[k], real[k] + 0.02) << seed;
  }
}

TEST(Morphology, SpreadsOverADiscAndIgnoresCellsWithNoMetal) {
  HeightField field(Grid{{}, 1, 9, 9}, no_metal);
  field[Cell{4, 4}] = 3;
  field[Cell{5, 4}] = 7;
  EXPECT_EQ((eroded(field, 2)[Cell{6, 4}]), 3);
  EXPECT_EQ((eroded(field, 2)[Cell{7, 4}]), 7);
  EXPECT_EQ((dilated(field, 2)[Cell{3, 4}]), 7);
  EXPECT_FALSE(is_metal(dilated(field, 2)[Cell{2, 2}]));
}

}  // namespace
}  // namespace arcmend
