#include "damage/build_up.h"
#include "geometry/planar/field_filters.h"
#include "io/scan_file.h"
#include "job/bead/suggest.h"
#include "job/pipeline.h"
#include "plan/model/skin_core.h"
#include "plan/path/seam.h"
#include "support/parts.h"
#include "support/support.h"

namespace arcmend {
namespace {

using testing::Contains;
using testing::StartsWith;

class Taught : public testing::Test {
 protected:
  TaughtBead on_plate(TaughtShape shape, const std::vector<Vec2>& places) const {
    TaughtBead bead{shape};
    for (const Vec2 place : places)
      bead.points.push_back(plate.pose.to_parent(at_height(place, -plate.loss(place))));
    return bead;
  }
  Repair planned(const std::vector<TaughtBead>& beads) const {
    return plan_job({.plan = {.taught = beads}}, survey);
  }
  double height_over(const Repair& repair, Vec2 place) const {
    const Vec3 at = survey.faces[0].chart->to_chart(plate.pose.to_parent(at_height(place, 0)));
    return height_at(blurred(repair.validation.surfaces[0], 2), at.xy()) - at.z;
  }

  PlateRecipe plate{.noise = 0.02, .pose = Frame::facing({10, 20, 30}, {1, -2, 2})};
  Survey survey = survey_of(plate);
};

TEST_F(Taught, ALineRepeatedMakesAPadOfTheBeadsOwnHeight) {
  TaughtBead pad = on_plate(TaughtShape::Line, {{-30, -15}, {30, -15}});
  pad.passes = 7;
  pad.layers = 2;
  const Repair repair = planned({pad});
  EXPECT_TRUE(repair.passes());
  EXPECT_EQ(repair.plan.beads.size(), 14);
  EXPECT_NEAR(height_over(repair, {0, 1}), 2 * 2.72, 0.2);
  EXPECT_NEAR(height_over(repair, {0, -28}), 0, 0.1) << "passes go to the left";
}

TEST_F(Taught, ArcsHaveTheirLengthSettingAndAngles) {
  TaughtBead arc = on_plate(TaughtShape::Arc, {{-20, 0}, {0, 20}, {0, -20}});
  arc.current_a = 150;
  arc.push_deg = 10;
  TaughtBead sweep = on_plate(TaughtShape::Sweep, {{60, 0}, {50, 0}});
  sweep.sweep_deg = -90;
  sweep.weave = WeavePattern::Triangular;
  const Repair repair = planned({arc, sweep});
  EXPECT_NEAR(repair.validation.beads[0].length, 1.5 * pi * 20, 0.6);
  EXPECT_NEAR(repair.validation.beads[1].length, pi * 5, 0.2);
  const std::vector<Operation>& beads = repair.toolpath.operations;
  EXPECT_EQ(beads[0].arc.current_a, 150);
  EXPECT_NEAR(degrees(std::acos(dot(beads[0].moves[9].torch, plate.pose.z))), 10, 1);
  EXPECT_TRUE(beads[1].is_woven() && !beads[0].is_woven());
  EXPECT_LT(distance(plate.pose.to_local(beads[1].moves.back().to).xy(), Vec2{50, -10}), 0.2);
}

TEST_F(Taught, WhatCannotBeWeldedIsRefused) {
  const auto refusal = [&](const TaughtBead& bead) { return refusal_of([&] { planned({bead}); }); };
  EXPECT_THAT(refusal(on_plate(TaughtShape::Line, {{0, 0}, {200, 0}})), StartsWith("taught-off-part"));
  EXPECT_THAT(refusal(on_plate(TaughtShape::Line, {{0, 0}, {0, 0}})), StartsWith("taught-too-short"));
  TaughtBead ring = on_plate(TaughtShape::Sweep, {{4, 0}, {0, 0}});
  ring.passes = 2;
  EXPECT_THAT(refusal(ring), StartsWith("taught-past-centre"));
  ring.weave = WeavePattern::Triangular;
  ring.amplitude = 10;
  EXPECT_THAT(refusal(ring), StartsWith("weave-wider-than-bend"));
}

TEST_F(Taught, TheRepairIsPlannedOnAMultiPassRoot) {
  plate.loss = [](Vec2 p) {
    return std::max(0.0, 9 - 0.7 * std::hypot(std::max(0.0, std::abs(p.x) - 30), p.y));
  };
  survey = survey_of(plate);
  TaughtBead root = on_plate(TaughtShape::Line, {{-30, 0}, {30, 0}});
  root.layers = 2;
  root.widening = 1;
  const Repair repair = planned({root});
  EXPECT_TRUE(repair.passes());
  EXPECT_EQ(std::ranges::count(repair.plan.beads, DamageId::None, &Bead::damage), 3);
  EXPECT_NEAR(repair.validation.total.volume_mm3 / planned({}).validation.total.volume_mm3, 1, 0.1);
}

TEST(TaughtOnAShaft, GoesRoundSoundMetal) {
  const Scratch scratch;
  const TurnedRecipe shaft{.profile = {{0, -50}, {40, -50}, {40, 50}, {0, 50}}, .noise = 0.02};
  const Job job{.scan = scratch.write("shaft.stl", shaft),
                .plan = {.taught = {{TaughtShape::Arc, {{40, 0, 5}, {0, 40, 5}, {-40, 0, 5}}}}}};
  const Repair repair = plan_job(job, open_part(job).survey);
  EXPECT_TRUE(repair.passes());
  EXPECT_NEAR(repair.validation.total.length, pi * 40, 0.6);
  repair.toolpath.for_each_weld(
      [](const Move&, const Move& move) { EXPECT_NEAR(norm(move.to.xy()), 40, 0.15); });
}

class Edits : public testing::Test {
 protected:
  Repair edited_by(const BeadEdit& edit) const {
    Job changed = job;
    changed.plan.edits = {edit};
    return plan_job(changed, survey);
  }

  Job job;
  Survey survey = survey_of(plate_for(Sample::Plate));
};

TEST_F(Edits, ReverseABeadAndLeaveEarlierOnesAlone) {
  const Plan before = plan_job(job, survey).plan;
  const Repair after = edited_by({EditKind::Reverse, before.beads[1].name});
  EXPECT_EQ(after.plan.beads[0], before.beads[0]);
  EXPECT_EQ(after.plan.beads[1].path.points.front().at, before.beads[1].path.points.back().at);
  EXPECT_NEAR(after.validation.beads[1].seconds, plan_job(job, survey).validation.beads[1].seconds, 0.05);
  EXPECT_TRUE(after.passes());
}

TEST_F(Edits, LaterBeadsMakeUpForAnyOneThatIsDeleted) {
  const Plan plan = plan_job(job, survey).plan;
  for (const Bead& bead : plan.beads) {
    // Nothing comes after a touch-up, so that a deleted one stays deleted.
    const bool is_touch_up = std::ranges::any_of(plan.regions, [&](const PlannedRegion& region) {
      return region.layer == bead.layer && region.kind == LayerKind::TouchUp;
    });
    const Repair after = edited_by({EditKind::Delete, bead.name});
    EXPECT_EQ(std::ranges::count(after.plan.beads, bead.name, &Bead::name), 0);
    EXPECT_EQ(after.passes(), !is_touch_up) << bead.layer;
    EXPECT_THAT(codes_of(after.problems), Contains("beads-edited"));
  }
}

TEST_F(Edits, CorrectFromAPointOnwardWithARamp) {
  const PlaneChart plane;
  const WeldPath line{200, {{{0, 0, 0}, 0.5}, {{100, 0, 0}, 0.5}}};
  const std::array edits{BeadEdit{EditKind::Correct, {}, {40, 20, 2, 1, 0.5, 2, 0.8}}};
  const EditedSeam own = edited(line, edits, plane, BeadModel{}.calibration);
  const Seam seam(own.seam, plane);
  EXPECT_EQ(seam.at(40), (WeldPoint{{40, 0, 0}, 0.5}));
  EXPECT_NEAR(seam.at(50).at.y, 1, 0.02);
  EXPECT_EQ(own.seam.points.back(), (WeldPoint{{100, 2, 1}, 0.4}));
  const WeldPath path = woven(line, {WeavePattern::Triangular, 8, 4}, {.chart = plane, .swing = own.swing});
  const auto peaks = [&](double from, double height) {
    return std::ranges::count_if(path.points, [&](const WeldPoint& p) {
      return Range{from, from + 32}.holds(p.at.x) && std::abs(p.at.y - height) < 1e-6;
    });
  };
  EXPECT_EQ(peaks(4, 4), 8);
  EXPECT_EQ(peaks(64, 2), 16);
}

TEST_F(Edits, DoNotFallOnAnotherBeadAfterThePlanHasChanged) {
  const BeadName name = plan_job(job, survey).plan.beads[0].name;
  job.plan.weld.current_a = 150;
  const Repair after = edited_by({EditKind::Delete, name});
  EXPECT_THAT(codes_of(after.problems), Contains("edit-not-made"));
  EXPECT_EQ(after.plan.beads, plan_job(job, survey).plan.beads);
}

TEST(SkinAndCore, AreThePublishedPairOrARefusal) {
  PlanSettings settings = effective_settings({.skin_core = {true}}, {});
  EXPECT_EQ(settings.weld, (WeldSetting{130, 0.6}));
  EXPECT_EQ(for_core(settings).weld.current_a, 210);
  EXPECT_NEAR(for_core(BeadModel{}).shape(for_core(settings).weld).layer_height(),
              2 * BeadModel{}.shape(settings.weld).layer_height(), 0.08);
  EXPECT_THAT(refusal_of([] { effective_settings({.skin_core = {.is_on = true, .layer_ratio = 4}}, {}); }),
              StartsWith("no-core-setting"));
}

TEST(SkinAndCore, FillDeepWearFasterWithSkinAllRoundTheCore) {
  const PlateRecipe plate{.size = {110, 110},
                          .loss = [](Vec2 p) { return std::clamp(42 - norm(p), 0.0, 14.0); }};
  const Survey survey = survey_of(plate);
  const Repair repair = plan_job({.plan = {.skin_core = {true}}}, survey);
  EXPECT_TRUE(repair.passes());
  EXPECT_GT(true_least_stock(plate, survey, repair), 0.85);
  EXPECT_LT(repair.estimate.arc_s, 0.85 * repair.all_skin.value_or(AllSkinMetrics{}).arc_s);
  EXPECT_EQ(repair.plan.beads.back().path.current_a, 130);
  for (const Operation& operation : repair.toolpath.operations) {
    for (const Move& move : operation.moves) {
      if (operation.arc.current_a < 200 || move.kind != MoveKind::Weld) continue;
      EXPECT_GT(move.to.z + plate.loss(move.to.xy()), 1) << "the core's arc is not on the parent metal";
    }
  }
}

TEST(SkinAndCore, SaySoWhenNothingIsGained) {
  EXPECT_THAT(
      codes_of(plan_job({.plan = {.skin_core = {true}}}, survey_of(plate_for(Sample::Shallow))).problems),
      Contains("core-gains-nothing"));
}

TEST(BuildUp, CoversASolidWithOrWithoutACoreAndWarnsOfOverhangs) {
  const Scratch scratch;
  const TurnedRecipe boss{.profile = {{0, 0}, {22, 0}, {22, 5}, {16, 5}, {16, 14}, {0, 14}}};
  Job job{.scan = scratch.write("boss.stl", boss), .survey = {.build = UpAxis::Z}};
  const Survey survey = open_part(job).survey;
  for (const bool has_core : {false, true}) {
    job.plan.skin_core.is_on = has_core;
    const Repair repair = plan_job(job, survey);
    EXPECT_TRUE(repair.passes());
    EXPECT_THAT(codes_of(repair.problems), testing::Not(Contains("overhang")));
    for (const Vec3 vertex : scan_of(boss).vertices) {
      const Vec3 place = survey.faces[0].chart->to_chart(vertex);
      ASSERT_GT(height_at(repair.validation.surfaces[0], place.xy()), place.z + 0.5);
    }
  }
  job.survey.build = UpAxis::MinusZ;
  const std::vector<Problem> problems = open_part(job).survey.problems;
  ASSERT_EQ(problems.back().code, ProblemCode::Overhang);
  EXPECT_NEAR(std::get<double>(problems.back().figures[0]), pi * (22 * 22 - 16 * 16) / 100, 0.2);
  job.scan = scratch.write("open.stl", dished_plate());
  EXPECT_THAT(refusal_of([&] { open_part(job); }), StartsWith("solid-not-closed"));
}

TEST(SkinCore, ItsSettingsAreNotCheckedWhileItIsOff) {
  const Survey survey = survey_of(dished_plate());
  EXPECT_EQ(plan_job({.plan = {.skin_core = {.core_current_a = 400}}}, survey).plan.beads,
            plan_job({}, survey).plan.beads);
}

TEST(SkinCore, SuggestionsAreSettingsOfTheSkin) {
  const Survey survey = survey_of(dished_plate());
  const Job job{.plan = {.skin_core = {true}}};
  const std::vector<Suggestion> suggestions = suggest_settings(job, survey);
  ASSERT_GT(suggestions.size(), 1);
  for (const Suggestion& suggestion : suggestions) {
    const Repair repair = plan_job(with_setting(job, suggestion.setting), survey);
    EXPECT_EQ(repair.settings.weld, suggestion.setting);
    EXPECT_DOUBLE_EQ(repair.estimate.arc_s / 60, suggestion.arc_minutes);
  }
}

TEST(BuildUp, ABrushAtThePlatesEdgeFindsNoHole) {
  Mesh block = pocketed_block(40, 30, 2);
  for (Vec3& vertex : block.vertices) vertex = {vertex.x, vertex.y, vertex.z / 5};
  const Survey plain = build_up(block, {.build = UpAxis::Z}, {}).survey;
  const Face& face = plain.faces[0];
  const Vec3 corner = face.chart->to_space(at_height(face.worn.grid().bounds().high, 0));
  const SurveySettings at_edge{.marks = {{MarkKind::Brush, 8, {corner}}}, .build = UpAxis::Z};
  const Survey painted = build_up(block, at_edge, {}).survey;
  EXPECT_EQ(painted.damages.size(), 2);
  EXPECT_TRUE(std::ranges::all_of(painted.damages, &Damage::can_be_welded));
}

}  // namespace
}  // namespace arcmend
