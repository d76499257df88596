#include <gmock/gmock.h>

#include "geometry/planar/field_filters.h"
#include "job/pipeline.h"
#include "plan/preview.h"
#include "report/bead_facts.h"
#include "support/support.h"
#include "validate/bead_section.h"

namespace arcmend {
namespace {

double length_of(const Plan& plan, const Survey& survey, const Wires& wires) {
  double length = 0;
  for (const Bead& bead : plan.beads) {
    for (const Drop& drop : drops_of(bead.path, *survey.faces[bead.face].chart, wires.base))
      length += drop.length;
  }
  return length;
}

TEST(Preview, ResemblesThePlanAndFollowsTheSettings) {
  for (const Sample sample : {Sample::Plate, Sample::Shaft, Sample::Journal}) {
    SCOPED_TRACE(name_of(sample));
    const Survey survey = survey_of(recipe_for(sample));
    const Repair repair = plan_job({.cell = {.robot = "none"}}, survey);
    const auto sketch = [&](const PlanSettings& settings) {
      return preview_plan(survey, repair.wires, settings, repair.plan.regions);
    };
    const double length = length_of(sketch(repair.settings), survey, repair.wires);
    EXPECT_NEAR(length / repair.validation.total.length, 1, 0.35);
    EXPECT_NEAR(sketch(repair.settings).layer_count(), repair.plan.layer_count(), 2);
    PlanSettings more = repair.settings;
    more.allowance += 2;
    EXPECT_GT(length_of(sketch(more), survey, repair.wires), 1.1 * length);
  }
}

TEST(BeadSlices, AddUpToTheSimulatedWeld) {
  for (const Sample sample : {Sample::Pits, Sample::Shaft, Sample::Journal}) {
    const Survey survey = survey_of(recipe_for(sample));
    const Repair repair = plan_job({.cell = {.robot = "none"}}, survey);
    const Damage& damage = survey.damages[0];
    const Face& face = survey.faces[damage.face];
    const Box box = damage.bounds;
    for (const SectionLine line :
         {SectionLine{damage.face, {box.low.x, box.centre().y}, {box.high.x, box.centre().y}, 100},
          SectionLine{damage.face, {box.centre().x, box.low.y}, {box.centre().x, box.high.y}, 100}}) {
      std::vector<double> rises(line.steps + 1);
      const std::vector<BeadSlice> slices =
          bead_slices(line, survey, repair.plan, repair.wires, repair.settings.dwell);
      EXPECT_TRUE(std::ranges::is_sorted(slices, {}, &BeadSlice::bead));
      for (const BeadSlice& slice : slices) {
        for (std::size_t k = 0; k < slice.heights.size(); ++k)
          rises[slice.first_station + k] += slice.heights[k].high - slice.heights[k].low;
      }
      for (int k = 0; k <= line.steps; ++k)
        EXPECT_NEAR(
            rises[k],
            height_at(repair.validation.surfaces[damage.face], line.at(k)) - height_at(face.worn, line.at(k)),
            0.15)
            << name_of(sample) << " " << k;
    }
  }
}

TEST(BeadFacts, AreThoseOfTheProgramsBead) {
  const Survey survey = survey_of(recipe_for(Sample::Pits));
  const Repair repair = plan_job({}, survey);
  double hottest_c = 0;
  for (const Operation& operation : repair.toolpath.operations) {
    const BeadFacts facts = facts_of(operation.beads_before, survey, repair);
    EXPECT_EQ(std::pair(facts.layer, facts.number), std::pair(operation.layer, operation.bead));
    const Move& first = *std::ranges::find(operation.moves, MoveKind::Weld, &Move::kind);
    EXPECT_NEAR(facts.speed_m_min.low, first.speed_m_min, 0.006);
    EXPECT_LT(distance(facts.start, (&first - 1)->to), 0.01);
    hottest_c = std::max(hottest_c, facts.heat.start_c);
  }
  EXPECT_EQ(hottest_c, repair.heat.peak_interpass_c);
}

}  // namespace
}  // namespace arcmend
