#include "support/command_line.h"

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
        "8.5 m/min", "7.5 mm wide", "Only proposed", "Repair.csr", "DTPS"})
    EXPECT_THAT(sheet(), HasSubstr(words));
  EXPECT_THAT(sheet(), HasSubstr(fixed(report()["wire_kg"].get<double>(), 3) + " kg"));
  EXPECT_THAT(sheet(), AllOf(HasSubstr("<svg"), Not(HasSubstr("src=")), Not(HasSubstr("<link"))));
}

TEST_F(RepairSheet, KeepsTheUsersTextAsText) {
  const auto odd = scratch.write("<b>&{0}.stl", dished_plate());
  ASSERT_EQ(plan(odd, {"--gas", "<script>x</script>", "--comment", "</p><i>", "--table-rows",
                       "A;V;speed;width;height;material|150;21;0.5;6;2.5;<u>|250;27;0.5;9;3.5;<u>"}),
            0);
  for (const char* markup : {"<b>", "<script", "<i>", "<u>"}) EXPECT_THAT(sheet(), Not(HasSubstr(markup)));
  EXPECT_THAT(sheet(), AllOf(HasSubstr("&#60;b&#62;&#38;{0}.stl"), HasSubstr("&#60;script&#62;")));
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
  EXPECT_THAT(sheet(), AllOf(HasSubstr("Camadas"), Not(HasSubstr("Layers"))));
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

}  // namespace
}  // namespace arcmend
