#include "plan/torch/tight_spots.h"
#include "geometry/cone_chart.h"
#include "plan/planner.h"
#include "plan/torch/height_correction.h"
#include "plan/torch/torch_orientation.h"
#include "simulate/torch_clearance.h"
#include "support/support.h"
#include "validate/validation.h"

namespace arcmend {
namespace {

using testing::IsEmpty;

/// A deep square pocket with upright walls in a bent plate. Its layers slope down into its corners.
PlateRecipe pocket_in_arch() {
  const auto arch = [](Vec2 p) { return std::sqrt(square(80) - square(p.y)) - 80; };
  return {.size = {90, 120},
          .loss = [=](Vec2 p) { return std::abs(p.x) < 24 && std::abs(p.y) < 36 ? 32 + arch(p) : 0; },
          .camber = arch,
          .spacing = 0.6};
}

void expect_within_limits(const WeldPath& path, const Chart& chart, const TorchAngles& limits) {
  for (std::size_t k = 1; k < path.points.size(); ++k) {
    const WeldPoint& from = path.points[k - 1];
    const WeldPoint& to = path.points[k];
    const double seconds = distance(chart.to_space(from.at), chart.to_space(to.at)) * 0.06 / to.speed_m_min;
    ASSERT_LE(degrees(std::atan(norm(to.lean))), limits.greatest_tilt_deg + 1e-6);
    ASSERT_LE(degrees(distance(from.lean, to.lean)), 1.01 * limits.greatest_turn_deg_s * seconds + 1e-6);
  }
}

/// One bead on a given surface, before and after it is eased.
struct Trial {
  HeightField surface;
  WeldPath oriented;
  PlaneChart chart;
  BeadModel model;
  PlanSettings settings;

  Trial(const std::function<double(Vec2)>& height, const Polyline& track) {
    const Grid grid = Grid::covering({{-70, -70}, {70, 70}}, 0.4);
    surface = make_field<float>(grid, [&](std::size_t k) { return height(grid.centre(k)); });
    WeldPath path{settings.weld.current_a};
    for (const Vec2 place : track) path.points.push_back({at_height(place, height(place)), 0.5});
    const SpeedTable speeds(model, settings);
    oriented = orient_torch(path, {surface, {}}, {chart, model, settings, speeds, {}});
  }

  WeldPath eased(Retreat retreat) const {
    return eased_through_tight_spots(oriented, surface, chart, model, settings, retreat, {});
  }

  bool hits(const WeldPath& path) const {
    HeightField scratch = surface;
    return lay_and_check_clearance(drops_of(path, chart, model), scratch, chart, settings.nozzle)
        .nozzle_hit.has_value();
  }
};

/// A bead into a tall corner of that angle and out again, `gap` mm from each wall. The floor rises away from
/// the corner.
Trial in_corner(double angle_deg, double gap, double floor_slope) {
  const Vec2 wall = heading(radians(angle_deg / 2));
  const Vec2 turn{gap / wall.y, 0};
  return {[=](Vec2 p) { return cross({p.x, std::abs(p.y)}, wall) > 0 ? floor_slope * p.x : 100; },
          {turn + 40 * wall, turn, turn + 40 * Vec2{wall.x, -wall.y}}};
}

TEST(TightSpots, AClearBeadIsLeftAlone) {
  const Trial trial = in_corner(120, 4, 0);
  EXPECT_FALSE(trial.hits(trial.oriented));
  EXPECT_EQ(trial.eased(Retreat::Allowed), trial.oriented);
}

TEST(TightSpots, TheTorchDrawsBackALittleWhereNoLeanIsEnough) {
  const Trial trial = in_corner(90, 2, 0.6);
  ASSERT_TRUE(trial.hits(trial.oriented));
  EXPECT_EQ(trial.eased(Retreat::Forbidden), trial.oriented);
  const WeldPath eased = trial.eased(Retreat::Allowed);
  EXPECT_FALSE(trial.hits(eased));
  expect_within_limits(eased, trial.chart, trial.settings.torch);
  for (const WeldPoint& point : eased.points) EXPECT_LE(std::abs(point.at.z - 0.6 * point.at.x), 3);
  EXPECT_EQ(eased.points.front().at, trial.oriented.points.front().at);
}

TEST(TightSpots, AHopelessBeadIsLeftForValidationToRefuse) {
  const Trial trial = in_corner(25, 2, 0);
  EXPECT_TRUE(trial.hits(trial.oriented));
  EXPECT_EQ(trial.eased(Retreat::Allowed), trial.oriented);
}

TEST(TightSpots, ADeepSquarePocketIsFilled) {
  const PlateRecipe plate = pocket_in_arch();
  const Survey survey = survey_against(scan_of(plate), nominal_of(plate), {});
  const Plan plan = plan_repair(survey, {}, {}, SIZE_MAX, {});
  ASSERT_GT(plan.layer_count(), 9);
  EXPECT_THAT(codes_of(validate_plan(survey, plan, {}, {}).problems), IsEmpty());
  for (const Bead& bead : plan.beads) expect_within_limits(bead.path, *survey.faces[bead.face].chart, {});
}

TEST(TightSpots, TheNozzleIsTestedInAWindowOnAnyTurnOfARoundChart) {
  const ConeChart chart(Axis{}, {40, 0, 0}, {1, 0}, ConeChart::Layout::Round);
  const Vec3 tip{0, 2.5 * chart.period(), 0};
  const HeightField high(Grid::covering(Box{tip.xy(), tip.xy()}.grown(20), 0.5), 20);
  EXPECT_TRUE(nozzle_contact({}, tip, {}, high, chart));
}

TEST(Walls, TheWireStepsAsideFromOneThatItGrazes) {
  const Trial trial([](Vec2 p) { return p.y > 0.3 ? 10 : 0; }, {{-20, 0}, {20, 0}});
  const SpeedTable speeds(trial.model, trial.settings);
  const WeldPath path =
      correct_height(trial.surface, {trial.settings.weld.current_a, {{{-20, 0, 0}, 0.5}, {{20, 0, 0}, 0.5}}},
                     {trial.chart, trial.model, trial.settings, speeds, {}});
  for (const WeldPoint& point : path.points) {
    EXPECT_NEAR(point.at.y, -0.5, 0.1);
    EXPECT_LT(point.at.z, 0.5);
  }
}

}  // namespace
}  // namespace arcmend
