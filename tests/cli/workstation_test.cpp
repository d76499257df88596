#include "job/settings/job_file.h"
#include "support/command_line.h"

namespace arcmend {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

TEST_F(CommandLine, WritesTheSheetInInchesAndEveryOtherFileAsBefore) {
  const std::vector<std::string> flags{"--base-steel", "4140", "--comment", "A 10 mm plate"};
  plan(scan, flags);
  const std::string toolpath = read_file(folder / "toolpath.csv");
  const nlohmann::json metric = report();
  std::vector<std::string> us = flags;
  append(us, std::vector<std::string>{"--sheet-units", "us"});
  plan(scan, us);
  EXPECT_EQ(read_file(folder / "toolpath.csv"), toolpath);
  EXPECT_EQ(report(), metric);
  const std::string sheet = read_file(folder / "report.html");
  EXPECT_THAT(sheet, AllOf(HasSubstr("Speed (in/min)"), HasSubstr("0.039 in<"), HasSubstr(" °F"),
                           HasSubstr(" lb<"), HasSubstr("A 10 mm plate")));
  for (const char* unit : {"°C", "m/min", "(mm)", "kJ/mm", " kg", "cm³", "l/min"})
    EXPECT_THAT(sheet, Not(HasSubstr(unit)));
  EXPECT_NEAR(metric["layers"][0]["beads"][0]["start_c"].get<double>(),
              metric["heat_estimate"]["preheat_c"].get<double>(), 1);
}

TEST_F(CommandLine, AShopProfileHoldsWhatIsEnteredOnce) {
  const std::string shop = (scratch / "shop.arcshop").string();
  ASSERT_EQ(run({"shop", "--out", shop, "--robot", "m10ia", "--company", "Talleres Ñandú", "--cell-price",
                 "60", "--current", "180"}),
            0)
      << error;
  ASSERT_EQ(plan(scan, {"--shop", shop, "--current", "190"}), 0) << error;
  const Job job = job_for(folder / "job.arcmend");
  EXPECT_EQ(job.cell.robot, "m10ia");
  EXPECT_EQ(job.procedure.company, "Talleres Ñandú");
  EXPECT_EQ(job.plan.weld.current_a, 190);
  EXPECT_GT(report()["cost"], 0);
  EXPECT_THAT(read_file(shop), AllOf(Not(HasSubstr("fillers-qualified")), Not(HasSubstr("touch-robot")),
                                     Not(HasSubstr("part-mass")), HasSubstr("max-interpass")));
  EXPECT_EQ(plan(scan, {"--shop", folder / "job.arcmend"}), 2);
  EXPECT_THAT(error, HasSubstr("not a usable shop profile"));
  EXPECT_EQ(with_shop({}, fixture("shop-1.arcshop")).costs.cell_price_per_hour, 60);
}

TEST_F(CommandLine, WearThatLeavesNoFloorInAPartOfTheGivenThicknessFails) {
  PlateRecipe face = dished_plate();
  face.thickness = 0;
  const std::filesystem::path file = scratch.write("face.stl", face);
  for (const char* thickness : {"4", "5.5"}) {
    EXPECT_EQ(plan(file, {"--thickness", thickness}), 1);
    EXPECT_EQ(report()["problems"][0]["code"], "thin-floor");
  }
  EXPECT_EQ(plan(file, {"--thickness", "12"}), 0) << error;

  // The cut of another damage says nothing of this one's floor.
  const auto loss = [](Vec2 p) { return dish(p, {-35, 0}, 18, 5) + dish(p, {35, 0}, 10, 1.5); };
  const std::filesystem::path two =
      scratch.write("two.stl", PlateRecipe{.loss = loss, .spacing = 1, .noise = 0.02});
  EXPECT_EQ(plan(two, {"--thickness", "5.5", "--prepare-damage", "2:all"}), 1);
  EXPECT_FALSE(report()["preparation"].is_null());
  EXPECT_THAT(error, HasSubstr("burn through"));
}

TEST_F(CommandLine, WarnsOfMetalFarOverTheInterpassLimitWithinABead) {
  plan(scratch.write("worn.stl", recipe_for(Sample::Plate)), {"--no-heat-breaks"});
  ASSERT_THAT(out, HasSubstr("far OVER"));
  EXPECT_THAT(out, HasSubstr("Warning: By estimate"));
}

TEST_F(CommandLine, FlippingAPartOnItsTableDoesNotPassAsAPocket) {
  const auto loss = [](Vec2 p) { return std::abs(p.x) > 45 || std::abs(p.y) > 35 ? 20 : dish(p, {}, 18, 5); };
  const std::filesystem::path file =
      scratch.write("table.stl", PlateRecipe{.size = {200, 170}, .loss = loss, .spacing = 1, .noise = 0.02});
  EXPECT_EQ(plan(file, {"--flip"}), 1);
  EXPECT_THAT(error, HasSubstr("inside out"));
}

TEST_F(CommandLine, ComparesTwoPlans) {
  ASSERT_EQ(run({"compare", scan, "--allowance", "3", "--json"}), 0) << error;
  const nlohmann::json both = nlohmann::json::parse(out);
  EXPECT_EQ(both["second"]["settings"], nlohmann::json({{"allowance", "3"}}));
  EXPECT_GE(both["second"]["least_stock_mm"], 3);
  plan(scan);
  EXPECT_NEAR(both["first"]["wire_kg"].get<double>(), report()["wire_kg"].get<double>(), 0.001);
  EXPECT_GT(both["second"]["wire_kg"], both["first"]["wire_kg"]);
  ASSERT_EQ(run({"compare", scan, "--current", "180", "--against", folder / "job.arcmend"}), 0) << error;
  EXPECT_THAT(out, AllOf(HasSubstr("--current"), HasSubstr("Mean stock")));
}

TEST_F(CommandLine, BashCompletesCommandsFlagsAndWords) {
  ASSERT_EQ(run({"completion"}), 0);
  const std::string script = out;
  const auto completed = [&](const std::string& words) {
    scratch.write(
        "try.bash",
        script + "COMP_WORDS=(arcmend-cli " + words +
            "); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _arcmend_cli; echo -n \"<${COMPREPLY[*]}>\"");
    EXPECT_EQ(run_in_shell(scratch / "", "bash try.bash > reply"), 0);
    const std::string reply = read_file(scratch / "reply");
    return reply.substr(1, reply.size() - 2);
  };
  EXPECT_EQ(completed("su"), "suggest");
  EXPECT_EQ(completed("plan a.stl --allow"), "--allowance");
  EXPECT_EQ(completed("info --allow"), "");
  EXPECT_EQ(completed("plan a.stl --pattern s"), "serpentine spiral");
  EXPECT_EQ(completed("sample ra"), "raw-scan");
  EXPECT_EQ(completed("plan ''"), "");
}

TEST_F(CommandLine, TheSamplesForACrackCladdingAndARawScanPassAsTheySay) {
  for (const char* name : {"narrow-crack", "cladding", "raw-scan"}) {
    ASSERT_EQ(run({"sample", name, "--out", scan}), 0);
    std::vector<std::string> flags;
    if (const std::size_t at = out.find("--"); at != std::string::npos) {
      for (const std::string_view word : split(trimmed(std::string_view(out).substr(at)), ' '))
        flags.emplace_back(word);
    }
    EXPECT_EQ(plan(scan, flags), 0) << name << error;
    EXPECT_GT(report()["arc_starts"], 0);
  }
}

}  // namespace
}  // namespace arcmend
