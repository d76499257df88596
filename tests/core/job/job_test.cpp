#include "io/file.h"
#include "io/text.h"
#include "job/export.h"
#include "job/settings/job_file.h"
#include "job/settings/setting.h"
#include "platform/paths.h"
#include "support/shell.h"
#include "support/support.h"

namespace arcmend {
namespace {

namespace fs = std::filesystem;
using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

std::string refusal(std::string_view key, std::string_view value) {
  Job job;
  const std::string result = refusal_of([&] { find_setting(key)->set(job, value); });
  EXPECT_TRUE(job == Job{}) << key;
  return result;
}

TEST(Settings, AcceptTheirOwnDefaults) {
  Job job;
  for (const Setting& setting : all_settings()) setting.set(job, setting.get(Job{}));
  EXPECT_TRUE(job == Job{});
}

TEST(Settings, AreAllInTheManualWithTheirDefaults) {
  std::string manual = read_file(fixture("../../docs/settings.md"));
  std::erase(manual, '\\');  // It escapes bars.
  for (const Setting& setting : all_settings()) {
    const std::size_t row = manual.find("| `--" + std::string(setting.text.key) + "` |");
    ASSERT_NE(row, std::string::npos) << setting.text.key;
    std::string usual = setting.get({});
    if (std::holds_alternative<SwitchForm>(setting.form)) usual = usual == "true" ? "on" : "off";
    EXPECT_THAT(manual.substr(row, manual.find('\n', row) - row), HasSubstr("| " + usual + " |"));
  }
}

TEST(Settings, AcceptDecimalCommas) {
  Job job;
  find_setting("allowance")->set(job, "0,5");
  EXPECT_EQ(job.plan.allowance, 0.5);
  for (const char* range : {"0.35,0.5", "0.35, 0.5", "0,35;0,5", "0,35 0,5"}) {
    find_setting("speed-range")->set(job, range);
    EXPECT_EQ(job.plan.speed_range_m_min, (Range{0.35, 0.5})) << range;
  }
}

TEST(Settings, NameTheFlagAndTheRemedy) {
  EXPECT_THAT(refusal("allowance", "-1"), AllOf(HasSubstr("--allowance"), HasSubstr("from 0 to 10 mm")));
  EXPECT_THAT(refusal("current", "nan"), HasSubstr("Give a number"));
  EXPECT_THAT(refusal("pattern", "waves"), HasSubstr("auto, raster"));
  EXPECT_THAT(refusal("speed-range", "0.6,0.3"), HasSubstr("lower speed first"));
  EXPECT_THAT(refusal("speed-range", "0,3,0,6"), HasSubstr("semicolons"));
  EXPECT_THAT(refusal("pattern-for", "pit=spiral"), HasSubstr("damage2=spiral"));
}

TEST(Settings, ThatDoNotTakeEffectAsGivenGetAWarning) {
  const Job job{.plan = {.speed_range_m_min = Range{0.4, 0.4}, .overrides = {{{}, 99, Pattern::Spiral}}}};
  EXPECT_THAT(codes_of(plan_job(job, survey_of(dished_plate())).problems),
              testing::IsSupersetOf({"speed-range-widened", "no-such-layer"}));
}

TEST(JobFile, OfVersion1OpensWhole) {
  const Job job = job_for(fixture("version-1.arcmend"));
  EXPECT_EQ(job.scan, "/scans/plate.stl");
  EXPECT_EQ(job.plan.weld, (WeldSetting{180, 0.45}));
  EXPECT_EQ(job.plan.overrides,
            (std::vector<PatternOverride>{{DamageId{2}, 3, Pattern::Medial}, {{}, 1, Pattern::Raster}}));
  // Every setting in the file differs from its default, and is written again as it was read.
  const std::string stored = read_file(fixture("version-1.arcmend"));
  int settings = 0;
  for (const Setting& setting : all_settings()) {
    const std::string key = '"' + std::string(setting.text.key) + "\": ";
    if (stored.find(key) == std::string::npos) continue;
    ++settings;
    EXPECT_NE(setting.get(job), setting.get(Job{})) << key;
    EXPECT_THAT(stored, HasSubstr((setting.text.key == "table" ? "\"" : key + '"') + setting.get(job) + '"'));
  }
  EXPECT_EQ(settings, 47);
  Job saved = job;  // On Windows, these paths gain their drive.
  saved.scan = real_path(job.scan);
  saved.bead.table = real_path(job.bead.table);
  EXPECT_TRUE(parse_job(job_text(job, "/jobs"), "/jobs/a.arcmend") == saved);
}

TEST(JobFile, FindsItsScanWhenMovedWithItOrAlone) {
  const Scratch scratch;
  const Job job{.scan = scratch.write("old/scan.stl", "x")};
  const std::string text = job_text(job, scratch / "old/out");
  EXPECT_TRUE(fs::equivalent(job_for(scratch.write("alone.arcmend", text)).scan, job.scan));
  scratch.write("old/out/job.arcmend", text);
  fs::rename(scratch / "old", scratch / "new");
  EXPECT_TRUE(fs::equivalent(job_for(scratch / "new/out/job.arcmend").scan, scratch / "new/scan.stl"));
}

TEST(JobFile, ThatIsDamagedOrNewerIsRefused) {
  const auto refusal_for = [](const std::string& text) {
    return refusal_of([&] { parse_job(text, "a.arcmend"); });
  };
  EXPECT_THAT(refusal_for(job_text({}, ".").substr(0, 200)), HasSubstr("cut short"));
  EXPECT_THAT(refusal_for(R"({"format": "ArcMend job", "version": 5})"), StartsWith("job-too-new"));
  EXPECT_THAT(refusal_for(R"({"format": "ArcMend job", "version": 1})"), StartsWith("job-malformed"));
  EXPECT_THAT(refusal_for(std::string(100'000, '[')), HasSubstr("nested"));
}

TEST(Export, ReplacesItsOwnFilesAsASetAndNoOthers) {
  const Scratch scratch;
  const Survey survey = survey_of(dished_plate());
  const Job split{.csr = {100}};
  export_repair(split, survey, plan_job(split, survey), scratch / "out");
  ASSERT_TRUE(fs::exists(scratch / "out/Repair002.csr"));
  scratch.write("out/Kept.csr", read_file(scratch / "out/Repair002.csr"));
  scratch.write("out/Repair009.csr", "somebody's own program");
  export_repair({}, survey, plan_job({}, survey), scratch / "out");
  EXPECT_THAT(files_in(scratch / "out"),
              ElementsAre("Kept.csr", "Repair.csr", "Repair009.csr", "job.arcmend", "report.html",
                          "report.json", "toolpath.csv", "weld.ngc"));

  const Survey slot = survey_of(plate_with_slot());
  export_repair({}, slot, plan_job({}, slot), scratch / "out");
  EXPECT_THAT(files_in(scratch / "out"), ElementsAre("Kept.csr", "Repair009.csr", "job.arcmend",
                                                     "report.html", "report.json", "toolpath.csv"));
}

TEST(Export, RemovesOldProgramsWhateverTheCaseOfTheirNames) {
  const Survey survey = survey_of(dished_plate());
  const Job far_away{.placement = {.place = Vec3{5000, 0, 0}}};
  const Repair failed = plan_job(far_away, survey);
  for (const char* robot : {"tm1400", "m10ia", "ar1440", "irb2600", "kr5arc", "ur10e"}) {
    const Job job{.cell = {.robot = robot}};
    const Repair repair = plan_job(job, survey);
    for (const int change : {0, 1}) {
      const Scratch scratch;
      for (const std::string& name : export_repair(job, survey, repair, scratch / "")) {
        std::string other = name;
        for (char& c : other) c = static_cast<char>(change == 0 ? std::toupper(c) : std::tolower(c));
        if (name != "report.json") fs::rename(scratch / name, scratch / other);
      }
      export_repair(far_away, survey, failed, scratch / "");
      for (const std::string& name : files_in(scratch / ""))
        EXPECT_THAT(folded(name),
                    testing::AnyOf("report.json", "report.html", "toolpath.csv", "job.arcmend"));
    }
  }
}

TEST(Export, KeepsTheUsersCopyOfAProgramUnderANameThatArcMendNeverGives) {
  const Scratch scratch;
  const Survey survey = survey_of(dished_plate());
  const Repair repair = plan_job({}, survey);
  export_repair({}, survey, repair, scratch / "");
  const std::vector<std::pair<std::string, std::string>> copies{
      {"Repair.csr", "Repáir.csr"},  {"Repair.csr", "RÉPAIR2.CSR"},  {"weld.ngc", "wéld.ngc"},
      {"Repair.csr", "Repair2.csr"}, {"Repair.csr", "REPAIR01.CSR"}, {"Repair.csr", "Repair2024.csr"},
      {"Repair.csr", "1Repair.csr"}, {"weld.ngc", "weld2.ngc"}};
  for (const auto& [program, copy] : copies) fs::copy_file(scratch / program, scratch / copy);
  export_repair({}, survey, repair, scratch / "");
  for (const auto& [program, copy] : copies) EXPECT_TRUE(fs::exists(scratch / copy)) << copy;
}

TEST(Export, WritesNothingOverAForeignFile) {
  const Scratch scratch;
  const Survey survey = survey_of(dished_plate());
  scratch.write("out/report.json", "{}");
  EXPECT_THAT(refusal_of([&] { export_repair({}, survey, plan_job({}, survey), scratch / "out"); }),
              StartsWith("foreign-file"));
  EXPECT_THAT(files_in(scratch / "out"), ElementsAre("report.json"));
}

TEST(JobFile, IsSavedWhenTheScansFolderIsALinkToItself) {
  const Scratch scratch;
  link_in(scratch / "", "loop", "loop");
  const Job job{.scan = scratch / "loop" / "part.stl", .plan = {.allowance = 2}};
  save_job(job, scratch / "a.arcmend");
  EXPECT_EQ(job_for(scratch / "a.arcmend"), job);
}

}  // namespace
}  // namespace arcmend
