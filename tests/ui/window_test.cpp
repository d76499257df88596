#include "support/window.h"

#include <QInputDialog>
#include <QStandardPaths>

#include <QClipboard>
#include <QJsonDocument>
#include <QListWidget>
#include <QTabWidget>
#include <QTableWidget>
#include <QTreeWidget>
#include "io/file.h"
#include "io/scan_file.h"
#include "job/settings/job_file.h"
#include "report/toolpath_csv.h"
#include "support/parts.h"
#include "ui/application.h"

namespace arcmend {
namespace {

using testing::HasSubstr;

TEST_F(Window, ShowsAPlannedScanAndStepsThroughItsLayers) {
  EXPECT_FALSE(find("export").isEnabled());
  open(plate_for(Sample::Plate));
  EXPECT_EQ(text_of("verdict"), "Passes in simulation");
  EXPECT_EQ(find<QTreeWidget>("damages").topLevelItemCount(), 2);
  EXPECT_TRUE(find("legend").isVisible());
  EXPECT_GT(blue_pixels(), 5000);
  go_to(Step::Plan);
  const int cap = orange_pixels();
  QTest::keyClick(&find("layer"), Qt::Key_Home);
  EXPECT_THAT(text_of("layer-caption"), testing::StartsWith("Layer 1 of "));
  EXPECT_GT(orange_pixels(), 100);
  EXPECT_LT(orange_pixels(), cap / 2);
  QTest::keyClick(&window, Qt::Key_PageUp);
  EXPECT_EQ(find<QSlider>("layer").value(), 2);
  QTest::keyClicks(&find("showing"), "Sim");
  EXPECT_LT(blue_pixels(), 50) << "the simulated weld covers the damage";
}

TEST_F(Window, LeavesOutAClickedDamageAndExportsWhatTheCommandLineWould) {
  open(plate_for(Sample::Plate));
  const int blue = blue_pixels();
  click_on(survey().place_of(survey().damages[0]));
  EXPECT_FALSE(find("export").isEnabled()) << "the old plan is stale";
  EXPECT_EQ(find<QTreeWidget>("damages").topLevelItem(0)->checkState(0), Qt::Unchecked);
  type(find("current"), "170");
  type(find("speed"), "0,45");
  settle();
  EXPECT_LT(blue_pixels(), blue / 4);
  EXPECT_THAT(text_of("bead-size"),
              HasSubstr(figure(BeadModel{}.shape({170, 0.45}).width, 2).toStdString() + " mm wide"));
  export_to(scratch / "out");
  EXPECT_THAT(text_of("message"), HasSubstr("Repair.csr"));
  const std::string program = read_file(scratch / "out/Repair.csr");
  EXPECT_THAT(program, testing::AllOf(HasSubstr("ARC-SET, 170, 18.8, 0."), HasSubstr("damage 2"),
                                      testing::Not(HasSubstr("damage 1"))));
  const Job job = job_for(scratch / "out/job.arcmend");
  EXPECT_EQ(write_toolpath_csv(weld_program_of(plan_job(job, open_part(job).survey).toolpath)),
            read_file(scratch / "out/toolpath.csv"));

  std::filesystem::remove(scratch / "out/Repair.csr");
  export_to(scratch / "out");
  EXPECT_TRUE(std::filesystem::exists(scratch / "out/Repair.csr"))
      << "a folder that exists can be chosen too";
}

TEST_F(Window, KeepsThePartOpenThroughBadInput) {
  open(dished_plate());
  window.open(scratch.write("cut.stl", read_file(scratch / "part.stl").substr(0, 5000)));
  settle();
  EXPECT_THAT(text_of("message"), HasSubstr("truncated"));
  EXPECT_EQ(text_of("verdict"), "Passes in simulation");
  EXPECT_TRUE(find("export").isEnabled());
  type(find("allowance"), "50");
  EXPECT_THAT(text_of("message"), HasSubstr("from 0 to 10 mm"));
  EXPECT_EQ(window.session().job().plan.allowance, 1);
  type(find("current"), "400");
  settle();
  EXPECT_THAT(text_of("message"), HasSubstr("90 to 210 A"));
  EXPECT_FALSE(find("export").isEnabled());
  type(find("current"), "200");
  settle();
  EXPECT_FALSE(find("banner").isVisible());
  EXPECT_TRUE(find("export").isEnabled());
}

TEST_F(Window, OutlivesADamagedStepFile) {
  open(dished_plate());
  window.open(
      scratch.write("broken.step", "ISO-10303-21;\nHEADER;\nENDSEC;\nDATA;\n#1=CLOSED_SHELL('',(#1,#9"));
  settle();
  EXPECT_THAT(text_of("message"), HasSubstr("broken.step"));
  EXPECT_EQ(text_of("verdict"), "Passes in simulation");
}

TEST_F(Window, PlansAnotherBeadOnTheSameSurvey) {
  open(dished_plate());
  const auto part = window.session().part();
  type(find("current"), "170");
  settle();
  EXPECT_EQ(window.session().job().plan.weld.current_a, 170);
  EXPECT_EQ(text_of("verdict"), "Passes in simulation");
  EXPECT_EQ(window.session().part(), part);
}

TEST_F(Window, CancelsAndPlansAgain) {
  open(plate_for(Sample::Plate));
  type(find("allowance"), "2");
  window.session().plan();
  click("cancel");
  QTest::qWait(300);
  EXPECT_EQ(text_of("verdict"), "Not planned.");
  click("plan");
  settle();
  EXPECT_EQ(text_of("verdict"), "Passes in simulation");
}

TEST_F(Window, ExportsOnlyTheReportOfAFailedPlan) {
  open(plate_with_slot());
  EXPECT_THAT(text_of("problems"), HasSubstr("nozzle"));
  export_to(scratch / "out");
  EXPECT_THAT(files_in(scratch / "out"),
              testing::ElementsAre("job.arcmend", "report.html", "report.json", "toolpath.csv"));
}

TEST_F(Window, AsksForTheUnitOfATinyScan) {
  Mesh mesh = scan_of(dished_plate());
  for (Vec3& vertex : mesh.vertices) vertex = 0.001 * vertex;
  write_mesh(scratch / "metres.stl", mesh);
  window.open(scratch / "metres.stl");
  settle();
  find<QInputDialog>().accept();
  settle();
  EXPECT_EQ(window.session().job().units, Units::Metres);
  EXPECT_EQ(text_of("verdict"), "Passes in simulation");
}

TEST_F(Window, ShowsTheDamageAndPathsOfEachShape) {
  for (const auto& [sample, words] :
       {std::pair(Sample::Journal, "Cylinder, 80.0 mm"), std::pair(Sample::Bore, "revolution"),
        std::pair(Sample::Blade, "Free-form")}) {
    open(recipe_for(sample));
    go_to(Step::Plan);
    EXPECT_THAT(text_of("part-summary"), HasSubstr(words));
    EXPECT_THAT(text_of("verdict"), HasSubstr("Passes in simulation"));
    EXPECT_GT(orange_pixels(), 1000) << words;
    EXPECT_GT(blue_pixels(), 1000) << words;
    QTest::keyClick(&find("showing"), Qt::Key_End);
    EXPECT_LT(blue_pixels(), 50) << words;
    QTest::keyClick(&find("showing"), Qt::Key_Home);
  }
}

TEST_F(Window, OverrulesTheShapeAndTakesANominalOne) {
  open(recipe_for(Sample::Journal));
  EXPECT_THAT(text_of("layer-caption"), HasSubstr("helix"));
  QTest::keyClick(&find("shape"), Qt::Key_R);
  settle();
  EXPECT_EQ(text_of("verdict"), "Nothing to weld.");
  write_mesh(scratch / "new.stl", nominal_of(recipe_for(Sample::Journal)));
  auto& field = *find("nominal").findChild<QLineEdit*>();
  field.insert(qt_text_of(scratch / "new.stl"));
  QTest::keyClick(&field, Qt::Key_Return);
  settle();
  EXPECT_THAT(text_of("part-summary"), HasSubstr("residual"));
  EXPECT_EQ(text_of("verdict"), "Passes in simulation, with 1 warning");
  open(dished_plate());
  EXPECT_THAT(text_of("part-summary"), HasSubstr("Plate")) << "another scan has another nominal shape";
}

TEST_F(Window, CladsAnAreaPickedOnThePart) {
  const PlateRecipe plate = plate_for(Sample::Sound);
  open(plate);
  click("start-clad");
  QTest::qWait(100);
  for (const Vec3 corner : {Vec3{-30, -20, 0}, Vec3{30, -20, 0}, Vec3{30, 20, 0}, Vec3{-30, 20, 0}})
    click_on(plate.pose.to_parent(corner));
  type(find("clad-thickness"), "2,5");
  click("clad-apply");
  settle();
  ASSERT_EQ(survey().damages.size(), 1);
  EXPECT_NEAR(survey().lost_mm3(), 2.5 * (60 + 4.2) * (40 + 4.2), 300);
  EXPECT_EQ(text_of("verdict"), "Passes in simulation");
  click("start-clad");
  click("clad-remove");
  settle();
  EXPECT_EQ(text_of("verdict"), "Nothing to weld.");
}

TEST_F(Window, HasAFieldForEverySettingAndTakesATable) {
  open(dished_plate());
  press(Qt::Key_Comma, Qt::ControlModifier);
  auto& groups = *find<QDialog>().findChild<QListWidget*>();
  for (const Setting& setting : all_settings()) {
    groups.setCurrentRow(static_cast<int>(setting.group));
    EXPECT_NE(find<QDialog>().findChild<QWidget*>(qt_text(setting.text.key)), nullptr);
  }
  const auto table =
      scratch.write("t.csv", "Amps;Volts;Speed;Width;Height\n150;21;0,5;6;2,5\n250;27;0,5;9;3,5\n");
  auto& field = *find("table").findChild<QLineEdit*>();
  field.insert(qt_text_of(table));
  QTest::keyClick(&field, Qt::Key_Return);
  settle();
  EXPECT_EQ(find<QTreeWidget>("fits").topLevelItemCount(), 1);
  EXPECT_THAT(text_of("bead-size"), HasSubstr("7.52 mm wide"));
  EXPECT_EQ(text_of("verdict"), "Passes in simulation");
}

TEST_F(Window, FoldsEverySettingIntoOneOfItsSteps) {
  for (const Step step : all_steps_in_order) {
    go_to(step);
    click(("more-" + std::to_string(static_cast<int>(step) + 1)).c_str());
  }
  for (const Setting& setting : all_settings()) {
    // The machine tool is shown in both Prepare and Finish.
    const int expected = setting.group == SettingGroup::Cnc ? 2 : 1;
    EXPECT_EQ(find("steps").findChildren<QWidget*>(qt_text(setting.text.key)).size(), expected)
        << setting.text.key;
  }
}

TEST_F(Window, TakesAPastedTableAndKeepsItInAPreset) {
  open(dished_plate());
  go_to(Step::Bead);
  find<QTabWidget>("bead-tabs").setCurrentIndex(1);
  QTest::qWait(50);
  QApplication::clipboard()->setText(
      "Corriente\tVoltaje\tVelocidad\tAncho\tAltura\r\n150\t21\t0,5\t6\t2,5\r\n250\t27\t0,5\t9\t3,5\r\n");
  click("table-paste");
  auto& sheet = find<QTableWidget>("sheet");
  ASSERT_EQ(sheet.rowCount(), 2);
  sheet.item(1, 3)->setText("wide");
  settle();
  EXPECT_THAT(text_of("table-state"), HasSubstr("wide"));
  EXPECT_FALSE(find("export").isEnabled());
  sheet.item(1, 3)->setText("9,4");
  settle();
  EXPECT_THAT(text_of("bead-size"), HasSubstr("7.71 mm wide"));

  click("preset-save");
  find<QInputDialog>().setTextValue("Shop wire");
  find<QInputDialog>().accept();
  click("table-restore");
  EXPECT_GT(sheet.rowCount(), 2);
  QTest::keyClicks(&find("presets"), "S");
  settle();
  EXPECT_THAT(text_of("bead-size"), HasSubstr("7.71 mm wide"));
  EXPECT_EQ(text_of("verdict"), "Passes in simulation");
}

TEST_F(Window, AsksAboutADoubtfulHollowAndOneClickDecides) {
  PlateRecipe plate = dished_plate();
  plate.size = {130, 70};
  plate.camber = [](Vec2 p) { return -0.2 * std::max(0.0, p.x - 50); };
  open(plate);
  go_to(Step::Damage);
  EXPECT_THAT(text_of("doubt"), HasSubstr("even along a whole edge"));
  EXPECT_FALSE(window.session().repair()->passes());
  click("doubt-leave");
  settle();
  EXPECT_TRUE(window.session().repair()->passes());
  EXPECT_FALSE(find("doubt").isVisible());
  go_to(Step::Export);
  EXPECT_THAT(text_of("checklist"), HasSubstr("cm³ is left out"));
  press(Qt::Key_Z, Qt::ControlModifier);
  go_to(Step::Damage);
  click("doubt-weld");
  settle();
  EXPECT_EQ(job().plan.accepted.size(), 1);
  EXPECT_EQ(window.session().repair()->validation.damages.size(), 2);
}

TEST_F(Window, AppliesAPresetOfTheFirstRelease) {
  const QVariantMap preset =
      QJsonDocument::fromJson(QByteArray::fromStdString(read_file(fixture("version-1-preset.json"))))
          .toVariant()
          .toMap();
  QSettings().setValue("presets", QVariantMap{{"Old", preset}});
  open(dished_plate());
  go_to(Step::Bead);
  QTest::keyClicks(&find("presets"), "O");
  settle();
  EXPECT_EQ(job().plan.allowance, 1.5);
  for (const QString& key : preset.keys())
    EXPECT_EQ(find_setting(key.toStdString())->get(job()), preset[key].toString().toStdString());
}

TEST_F(Window, OverrulesAPatternAndTakesASuggestion) {
  open(dished_plate());
  go_to(Step::Plan);
  QTest::keyClick(&find("layer"), Qt::Key_Home);
  click("patterns");
  ASSERT_EQ(find<QTreeWidget>("candidates").topLevelItemCount(), 8);
  QTest::keyClick(&find("candidates"), Qt::Key_Home);
  click("force-layer");
  settle();
  EXPECT_EQ(plan().regions[0].pattern, Pattern::Raster);
  EXPECT_NE(plan().regions[1].choice, Choice::Forced);
  click("close");

  go_to(Step::Bead);
  click("suggest");
  ASSERT_TRUE(QTest::qWaitFor([&] { return find("use").isEnabled(); }, 120'000));
  QTest::keyClick(&find("suggestions"), Qt::Key_Home);
  const double leanest_a = find<QTreeWidget>("suggestions").topLevelItem(0)->text(0).toDouble();
  click("use");
  settle();
  EXPECT_LT(leanest_a, 200);
  EXPECT_EQ(plan().beads[0].path.current_a, leanest_a);
}

}  // namespace
}  // namespace arcmend

int main(int argc, char** argv) {
  testing::InitGoogleTest(&argc, argv);
  arcmend::prepare_opengl();
  QStandardPaths::setTestModeEnabled(true);
  const QApplication application(argc, argv);
  arcmend::dress_application();
  return RUN_ALL_TESTS();
}
