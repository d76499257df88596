#include "support/command_line.h"

namespace arcmend {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

class Procedures : public CommandLine {
 protected:
  nlohmann::json printed() const { return nlohmann::json::parse(out); }
  std::string codes() const { return report()["problems"].dump(); }
};

TEST_F(Procedures, AreEstimatedForASteelByNameOrAnalysis) {
  ASSERT_EQ(run({"procedure", "--analysis", "C=0.18,Si=0.3,Mn=1.4,Cr=0.05,Mo=0.02,V=0.01,Ni=0.05,Cu=0.1",
                 "--thickness", "30", "--heat-input", "1", "--json"}),
            0);
  EXPECT_EQ(printed()["preheat_c"], 108);
  EXPECT_EQ(printed()["hardness_hv"], 401);
  EXPECT_NEAR(printed()["cet"], 0.331, 5e-4);
  ASSERT_EQ(
      run({"procedure", "--base-steel", "hadfield", "--thickness", "30", "--heat-input", "1,2", "--json"}),
      0);
  EXPECT_TRUE(printed()["ce"].is_null());
  EXPECT_EQ(printed()["preheat_c"], 20);
  EXPECT_EQ(run({"procedure", "--analysis", "C=18", "--thickness", "30", "--heat-input", "1"}), 2);
  EXPECT_EQ(run({"procedure", "--base-steel", "a36", "--thickness", "30", "--heat-input", "0"}), 2);
}

TEST_F(Procedures, RefuseAVoltageOrABeadThatNoArcGives) {
  EXPECT_EQ(
      run({"bead", "--wire-feed", "7", "--wire-diameter", "1.2", "--current", "240", "--voltage", "45"}), 2);
  EXPECT_THAT(error, HasSubstr("from 16 to 38"));
  EXPECT_EQ(run({"bead", "--voltage", "12"}), 2);
  EXPECT_EQ(run({"bead", "--bead-width", "2.6", "--bead-height", "9.5"}), 2);
  EXPECT_THAT(error, HasSubstr("height is out of range"));
}

TEST_F(Procedures, DoNotPassAWireOrASteelThatContradictsItsName) {
  EXPECT_EQ(plan(scan, {"--wire", "ER5356", "--bead-width", "7", "--bead-height", "3"}), 1);
  EXPECT_THAT(codes(), HasSubstr("filler-mismatch"));
  EXPECT_EQ(
      plan(scan, {"--base-steel", "s355", "--wire", "Spool 4", "--bead-width", "7", "--bead-height", "3"}),
      0);
  EXPECT_THAT(codes(), HasSubstr("filler-unusual"));
  EXPECT_EQ(plan(scan, {"--base-steel", "hadfield", "--filler", "307"}), 0);
  EXPECT_THAT(codes(), HasSubstr("filler-doubtful"));
  EXPECT_EQ(plan(scan, {"--top-layers", "1", "--top-filler", "hardfacing"}), 2);
  EXPECT_THAT(error, HasSubstr("--top-wire"));
  EXPECT_EQ(plan(scan, {"--base-steel", "hadfield", "--analysis", "C=0.18,Si=0.3,Mn=1.4"}), 2);
  EXPECT_THAT(error, HasSubstr("hadfield"));
}

TEST_F(Procedures, StartFromOneQualifiedSetting) {
  ASSERT_EQ(run({"bead", "--wire-feed", "5.4", "--wire-diameter", "1.2", "--speed", "0.4", "--json"}), 0);
  EXPECT_NEAR(printed()["section_mm2"], 14.50, 0.01);
  EXPECT_EQ(printed()["current_a"], 200);
  EXPECT_THAT(out, AllOf(HasSubstr("current-estimated"), HasSubstr("proportions-borrowed")));
  ASSERT_EQ(plan(scan, {"--wire", "ER80S-D2", "--wire-feed", "8", "--wire-diameter", "1.2", "--current",
                        "255", "--voltage", "27.5", "--speed", "0.45", "--bead-width", "10", "--bead-height",
                        "2.9", "--base-steel", "c45"}),
            0);
  EXPECT_THAT(read_file(folder / "Repair.csr"),
              AllOf(HasSubstr("ARC-SET, 255, 27.5,"), HasSubstr("Preheat to 200")));
  EXPECT_THAT(codes(), Not(HasSubstr("-estimated")));
  const double crater_minutes = 0.9 * 0.5 / 60 * report()["arc_starts"].get<double>();
  const double fed_mm3 =
      0.95 * pi / 4 * 1.44 * 8000 * (report()["arc_minutes"].get<double>() + crater_minutes);
  EXPECT_NEAR(report()["deposit_mm3"], fed_mm3, 0.02 * fed_mm3);
  const std::string moves = read_file(folder / "toolpath.csv");
  ASSERT_EQ(plan(scratch.write("out/again.arcmend", read_file(folder / "job.arcmend")), {"--replan"}), 0);
  EXPECT_EQ(read_file(folder / "toolpath.csv"), moves);
}

TEST_F(Procedures, RefuseWhatCannotBe) {
  const std::vector<std::pair<std::vector<std::string>, std::string>> cases{
      {{"--wire-feed", "35", "--wire-diameter", "2.4"}, "cannot be fed"},
      {{"--wire-feed", "12", "--wire-diameter", "1.2", "--current", "90"}, "and not 90 A"},
      {{"--wire-feed", "4", "--wire-diameter", "0.9", "--bead-width", "10", "--bead-height", "3"},
       "but the wire gives"},
      {{"--bead-width", "10"}, "--bead-height"},
      {{"--metal-tolerance", "100"}, "--metal-tolerance"},
      {{"--position-tolerance", "-1"}, "--position-tolerance"},
      {{"--min-heat-input", "0.5"}, "lower the speed to 0.37"}};
  for (const auto& [flags, reason] : cases) {
    EXPECT_EQ(plan(scan, flags), 2);
    EXPECT_THAT(error, HasSubstr(reason));
  }
  EXPECT_FALSE(std::filesystem::exists(folder));
}

TEST_F(Procedures, TakeATableOfWireFeedsWithItsTransferAndPolarity) {
  const auto table = scratch.write(
      "feeds.csv",
      "Alambre;Diámetro;Alimentación (m/min);Voltaje;Velocidad (m/min);Ancho;Alto;Transferencia;Polaridad\n"
      "ER70S-6;1,2;4;22;0,4;7;2,3;Pulsado;CC+\n;;7;26;0,4;9,4;3;;\n");
  ASSERT_EQ(run({"bead", "--table", table, "--wire-feed", "5.4", "--speed", "0.4", "--json"}), 0) << error;
  EXPECT_NEAR(printed()["section_mm2"], 14.50, 0.01);
  EXPECT_EQ(printed()["transfer"], "pulsed");
  EXPECT_THAT(out, HasSubstr("current-estimated"));
}

TEST_F(Procedures, OfferThePublishedBeadsWithTheirCredit) {
  ASSERT_EQ(run({"bead", "--preset", "pulsed", "--json"}), 0);
  EXPECT_NEAR(printed()["width_mm"], 7.4, 1e-3);
  EXPECT_NEAR(printed()["voltage_v"], 25.8, 1e-3);
  EXPECT_THAT(out, HasSubstr("Flores"));
  ASSERT_EQ(plan(scan, {"--preset", "309LSi", "--base-steel", "a36"}), 0);
  EXPECT_THAT(read_file(folder / "report.html"), AllOf(HasSubstr("Pires"), HasSubstr("Schaeffler")));
}

TEST_F(Procedures, FailMildWireOnManganeseSteelButNotInAJobOfTheFirstRelease) {
  EXPECT_EQ(plan(scan, {"--base-steel", "hadfield"}), 1);
  EXPECT_THAT(codes(), HasSubstr("filler-mismatch"));
  EXPECT_FALSE(std::filesystem::exists(folder / "Repair.csr"));
  nlohmann::json old = nlohmann::json::parse(read_file(fixture("version-1.arcmend")));
  old["scan"] = {{"relative", "plate.stl"}, {"absolute", scan.string()}};
  old["settings"] = {{"base-steel", "manganese"}};
  ASSERT_EQ(plan(scratch.write("old.arcmend", old.dump())), 0) << error;
  EXPECT_THAT(codes(), HasSubstr("filler-doubtful"));
  const nlohmann::json saved = nlohmann::json::parse(read_file(folder / "job.arcmend"))["settings"];
  EXPECT_EQ(saved["speed-control"], "along-bead");
  EXPECT_EQ(saved["metal-tolerance"], "0");
  EXPECT_EQ(saved["heat-breaks"], "false");
}

TEST_F(Procedures, ButterBuildUpAndFaceWithThreeWires) {
  const auto table = scratch.write(
      "wires.csv",
      "wire;A;V;speed;width;height\n"
      "316L;150;21;0.4;7;2.5\n316L;250;27;0.4;10;3.2\n316L;150;21;0.6;5.6;2.1\n316L;250;27;0.6;8.2;2.6\n"
      "Hardfacing;150;22;0.4;7;2.5\nHardfacing;250;28;0.4;10;3.2\nHardfacing;150;22;0.6;5.6;2.1\nHardfacing;"
      "250;28;0.6;8.2;2.6\n");
  PlateRecipe plate = dished_plate();
  plate.loss = [](Vec2 p) { return dish(p, {}, 28, 9); };
  const auto deep = scratch.write("deep.stl", plate);
  Words flags{"--table", table,          "--wire", "316L",       "--base-steel",
              "s355",    "--top-layers", "1",      "--top-wire", "Hardfacing"};
  EXPECT_EQ(plan(deep, flags), 1);
  flags.insert(flags.end(), {"--butter-layers", "1", "--butter-wire", "309lsi"});
  ASSERT_EQ(plan(deep, flags), 0) << error;
  const nlohmann::json layers = report()["procedure"]["dilution"];
  EXPECT_EQ(layers.front()["filler"], "309l");
  EXPECT_EQ(layers.at(1)["filler"], "316l");
  EXPECT_EQ(layers.back()["filler"], "hardfacing");
  EXPECT_THAT(read_file(folder / "Repair.csr"),
              AllOf(HasSubstr("Load butter wire"), HasSubstr("Load base wire"), HasSubstr("Load top wire")));
  EXPECT_EQ(plan(folder / "job.arcmend", {"--from-layer", "2"}), 0) << error;
}

TEST_F(Procedures, GoOnASheetThatCanBeSigned) {
  ASSERT_EQ(plan(scan, {"--base-steel", "4140", "--filler", "er110s", "--company", "<b>Taller",
                        "--procedure-number", "pWPS-3"}),
            0);
  const std::string sheet = read_file(folder / "report.html");
  for (const char* words : {"Preliminary welding procedure", "pWPS-3", "HOLD POINT", "Preheat to 250",
                            "relieve the stress", "usual practice", "Hardness beside the bead, estimated",
                            "Signature", "10% less metal and the part 1 mm", "&#60;b&#62;Taller"})
    EXPECT_THAT(sheet, HasSubstr(words));
}

}  // namespace
}  // namespace arcmend
