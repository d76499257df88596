#include <map>
#include <set>

#include "base/numbers.h"
#include "io/file.h"
#include "job/plan_cache.h"
#include "job/settings/setting.h"
#include "post/gcode/gcode.h"
#include "report/report_json.h"
#include "report/toolpath_csv.h"
#include "support/support.h"

namespace arcmend {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::IsEmpty;

/// The stages that report progress while `action` runs.
std::set<Stage> stages_run_by(const std::function<void(const Progress&)>& action) {
  std::mutex mutex;
  std::set<Stage> stages;
  action({[&](Stage stage, double /*fraction*/) {
            const std::scoped_lock lock(mutex);
            stages.insert(stage);
          },
          {}});
  return stages;
}

/// All that an export would write, or why the job is refused.
std::string outcome_of(const Job& job, const Survey& survey, const std::function<Repair()>& plan) {
  std::string text;
  const std::string refusal = refusal_of([&] {
    const Repair repair = plan();
    const WeldProgram program = weld_program_of(repair.toolpath, job.motion);
    text =
        write_report(survey, repair, {}) + write_toolpath_csv(program) + write_gcode(program, repair.machine);
  });
  return refusal + text;
}

/// Another value that the setting may take; nothing if none is known.
std::optional<std::string> other_value(const Setting& setting) {
  const std::map<std::string_view, std::string> by_key{
      {"robot", "m10ia"},         {"place", "800,400,300"}, {"fixtures", "600,590,250,700,610,400"},
      {"tool-tip", "440,0,-120"}, {"arc-on", "M64 P0"},     {"leave-out", "1"},
      {"speed-range", "0.5,0.5"}, {"max-commands", "100"}};
  if (by_key.contains(setting.text.key)) return by_key.at(setting.text.key);
  const std::string now = setting.get({});
  if (std::holds_alternative<SwitchForm>(setting.form)) return now == "true" ? "false" : "true";
  if (const auto* choice = std::get_if<ChoiceForm>(&setting.form))
    return std::string(choice->words[choice->words[1] == now ? 0 : 1]);
  const auto* number = std::get_if<NumberForm>(&setting.form);
  if (number == nullptr) return std::nullopt;
  const double value = parse_number(now).value_or(number->range.low);
  return brief(
      std::clamp(1.1 * value + std::pow(10, -number->decimals), number->range.low, number->range.high),
      number->decimals);
}

TEST(ScanCache, ABrushStrokeDoesNotReadTheScanAgainButAChangedFileDoes) {
  const Scratch scratch;
  Job job{.scan = scratch.write("plate.stl", dished_plate())};
  ScanCache cache;
  double lost_mm3 = 0;
  const auto open = [&] {
    return stages_run_by(
        [&](const Progress& progress) { lost_mm3 = open_part(job, progress, &cache).survey.lost_mm3(); });
  };
  EXPECT_THAT(open(), Contains(Stage::Reading));
  const double whole_mm3 = lost_mm3;
  job.survey.marks = {{MarkKind::Erase, 8, {dished_plate().pose.to_parent({3, -2, -5})}}};
  EXPECT_THAT(open(), ElementsAre(Stage::FindingDamage));
  EXPECT_LT(lost_mm3, whole_mm3);
  EXPECT_EQ(lost_mm3, open_part(job).survey.lost_mm3());
  job.units = Units::Centimetres;
  EXPECT_THAT(open(), Contains(Stage::Reading));
  scratch.write("plate.stl", plate_with_well());
  EXPECT_THAT(open(), Contains(Stage::Reading));
}

TEST(PlanCache, RunsOnlyTheStagesThatASettingAffects) {
  const Survey survey = survey_of(dished_plate());
  PlanCache cache(survey);
  Job job;
  Repair repair;
  const auto stages_after = [&](const char* key, const char* value) {
    find_setting(key)->set(job, value);
    return stages_run_by([&](const Progress& progress) { repair = plan_job(job, cache, progress); });
  };
  EXPECT_THAT(stages_after("current", "190"), Contains(Stage::Planning));
  EXPECT_THAT(stages_after("wire-price", "4"), IsEmpty());
  EXPECT_NEAR(repair.estimate.cost.value_or(0), 4 * repair.estimate.wire_kg, 1e-9);
  EXPECT_THAT(stages_after("preheat", "100"), Contains(Stage::Planning)) << "beads stop before hot metal";
  EXPECT_THAT(stages_after("heat-breaks", "false"), Contains(Stage::Planning));
  EXPECT_THAT(stages_after("preheat", "150"), IsEmpty());
  EXPECT_EQ(repair.toolpath.preheat_c, 150);
  EXPECT_THAT(stages_after("comment", "Pump"), IsEmpty());
  EXPECT_THAT(stages_after("robot", "ar1440"), ElementsAre(Stage::CheckingReach));
  EXPECT_THAT(stages_after("dry-run", "true"), ElementsAre(Stage::CheckingReach));
  EXPECT_THAT(stages_after("allowance", "2"), Contains(Stage::Planning));
}

TEST(PlanCache, NeverGivesAStaleResultWhateverSettingChanges) {
  const Survey survey = survey_of(dished_plate());
  PlanCache cache(survey);
  for (const Setting& setting : all_settings()) {
    const std::optional<std::string> value = other_value(setting);
    Job job;
    if (!value || setting.group == SettingGroup::Gear ||
        refusal_of([&] { setting.set(job, *value); }) != "no error" || !same_part(job, {}))
      continue;
    plan_job({}, cache);
    EXPECT_TRUE(outcome_of(job, survey, [&] { return plan_job(job, cache); }) ==
                outcome_of(job, survey, [&] { return plan_job(job, survey); }))
        << setting.text.key;
  }
}

TEST(PlanCache, NoticesAnEditedTableOrRobotFile) {
  const Scratch scratch;
  const Survey survey = survey_of(dished_plate());
  PlanCache cache(survey);
  std::string robot = read_file(fixture("version-1-robot.json"));
  const Job job{
      .bead = {.table = scratch.write(
                   "t.csv", "current;voltage;speed;width;height\n150;21;0.5;6;2.5\n250;27;0.5;9;3.5\n")},
      .cell = {.robot = scratch.write("robot.json", robot).string()}};
  EXPECT_TRUE(plan_job(job, cache).passes());
  scratch.write("robot.json", robot.replace(robot.find("[150, 0, 450]"), 13, "[150, 0, 2900]"));
  EXPECT_FALSE(plan_job(job, cache).passes());
  scratch.write("t.csv", "current;voltage;speed;width;height\n150;21;0.5;7;2.5\n250;27;0.5;9;3.5\n");
  EXPECT_THAT(stages_run_by([&](const Progress& progress) { plan_job(job, cache, progress); }),
              Contains(Stage::Planning));
}

}  // namespace
}  // namespace arcmend
