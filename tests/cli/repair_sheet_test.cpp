#include "support/command_line.h"

#include "io/scan_file.h"
#include "platform/system.h"

namespace arcmend {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

class RepairSheet : public CommandLine {
 protected:
  std::string sheet() const { return read_file(folder / "report.html"); }
};

TEST_F(RepairSheet, HoldsWhatTheWelderNeedsAndNothingFromElsewhere) {
  ASSERT_EQ(plan(scan, {"--gas", "Ar 18% CO2", "--gas-flow", "17,5", "--base-steel", "low-alloy", "--preheat",
                        "180", "--table-rows",
                        "A;V;speed;width;height;wire feed|150;21;0.5;6;2.5;6|250;27;0.5;9;3.5;11"}),
            0);
  for (const char* words :
       {"Passes in simulation", "Ar 18% CO2, 17.5 l/min", "low-alloy", "180 °C", "Interpass", "200 A, 24.0 V",
        "Wire feed (m/min)", ">8.5<", "7.5 mm wide", "Only proposed", "Repair.csr", "DTPS"})
    EXPECT_THAT(sheet(), HasSubstr(words));
  EXPECT_THAT(sheet(), HasSubstr(fixed(report()["wire_kg"].get<double>(), 3) + " kg"));
  EXPECT_THAT(sheet(), AllOf(HasSubstr("<svg"), Not(HasSubstr("src=")), Not(HasSubstr("<link"))));
}

TEST_F(RepairSheet, KeepsTheUsersTextAsText) {
  const bool has_brackets = this_system == System::Linux;  // Windows allows none in a file's name.
  const auto odd = scratch.write(has_brackets ? "<b>&{0}.stl" : "&{0}.stl", dished_plate());
  ASSERT_EQ(plan(odd, {"--gas", "<script>x</script>", "--comment", "</p><i>", "--table-rows",
                       "A;V;speed;width;height;material|150;21;0.5;6;2.5;<u>|250;27;0.5;9;3.5;<u>"}),
            0);
  for (const char* markup : {"<b>", "<script", "<i>", "<u>"}) EXPECT_THAT(sheet(), Not(HasSubstr(markup)));
  EXPECT_THAT(sheet(), AllOf(HasSubstr(has_brackets ? "&#60;b&#62;&#38;{0}.stl" : "&#38;{0}.stl"),
                             HasSubstr("&#60;script&#62;")));
}

TEST_F(RepairSheet, SaysThatAForcedPlanFails) {
  plan(scratch.write("slot.stl", plate_with_slot()), {"--force"});
  EXPECT_THAT(sheet(), AllOf(HasSubstr("Fails a check"), HasSubstr("nozzle"), Not(HasSubstr("Passes"))));
}

TEST_F(RepairSheet, TakesALanguageThatTheFilesForMachinesDoNot) {
  ASSERT_EQ(plan(scan), 0);
  const std::string moves = read_file(folder / "toolpath.csv");
  const nlohmann::json metrics = report();
  ASSERT_EQ(plan(scan, {"--language", "pt"}), 0);
  EXPECT_THAT(sheet(), AllOf(HasSubstr("Camada"), Not(HasSubstr("Layer"))));
  EXPECT_EQ(read_file(folder / "toolpath.csv"), moves);
  EXPECT_EQ(report(), metrics);
}

TEST_F(RepairSheet, WarnsThatTheScanHasChangedSinceTheJobWasSaved) {
  ASSERT_EQ(plan(scan), 0);
  const auto job = scratch.write("out/kept.arcmend", read_file(folder / "job.arcmend"));
  ASSERT_EQ(plan(job), 0);
  EXPECT_THAT(out, Not(HasSubstr("has changed")));
  PlateRecipe rescanned = dished_plate();
  rescanned.seed = 2;
  scratch.write("plate.stl", rescanned);
  ASSERT_EQ(plan(job), 0);
  EXPECT_THAT(out, HasSubstr("has changed"));
  EXPECT_THAT(sheet(), HasSubstr("has changed"));
}

TEST_F(RepairSheet, GivesTheLastCheckAndTheShareExamined) {
  ASSERT_EQ(plan(scan), 0);
  EXPECT_GT(report()["examined_pct"], 98);
  EXPECT_EQ(report()["last_check"]["verdict"], "pass");
  EXPECT_EQ(report()["last_check"]["rules"]["filled"], "holds");
  EXPECT_THAT(sheet(), AllOf(HasSubstr("Share of the scan examined"), HasSubstr("Holds"),
                             Not(HasSubstr("Not welded"))));
  EXPECT_THAT(out, AllOf(HasSubstr("Examined:"), HasSubstr("pass the last check")));
}

TEST_F(RepairSheet, NamesWhatIsLeftOutAndNotChecked) {
  const PlateRecipe two{.size = {130, 70},
                        .loss = [](Vec2 p) { return dish(p, {-30, 0}, 20, 5) + dish(p, {30, 0}, 15, 4); }};
  const auto file = scratch.write("two.stl", two);
  ASSERT_EQ(plan(file, {"--leave-out", "1", "--robot", "none"}), 0);
  for (const std::string& text : {sheet(), out})
    EXPECT_THAT(text, AllOf(HasSubstr("damage 1, 3.14 cm³, left out"), HasSubstr("reach is not checked")));
  EXPECT_THAT(sheet(), AllOf(HasSubstr("Some of the wear is not welded"), Not(HasSubstr("class=\"pass\""))));
  ASSERT_EQ(plan(file, {"--leave-out", "1,2"}), 0);
  for (const std::string& text : {sheet(), out})
    EXPECT_THAT(text, AllOf(HasSubstr("Nothing is welded"), Not(HasSubstr("Nothing to weld")),
                            Not(HasSubstr("Passes"))));
}

TEST_F(RepairSheet, SaysWhenThePartGetsHotterThanTheInterpassLimit) {
  ASSERT_EQ(plan(scan, {"--part-mass", "100"}), 0);
  for (const std::string& text : {sheet(), out})
    EXPECT_THAT(text, AllOf(HasSubstr("the interpass limit is 250"), Not(HasSubstr("OVER"))));
  ASSERT_EQ(plan(scan, {"--part-mass", "0.3"}), 0);
  for (const std::string& text : {sheet(), out}) EXPECT_THAT(text, HasSubstr("OVER the interpass limit"));
  EXPECT_THAT(sheet(), Not(HasSubstr("class=\"pass\"")));
}

TEST_F(RepairSheet, ForbidsWeldingFromAFailedPlan) {
  EXPECT_EQ(plan(scratch.write("slot.stl", plate_with_slot())), 1);
  EXPECT_THAT(sheet(), AllOf(HasSubstr("Do not weld from this sheet"), HasSubstr("Does not hold")));
  EXPECT_EQ(report()["last_check"]["rules"]["torch-clear"], "broken");
}

TEST_F(RepairSheet, ReportsWhatWasCleanedOutOfALaterScan) {
  ASSERT_EQ(plan(scan), 0);
  Mesh later = scan_of(dished_plate());
  later.triangles.push_back(later.triangles[500]);
  write_mesh(scratch / "later.stl", later);
  run({"verify", scan, "--rescan", scratch / "later.stl", "--out", folder});
  EXPECT_THAT(read_file(folder / "inspection.json"), HasSubstr("doubled-faces"));
}

TEST_F(RepairSheet, ForcingAPlanWithNoBeadsClaimsNoPrograms) {
  const PlateRecipe one_edge{.size = {150, 110},
                             .camber = [](Vec2 p) { return std::min(0.0, 47 - p.y); },
                             .thickness = 30,
                             .spacing = 1};
  ASSERT_EQ(plan(scratch.write("edge.stl", one_edge), {"--force"}), 1);
  EXPECT_THAT(out, AllOf(HasSubstr("in doubt"), Not(HasSubstr("Programs are written"))));
  EXPECT_THAT(sheet(), AllOf(HasSubstr("Not welded: in doubt"), HasSubstr("Do not weld from this sheet")));
}

}  // namespace
}  // namespace arcmend
