#include "job/last_check/last_check.h"
#include "support/parts.h"
#include "support/support.h"

namespace arcmend {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

Job without_robot() { return {.cell = {.robot = "none"}}; }

double pit(Vec2 p) { return std::clamp(1.2 * (24 - norm(p)), 0.0, 12.0); }
constexpr double pit_mm3 = pi * 12 * (24 * 24 + 24 * 14 + 14 * 14) / 3;

Mark lasso_round(Vec3 centre, double radius) {
  Mark lasso{MarkKind::Lasso};
  for (int k = 0; k < 24; ++k) lasso.points.push_back(centre + at_height(radius * heading(k * pi / 12), 0));
  return lasso;
}

/// A right plan for a pit 12 mm deep, of which each test spoils one thing.
class LastCheck : public testing::Test {
 protected:
  static const std::pair<Survey, Repair>& right_plan() {
    static const std::pair<Survey, Repair> planned = [] {
      const Survey found = survey_of(PlateRecipe{.size = {110, 100}, .loss = pit, .noise = 0.02});
      return std::pair(found, plan_job(without_robot(), found));
    }();
    return planned;
  }

  Proof proof() const {
    return last_check(repair.plan, repair.toolpath, run,
                      {job, survey, repair.wires, repair.settings, *repair.cell, {}});
  }
  std::vector<std::string> codes() const { return codes_of(proof().problems); }

  void change_welds(const std::function<void(Move&, const Operation&)>& change) {
    for (Operation& operation : repair.toolpath.operations) {
      for (Move& move : operation.moves) {
        if (move.kind == MoveKind::Weld || move.kind == MoveKind::Approach) change(move, operation);
      }
    }
  }

  void add_obstacle(Vec3 from, Vec3 to, double diameter) {
    Mesh post;
    add_post(post, from, to, diameter);
    survey.collision_meshes.push_back(std::make_shared<TriangleTree>(post));
  }

  /// Travel from one side of the plate to the other, with the tip at this height.
  static Operation crossing(double height) {
    return {
        .layer = 9,
        .moves = {
            {{-150, 0, 300}, {0, 0, 1}}, {{-150, 45, height}, {0, 0, 1}}, {{151, 45, height}, {0, 0, 1}}}};
  }

  Job job = without_robot();
  Survey survey = right_plan().first;
  Repair repair = right_plan().second;
  Toolpath run;
};

TEST_F(LastCheck, PassesARightPlanAndMeasuresItsMetal) {
  EXPECT_TRUE(repair.passes());
  EXPECT_THAT(codes(), IsEmpty());
  for (const ProofRule rule : all_proof_rules) EXPECT_EQ(repair.proof.result_of(rule), RuleResult::Holds);
  EXPECT_NEAR(repair.proof.missing_mm3, pit_mm3, 0.05 * pit_mm3);
  double without_craters_mm3 = 0;
  for (const Bead& bead : repair.plan.beads) {
    for (const Drop& drop : drops_of(bead.path, *survey.faces[0].chart, repair.wires.base))
      without_craters_mm3 += drop.volume_mm3;
  }
  EXPECT_NEAR(repair.proof.laid_mm3, without_craters_mm3, 0.01 * pit_mm3);
}

TEST_F(LastCheck, FindsAnObstacleInTheWayOfTheNozzleOrTheNeck) {
  for (const auto& [height, body] : {std::pair(40.0, "nozzle"), {130.0, "neck"}}) {
    survey.collision_meshes.resize(1);
    add_obstacle({-100, 0, height}, {100, 0, height}, 1);
    repair.toolpath.operations[0].moves.erase(repair.toolpath.operations[0].moves.begin());
    ASSERT_THAT(codes(), Contains("torch-strikes"));
    EXPECT_THAT(message_of(proof().problems[0]), HasSubstr(body));
  }
}

TEST_F(LastCheck, SweepsTheWireBetweenThePointsOfATravelMove) {
  repair.toolpath.operations.push_back(crossing(20));
  add_obstacle({50.3, 45, 0}, {50.3, 45, 19}, 0.2);
  EXPECT_THAT(codes(), IsEmpty());
  add_obstacle({50.3, 45, 0}, {50.3, 45, 21}, 0.2);
  const Proof found = proof();
  ASSERT_THAT(codes_of(found.problems), ElementsAre("torch-strikes"));
  EXPECT_THAT(message_of(found.problems[0]), AllOf(HasSubstr("the wire"), HasSubstr("layer 9")));
  EXPECT_LT(distance(found.problems[0].place.value_or(Vec3{}), {50.3, 45, 20}), 2);
}

TEST_F(LastCheck, SweepsTheMovesOfAResumedRunToo) {
  job.run.from_layer = 2;
  run.operations = {crossing(-3)};
  EXPECT_THAT(codes(), ElementsAre("torch-strikes"));
}

TEST_F(LastCheck, FindsATipInsideThePart) {
  change_welds([](Move& move, const Operation& operation) { move.to.z -= operation.layer == 1 ? 6 : 0; });
  EXPECT_THAT(codes(), Contains("tip-buried"));
}

TEST_F(LastCheck, FindsATipInTheAir) {
  change_welds([&](Move& move, const Operation& operation) {
    move.to.z += operation.layer >= repair.plan.first_cap_layer() ? 7 : 0;
  });
  EXPECT_THAT(codes(), Contains("tip-in-air"));
}

TEST_F(LastCheck, OnlyEarlierWeldHoldsABeadUp) {
  std::ranges::reverse(repair.toolpath.operations);
  EXPECT_THAT(codes(), Contains("tip-in-air"));
}

TEST_F(LastCheck, FindsMissingMetalThatNoBeadComesNear) {
  change_welds([](Move& move, const Operation& /*operation*/) { move.to.x = std::min(move.to.x, 5.0); });
  const Proof found = proof();
  const auto bare = std::ranges::find(found.problems, ProblemCode::MetalLeftMissing, &Problem::code);
  ASSERT_NE(bare, found.problems.end());
  EXPECT_GT(bare->place.value_or(Vec3{}).x, 10);
  EXPECT_EQ(found.result_of(ProofRule::Filled), RuleResult::Broken);
}

TEST_F(LastCheck, FindsThatTheBeadsHoldTooLittleMetal) {
  repair.wires.base.metal_ratio = 0.5;
  EXPECT_THAT(codes(), Contains("too-little-metal"));
}

TEST_F(LastCheck, FindsAPlanThatIsWeldedFourTimes) {
  const std::vector<Operation> once = repair.toolpath.operations;
  for (int k = 0; k < 3; ++k) append(repair.toolpath.operations, once);
  EXPECT_THAT(codes(), ElementsAre("too-much-metal"));
}

TEST_F(LastCheck, FindsATowerOfLayers) {
  std::vector<Operation>& operations = repair.toolpath.operations;
  const Operation cap =
      std::ranges::max(operations, {}, [](const Operation& operation) { return operation.moves.size(); });
  for (int k = 1; k <= 10; ++k) {
    for (Move& move : operations.emplace_back(cap).moves) move.to.z += 2.0 * k;
  }
  EXPECT_THAT(codes(), Contains("weld-above-shape"));
}

TEST_F(LastCheck, DoesNotDependOnWhichWayTheScanIsWound) {
  survey.collision_meshes = {std::make_shared<TriangleTree>(inside_out(survey.collision_meshes[0]->mesh()))};
  EXPECT_THAT(codes(), IsEmpty());
  EXPECT_NEAR(proof().missing_mm3, pit_mm3, 0.05 * pit_mm3);
}

TEST_F(LastCheck, CountsMetalOnceUnderTwoPiecesOfTheReference) {
  survey.reference.push_back(survey.reference[0]);
  EXPECT_NEAR(proof().missing_mm3, pit_mm3, 0.05 * pit_mm3);
}

TEST_F(LastCheck, ReportsAHollowThatTheSurveyLost) {
  survey.damages.clear();
  const Repair nothing = plan_job(job, survey);
  const auto hollow = std::ranges::find(nothing.problems, ProblemCode::HollowOverlooked, &Problem::code);
  ASSERT_NE(hollow, nothing.problems.end());
  EXPECT_NEAR(1000 * std::get<double>(hollow->figures[0]), pit_mm3, 0.25 * pit_mm3);
  EXPECT_LT(norm(hollow->place.value_or(Vec3{99, 0, 0}).xy()), 16);
  survey.rejected = {{HollowKind::Step, {0, 0, -12}, 1800, pit_mm3}};
  EXPECT_THAT(plan_job(job, survey).proof.problems, IsEmpty());
}

TEST_F(LastCheck, AHollowThatIsLeftOutOrErasedIsNotOverlooked) {
  job.plan.left_out = {DamageId{1}};
  EXPECT_THAT(plan_job(job, survey).proof.problems, IsEmpty());
  job = without_robot();
  job.survey.marks = {{MarkKind::Erase, 30, {{0, 0, -12}}}};
  const Repair erased = plan_job(job, survey_of(PlateRecipe{.size = {110, 100}, .loss = pit}, job.survey));
  EXPECT_THAT(erased.proof.problems, IsEmpty());
  EXPECT_NEAR(erased.proof.erased_mm3, pit_mm3, 0.15 * pit_mm3);
}

TEST_F(LastCheck, DoesNotRepeatAnEarlierCheck) {
  const Repair slot = plan_job(job, survey_of(plate_with_slot()));
  EXPECT_EQ(slot.proof.result_of(ProofRule::TorchClear), RuleResult::Broken);
  EXPECT_THAT(codes_of(slot.problems), AllOf(Contains("nozzle-hit"), Not(Contains("torch-strikes"))));
}

TEST(LastCheckOfAJob, ALassoFarAboveTheReferenceNeverPasses) {
  const PlateRecipe on_table{
      .size = {220, 200},
      .loss = [](Vec2 p) { return dish(p, {}, 18, 3); },
      .camber = [](Vec2 p) { return std::max(std::abs(p.x), std::abs(p.y)) < 40 ? 20.0 : 0.0; },
      .spacing = 1,
      .noise = 0.02};
  Job job = without_robot();
  job.survey = {.marks = {lasso_round({0, 0, 20}, 20)}, .cleans_up = false};
  const Survey survey = survey_of(on_table, job.survey);
  ASSERT_EQ(survey.damages.size(), 1);
  ASSERT_LT(survey.lost_mm3(), 50);
  const Repair repair = plan_job(job, survey);
  EXPECT_FALSE(repair.passes());
  EXPECT_THAT(codes_of(repair.problems), Contains("weld-above-shape"));
}

TEST(LastCheckOfAJob, ThickCladdingAndPaintedSoundMetalPass) {
  const PlateRecipe plate{.size = {120, 110}, .noise = 0.02};
  Job clad = without_robot();
  clad.survey.cladding = {15, {{-12, -12, 0}, {12, -12, 0}, {12, 12, 0}, {-12, 12, 0}}};
  Job painted = without_robot();
  painted.survey.marks = {{MarkKind::Brush, 3, {{-45, -40, 0}, {45, -40, 0}, {45, 40, 0}, {-45, 40, 0}}}};
  for (const Job& job : {clad, painted}) {
    const Repair repair = plan_job(job, survey_of(plate, job.survey));
    EXPECT_THAT(repair.plan.beads, Not(IsEmpty()));
    EXPECT_THAT(codes_of(repair.proof.problems), IsEmpty());
  }
}

TEST(Examined, TheSidesOfAThinPlateAreNamedAsNotExamined) {
  const Survey closed = survey_of(PlateRecipe{.size = {100, 100}, .thickness = 15, .spacing = 1});
  EXPECT_NEAR(closed.examined_share, 20'000.0 / 26'000, 0.04);
  EXPECT_THAT(codes_of(closed.problems), ElementsAre("partly-examined"));
  const Survey open = survey_of(dished_plate());
  EXPECT_GT(open.examined_share, 0.98);
  EXPECT_THAT(open.problems, IsEmpty());
  EXPECT_GT(survey_of(part_of_shaft()).examined_share, 0.98);
}

TEST(Examined, NoDamageOnLittleOfTheScanGetsAWarning) {
  const Survey survey = survey_of(PlateRecipe{.size = {50, 50}, .thickness = 22, .spacing = 1});
  EXPECT_THAT(codes_of(survey.problems), ElementsAre("little-examined"));
}

TEST(LastCheckOfAJob, NoTableStepOrChamferIsTakenForAnOverlookedHollow) {
  const auto beyond = [](double place, double start) { return std::max(0.0, std::abs(place) - start); };
  const std::vector<std::pair<std::function<double(Vec2)>, double>> shapes{
      {[](Vec2 p) { return std::abs(p.x) < 61 && std::abs(p.y) < 44 ? 0.0 : -21.0; }, 0},
      {[](Vec2 p) { return p.x > 30 ? 25.0 : 0.0; }, 45},
      {[&](Vec2 p) { return -beyond(p.y, 47); }, 30}};
  for (const auto& [camber, thickness] : shapes) {
    const PlateRecipe plate{.size = {150, 110},
                            .loss = [](Vec2 p) { return dish(p, {-25, 3}, 18, 4); },
                            .camber = camber,
                            .thickness = thickness,
                            .spacing = 1,
                            .noise = 0.03,
                            .pose = Frame::facing({40, 300, -20}, {2, -1, 3})};
    const Repair repair = plan_job(without_robot(), survey_of(plate));
    EXPECT_THAT(codes_of(repair.proof.problems), IsEmpty()) << thickness;
    EXPECT_NEAR(repair.proof.missing_mm3, pi * 18 * 18 * 2, 200) << thickness;
  }
}

}  // namespace
}  // namespace arcmend
