#include <gtest/gtest.h>

#include <numeric>

#include "geometry/planar/field_filters.h"
#include "simulate/temperature.h"
#include "simulate/torch_clearance.h"
#include "support/property.h"
#include "support/support.h"

namespace arcmend {
namespace {

const PlaneChart plane;

HeightField flat_plate() { return HeightField(Grid::covering({{-40, -40}, {40, 40}}, 0.4), 0); }
WeldPath straight(Vec3 from, Vec3 to, double speed = 0.5) { return {200, {{from, speed}, {to, speed}}}; }

double volume_of(const HeightField& field) {
  return std::accumulate(field.values().begin(), field.values().end(), 0.0) * field.grid().cell_area();
}

TEST(Deposit, OnAFlatPlateGivesTheCalibratedBead) {
  for (const Profile profile : {Profile::Parabola, Profile::Cosine, Profile::Arc}) {
    const BeadModel model{.profile = profile};
    HeightField plate = flat_plate();
    Depositor(plate, plane).lay(straight({-30, 0, 0}, {30, 0, 0}), model);
    double section = 0;
    for (int k = -25; k <= 25; ++k) section += 0.4 * height_at(plate, {0.4, 0.4 * k});
    EXPECT_NEAR(height_at(plate, {0.4, 0}), 3.01, 0.04);
    EXPECT_NEAR(section, model.shape({200, 0.5}).section_mm2, 0.15);
  }
}

TEST(Deposit, OfAPadHasTheReferenceValleysAndCrests) {
  HeightField plate = flat_plate();
  const double pitch = BeadModel{}.shape({200, 0.5}).pitch;
  for (int k = -6; k <= 6; ++k)
    Depositor(plate, plane).lay(straight({-30, k * pitch, 0}, {30, k * pitch, 0}), {});
  std::vector<double> heights;
  plate.grid().for_each_in({{-10, -3 * pitch}, {10, 3 * pitch}},
                           [&](Cell c) { heights.push_back(plate[c]); });
  EXPECT_NEAR(std::accumulate(heights.begin(), heights.end(), 0.0) / static_cast<double>(heights.size()),
              2.72, 0.03);
  EXPECT_NEAR(std::ranges::min(heights), 1.6, 0.15);
  EXPECT_NEAR(std::ranges::max(heights), 3.3, 0.1);
}

PROPERTY(Deposit, ConservesVolumeOnAnyGround) {
  Random random(seed);
  const double slope = random.uniform(0, 2);
  const Grid grid = flat_plate().grid();
  auto ground = make_field<float>(
      grid, [&](std::size_t k) { return slope * std::abs(grid.centre(k).x) + random.uniform(0, 1); });
  const HeightField before = ground;
  WeldPath path{std::round(random.uniform(90, 210)), {}};
  for (int k = 0; k < 5; ++k)
    path.points.push_back({{random.uniform(-39, 39), random.uniform(-39, 39), 0}, random.uniform(0.2, 0.6)});
  double brought = 0;
  for (const Drop& drop : drops_of(path, plane, {})) brought += drop.volume_mm3;
  Depositor(ground, plane).lay(path, {});
  ASSERT_TRUE(std::abs(volume_of(ground) - volume_of(before) - brought) < 1e-3 * brought);
  ASSERT_TRUE(std::ranges::equal(ground.values(), before.values(), std::greater_equal<>{}));
}

/// A plane whose u is in units of 2 mm.
class StretchedChart : public Chart {
 public:
  ChartDefinition definition() const override { return {}; }
  Vec3 to_space(Vec3 p) const override { return {2 * p.x, p.y, p.z}; }
  Vec3 to_chart(Vec3 p) const override { return {p.x / 2, p.y, p.z}; }
  Vec3 up(Vec3 /*p*/) const override { return {0, 0, 1}; }
  bool is_flat() const override { return true; }
  Vec2 stretch(Vec3 /*p*/) const override { return {2, 1}; }
};

TEST(Deposit, FollowsTheChartsMetric) {
  HeightField plate = flat_plate();
  Depositor(plate, StretchedChart{}).lay(straight({-15, 0, 0}, {15, 0, 0}), {});
  EXPECT_NEAR(2 * volume_of(plate), 60 * BeadModel{}.shape({}).section_mm2, 1);
  EXPECT_NEAR(height_at(plate, {0, 0}), 3.01, 0.05);
}

TEST(TorchClearance, SeesAWallAndABuriedTip) {
  const auto log_of = [](const WeldPath& path) {
    HeightField plate = flat_plate();
    plate.grid().for_each_in({{-40, 10}, {40, 40}}, [&](Cell c) { plate[c] = 20; });
    return lay_and_check_clearance(drops_of(path, plane, {}), plate, plane, Nozzle{});
  };
  const TorchLog clear = log_of(straight({-20, 0, 0}, {20, 0, 0}));
  EXPECT_FALSE(clear.nozzle_hit || clear.tip_astray);
  EXPECT_TRUE(log_of(straight({-20, 4, 0}, {20, 4, 0})).nozzle_hit);
  EXPECT_NEAR(log_of(straight({-20, 0, -5}, {20, 0, -5})).tip_error, 5, 0.01);
}

TEST(HeatBalance, StoresHeatAndCoolsToTheInterpass) {
  HeatBalance insulated(10, 0, 20, 20);
  insulated.pass(100, 520'000);
  EXPECT_NEAR(insulated.temperature_c(), 120, 0.01);

  const std::array<Vec2, 1> place{};
  const std::vector<HeatBox> boxes{{{{-50, -50}, {50, 50}}, 64}};
  EXPECT_EQ(TemperatureModel(boxes, {5, 0.06, 100, 20}, 0.04).cool(0, place, 150), 0);
  TemperatureModel part(boxes, {5, 0.06, 160, 20}, 0.04);
  // 2,600 J/K × 10 K, lost at 81 W by convection and 62 W by radiation.
  EXPECT_NEAR(part.cool(0, place, 150), 182, 4);
  EXPECT_NEAR(part.mean().temperature_c(), 150, 0.1);
}

TEST(HeatBalance, TakesUsualTemperaturesAndRefusesImpossibleOnes) {
  EXPECT_EQ(temperatures_of({.steel = BaseSteel::MediumCarbon}, {}).least_interpass_c, 200);
  EXPECT_THAT(refusal_of([] { temperatures_of({.preheat_c = 300}, {}); }),
              testing::StartsWith("interpass-unreachable"));
}

}  // namespace
}  // namespace arcmend
