#include <QDropEvent>
#include <QListView>
#include <QMimeData>
#include <QStandardPaths>
#include <clocale>

#include "io/file.h"
#include "job/settings/job_file.h"
#include "platform/child_process.h"
#include "platform/paths.h"
#include "support/window.h"

namespace arcmend {
namespace {

namespace fs = std::filesystem;
using testing::AllOf;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

TEST_F(Window, GoesFromASampleToAProgramInThreeClicks) {
  click("sample-plate");
  settle();
  EXPECT_EQ(status_of(Step::Export), "Ready to export");
  export_to(scratch / "out");
  EXPECT_EQ(status_of(Step::Export), "Exported to out");
  EXPECT_THAT(text_of("checklist"),
              AllOf(HasSubstr("only proposed"), HasSubstr("Never run"), Not(HasSubstr("✕"))));
  EXPECT_THAT(read_file(scratch / "out/Repair.csr"), HasSubstr("ARC-ON"));
}

TEST_F(Window, PaintsPlansUndoesSimulatesSavesReopensAndExports) {
  ASSERT_STREQ(std::localeconv()->decimal_point, ",") << "run by ./dev test, which sets the locale";
  const PlateRecipe plate = plate_for(Sample::Sound);
  open(plate);
  draw("tool-brush", plate, {{-40, -20, 0}, {0, -20, 0}});
  draw("tool-lasso", plate, {{10, 10, 0}, {40, 10, 0}, {40, 35, 0}, {10, 35, 0}});
  ASSERT_EQ(survey().damages.size(), 2);
  press(Qt::Key_Z, Qt::ControlModifier);
  ASSERT_EQ(survey().damages.size(), 1);
  EXPECT_NEAR(survey().damages[0].area_mm2, 40 * 12 + 113, 50);

  go_to(Step::Bead);
  type(find("allowance"), "1,5");
  EXPECT_THAT(status_of(Step::Plan), StartsWith("Out of date"));
  EXPECT_FALSE(find("export").isEnabled());
  settle();
  press(Qt::Key_Z, Qt::ControlModifier);
  EXPECT_EQ(job().plan.allowance, 1);
  press(Qt::Key_Y, Qt::ControlModifier);
  EXPECT_EQ(job().plan.allowance, 1.5);

  go_to(Step::Plan);
  const int paths = orange_pixels();
  EXPECT_GT(paths, 500);
  QTest::keyClicks(&find("showing"), "Sim");
  EXPECT_GT(pixels_of_hue(15, 45), 1.5 * paths) << "the stock map";

  EXPECT_TRUE(window.isWindowModified());
  answering(scratch / "día 1", [&] { press(Qt::Key_S, Qt::ControlModifier); });
  EXPECT_FALSE(window.isWindowModified());
  const Job saved = job();
  open(dished_plate(), "other.stl");
  window.open(scratch / "día 1.arcmend");
  settle();
  EXPECT_TRUE(job() == saved);

  export_to(scratch / "out");
  ChildProcess command(sister_program("arcmend-cli"),
                       {"plan", (scratch / "día 1.arcmend").string(), "--out", (scratch / "cli").string()});
  command.read_all({});
  ASSERT_EQ(command.exit_status(), 0);
  EXPECT_EQ(read_file(scratch / "cli/toolpath.csv"), read_file(scratch / "out/toolpath.csv"));
  const auto poses_on = [&](const char* file) {
    const std::string program = read_file(scratch / file);
    return program.substr(program.find("[Pose]"));
  };
  EXPECT_EQ(poses_on("out/Repair.csr"), poses_on("cli/Repair.csr"));
  EXPECT_THAT(poses_on("out/Repair.csr"),
              AllOf(HasSubstr("ARC-SET, 200, 19.8, 0."), Not(HasSubstr("damage 2"))));
}

TEST_F(Window, SplitsMergesAndErasesDamage) {
  const PlateRecipe plate = dished_plate();
  open(plate);
  const int blue = blue_pixels();
  draw("tool-split", plate, {{3, -28, 0}, {3, 24, 0}});
  EXPECT_EQ(survey().damages.size(), 2);
  draw("tool-merge", plate, {{-8, -2, -3}, {14, -2, -3}});
  EXPECT_EQ(survey().damages.size(), 1);
  draw("tool-erase", plate, {{-20, -2, 0}, {26, -2, 0}});

  EXPECT_LT(blue_pixels(), 0.7 * blue);
  click("clear-marks");
  settle();
  EXPECT_NEAR(blue_pixels(), blue, 0.05 * blue);
  QTest::keyClick(&find("threshold-slider"), Qt::Key_End);
  settle();
  EXPECT_EQ(status_of(Step::Damage), "No damage deeper than 10.00 mm.");
}

TEST_F(Window, KeepsADamageLeftOutThatTheThresholdHidesForAWhile) {
  open(plate_for(Sample::Plate));
  click_on(survey().place_of(survey().damages[1]));
  for (const char* depth : {"40", "auto"}) {
    type(find("threshold"), depth);
    settle();
  }
  EXPECT_THAT(job().plan.left_out, testing::ElementsAre(DamageId{2}));
}

TEST_F(Window, UndoesAndExportsWithTheCursorInAField) {
  open(dished_plate());
  go_to(Step::Bead);
  find("current").setFocus();
  type(find("current"), "180");
  QTest::keyClick(&find("current"), Qt::Key_Z, Qt::ControlModifier);
  settle();
  EXPECT_EQ(job().plan.weld.current_a, 200);
  QTest::keyClick(&find("current"), Qt::Key_A, Qt::ControlModifier);
  QTest::keyClicks(&find("current"), "170");
  answering(scratch / "out", [&] {
    click("export");
    ASSERT_TRUE(QTest::qWaitFor([&] { return fs::exists(scratch / "out/Repair.csr"); }, 60'000));
  });
  EXPECT_THAT(read_file(scratch / "out/Repair.csr"), HasSubstr("ARC-SET, 170"));
}

TEST_F(Window, MeasuresAndOrientsByClickedPoints) {
  const PlateRecipe plate = dished_plate();
  open(plate);
  go_to(Step::Part);
  const auto pick_two = [&](const char* tool) {
    click(tool);
    click_on(plate.pose.to_parent({-30, -20, 0}));
    click_on(plate.pose.to_parent({0, 20, 0}));
  };
  pick_two("measure");
  EXPECT_NEAR(find<QLabel>("measurement").text().section(' ', 0, 0).toDouble(), 50, 0.5);
  pick_two("start-orient");
  click("orient-apply");
  settle();
  EXPECT_GT(dot(window.session().repair()->toolpath.work_frame.x, plate.pose.turn({0.6, 0.8, 0})), 0.9995);
}

TEST_F(Window, CutsASectionAndDrawsBeadsInEachWay) {
  open(dished_plate());
  go_to(Step::Plan);
  const int lines = orange_pixels();
  QTest::keyClick(&find("showing"), Qt::Key_Down);
  EXPECT_GT(orange_pixels(), 2 * lines) << "true size";
  QTest::keyClick(&find("showing"), Qt::Key_Home);
  QTest::keyClick(&find("along"), Qt::Key_Home);
  EXPECT_LT(orange_pixels(), lines / 4);
  QTest::keyClick(&find("along"), Qt::Key_End);
  for (int colouring = 1; colouring < find<QComboBox>("colouring").count(); ++colouring) {
    const QImage before = find<PartView>().grabFramebuffer();
    QTest::keyClick(&find("colouring"), Qt::Key_Down);
    EXPECT_NE(find<PartView>().grabFramebuffer(), before) << colouring;
  }
  click("section");
  EXPECT_THAT(text_of("section-figures"), StartsWith("Worn by 5.0 mm; stock 1."));
  for (int k = 0; k < 55; ++k) QTest::keyClick(&find("section-place"), Qt::Key_Right);
  EXPECT_THAT(text_of("section-figures"), StartsWith("Worn by 3."));
}

TEST_F(Window, LinksTheProgramToThePath) {
  open(dished_plate());
  go_to(Step::Export);
  auto& listing = find<QListView>("listing");
  ASSERT_TRUE(QTest::qWaitFor([&] { return listing.model()->rowCount() > 0; }));
  const Bead& last = plan().beads.back();
  QTest::keyClick(&listing, Qt::Key_Down);
  QTest::keyClick(&listing, Qt::Key_End);
  EXPECT_THAT(text_of("listing-caption"), StartsWith("Layer " + std::to_string(plan().layer_count())));
  EXPECT_EQ(find<PartView>().look().layer, last.layer);
  const std::vector<Move>& moves = window.session().repair()->toolpath.operations.back().moves;
  click_on(moves[moves.size() / 2].to);
  EXPECT_THAT(listing.currentIndex().data().toString().toStdString(), StartsWith("MOVEL"));
  EXPECT_GT(listing.currentIndex().row(), listing.model()->rowCount() / 4);
}

TEST_F(Window, AsksBeforeUnsavedWorkIsDropped) {
  open(dished_plate());
  type(find("allowance"), "2");
  answering(QMessageBox::Cancel, [&] { window.close(); });
  EXPECT_TRUE(window.isVisible());
  answering(QMessageBox::Cancel, [&] { window.open(scratch.write("other.stl", plate_with_well())); });
  settle();
  EXPECT_EQ(job().scan.filename(), "part.stl");
  answering(scratch / "kept.arcmend", [&] { window.close(); });
  EXPECT_FALSE(window.isVisible());
  EXPECT_EQ(job_for(scratch / "kept.arcmend").plan.allowance, 2);
}

TEST_F(Window, RecoversUnsavedWorkAfterACrash) {
  const fs::path folder =
      path_of(QStandardPaths::writableLocation(QStandardPaths::AppDataLocation)) / "recovery";
  open(dished_plate());
  type(find("allowance"), "2");
  ASSERT_TRUE(QTest::qWaitFor([&] { return files_in(folder).size() == 2; })) << "the copy and its lock";
  EXPECT_EQ(MainWindow().findChild<QPushButton*>("remedy"), nullptr) << "its window is alive";
  fs::copy_file(folder / files_in(folder)[0], folder / "crashed.arcmend");
  write_file(folder / "killed.arcmend.lock", "2147483646\narcmend\n");

  MainWindow next;
  EXPECT_FALSE(fs::exists(folder / "killed.arcmend.lock"));
  ASSERT_NE(next.findChild<QPushButton*>("remedy"), nullptr);
  next.findChild<QPushButton*>("remedy")->click();
  ASSERT_TRUE(QTest::qWaitFor([&] { return next.session().repair() != nullptr; }, 60'000));
  EXPECT_EQ(next.session().job().plan.allowance, 2);
  EXPECT_TRUE(next.isWindowModified());
  EXPECT_FALSE(fs::exists(folder / "crashed.arcmend"));
}

TEST_F(Window, NoticesAMissingOrChangedScan) {
  open(dished_plate());
  answering(scratch / "job.arcmend", [&] { press(Qt::Key_S, Qt::ControlModifier); });
  fs::rename(scratch / "part.stl", scratch / "moved.stl");
  window.open(scratch / "job.arcmend");
  settle();
  EXPECT_THAT(text_of("message"), StartsWith("part.stl was not opened."));
  answering(scratch / "moved.stl", [&] { click("remedy"); });
  settle();
  EXPECT_EQ(job().scan.filename(), "moved.stl");
  EXPECT_FALSE(find("banner").isVisible());
  press(Qt::Key_S, Qt::ControlModifier);

  scratch.write("moved.stl", plate_for(Sample::Plate));
  window.open(scratch / "job.arcmend");
  settle();
  EXPECT_THAT(text_of("message"), HasSubstr("has changed"));
  EXPECT_NE(MainWindow().findChild<QAbstractButton*>("recent"), nullptr);
}

TEST_F(Window, OpensADroppedScan) {
  QMimeData files;
  files.setUrls({QUrl::fromLocalFile(qt_text_of(scratch.write("dropped.stl", dished_plate())))});
  QDragEnterEvent enter(QPoint(600, 300), Qt::CopyAction, &files, Qt::LeftButton, {});
  QDropEvent drop({600, 300}, Qt::CopyAction, &files, Qt::LeftButton, {});
  QApplication::sendEvent(&window, &enter);
  QApplication::sendEvent(&window, &drop);
  ASSERT_TRUE(QTest::qWaitFor([&] { return window.session().repair() != nullptr; }, 60'000));
  EXPECT_EQ(job().scan.filename(), "dropped.stl");
}

TEST_F(Window, ChangesLanguageAndThemeWithThePlanKeptAndFitsASmallScreen) {
  open(dished_plate());
  const Repair* repair = window.session().repair().get();
  for (const auto& [language, verdict] : {std::pair("Português", "simulação"), {"Español", "simulación"}}) {
    choose(language);
    EXPECT_THAT(text_of("verdict"), HasSubstr(verdict));
    for (const Step step : all_steps_in_order) {
      go_to(step);
      EXPECT_LE(window.minimumSizeHint().width(), 1366) << language;
      EXPECT_LE(window.minimumSizeHint().height(), 700) << language;
    }
  }
  go_to(Step::Plan);
  choose("Oscuro");
  EXPECT_LT(window.grab().toImage().pixelColor(600, 4).lightness(), 80);
  EXPECT_EQ(window.session().repair().get(), repair);
  EXPECT_GT(orange_pixels(), 500);
  type(find("allowance"), "50");
  EXPECT_THAT(text_of("message"), HasSubstr("0 a 10 mm"));
  export_to(scratch / "out");
  EXPECT_THAT(read_file(scratch / "out/report.html"), HasSubstr("Capa 1"));
}

}  // namespace
}  // namespace arcmend
