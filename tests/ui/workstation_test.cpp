#include <QCheckBox>
#include <QTableWidget>
#include <QTextBlock>
#include <QTextBrowser>
#include <QTreeWidget>
#include <QWheelEvent>

#include "io/file.h"
#include "job/settings/job_file.h"
#include "support/window.h"
#include "ui/commands/settings_dialog.h"
#include "ui/forms/problem_list.h"
#include "ui/help/manual.h"
#include "ui/help/manual_window.h"
#include "ui/model/job_store.h"
#include "ui/plots/section_plot.h"

namespace arcmend {
namespace {

using testing::AllOf;
using testing::HasSubstr;

TEST_F(Window, ADragShowsAPreviewThatCannotBeExportedAndIsUndoneAsOne) {
  open(dished_plate());
  go_to(Step::Bead);
  Session& session = window.session();
  auto& slider = find<QSlider>("current-slider");
  bool was_marked = false;
  QObject::connect(&session, &Session::preview_changed, &slider, [&] {
    if (!session.preview()) return;
    was_marked = find("preview-mark").isVisible();
    EXPECT_EQ(session.repair(), nullptr);
    EXPECT_FALSE(find("export").isEnabled());
  });
  slider.setSliderDown(true);
  for (const int current : {190, 180, 170}) slider.setValue(current);
  ASSERT_TRUE(QTest::qWaitFor(
      [&] { return session.preview() && session.preview()->settings.weld.current_a == 170; }));
  slider.setSliderDown(false);
  settle();
  EXPECT_TRUE(was_marked);
  EXPECT_FALSE(find("preview-mark").isVisible());
  EXPECT_EQ(plan().beads[0].path.current_a, 170);
  session.undo();
  EXPECT_EQ(job().plan.weld.current_a, 200);
  EXPECT_FALSE(session.history().can_undo());
  QObject::disconnect(&session, &Session::preview_changed, &slider, nullptr);
}

TEST_F(Window, TheSectionShowsTheBeadsUpToTheLayerAndAClickReadsOne) {
  open(dished_plate());
  go_to(Step::Plan);
  click("section");
  auto& plot = find<SectionPlot>();
  const auto last_layer = [&] {
    return plot.outlines().empty() ? 0 : plan().beads[plot.outlines().back().first].layer;
  };
  for (const int layer : {2, 1}) {
    find<QSlider>("layer").setValue(layer);
    ASSERT_TRUE(QTest::qWaitFor([&] { return last_layer() == layer; }));
  }
  QTest::mouseClick(&plot, Qt::LeftButton, {}, plot.outlines()[0].second.boundingRect().center().toPoint());
  EXPECT_TRUE(find("bead-card").isVisible());
  EXPECT_THAT(text_of("bead-card"),
              AllOf(HasSubstr("Layer 1, bead"), HasSubstr("200 A"), HasSubstr("PA"), HasSubstr("°C")));

  find<QSlider>("layer").setValue(2);
  const Bead& bead = *std::ranges::find(plan().beads, 2, &Bead::layer);
  click_on(survey().faces[0].chart->to_space(bead.path.points[1].at + Vec3{0, 0, 1}));
  EXPECT_THAT(text_of("bead-card"), HasSubstr("Layer 2, bead 1"));
  window.session().set(*find_setting("allowance"), "2");
  EXPECT_FALSE(find("bead-card").isVisible());
}

TEST_F(Window, ComparesAKeptPlanAndGoesBackToIt) {
  open(dished_plate());
  go_to(Step::Plan);
  choose("Keep this plan to compare");
  window.session().set(*find_setting("allowance"), "3");
  settle();
  const auto& table = find<QTreeWidget>("comparison");
  ASSERT_TRUE(table.isVisible());
  const QTreeWidgetItem& least = *table.findItems("Least stock (mm)", Qt::MatchExactly).at(0);
  EXPECT_LT(least.text(1).toDouble(), 3);
  EXPECT_GE(least.text(2).toDouble(), 3);
  EXPECT_EQ(text_of("comparison-changes"), "Allowance (mm): 1 → 3");
  click("comparison-back");
  EXPECT_EQ(job().plan.allowance, 1);
  click("comparison-close");
  EXPECT_FALSE(table.isVisible());
}

TEST_F(Window, ShowsInchesAndTakesEitherUnit) {
  open(dished_plate());
  go_to(Step::Bead);
  type(find("allowance"), "0.06in");
  EXPECT_EQ(job().plan.allowance, 1.52);
  choose("in, in/min, °F");
  EXPECT_EQ(find("allowance").property("text").toString(), "0.06");
  type(find("speed"), "18");
  type(find("allowance"), "2 mm");
  settle();
  EXPECT_NEAR(job().plan.weld.speed_m_min, 0.457, 0.005);
  EXPECT_EQ(job().plan.allowance, 2);
  const QRegularExpression metric(R"(\d (mm|cm|°C|m/min|kg|kJ/mm)|\((mm|m/min|°C)\))");
  for (const char* label : {"figures", "bead-size", "checklist", "part-summary", "problems"})
    EXPECT_FALSE(find<QLabel>(label).text().contains(metric)) << text_of(label);
  export_to(scratch / "out");
  EXPECT_THAT(read_file(scratch / "out/report.html"), HasSubstr("Speed (in/min)"));
  EXPECT_EQ(job_for(scratch / "out/job.arcmend").plan.allowance, 2);
}

TEST_F(Window, AllSettingsSearchesMarksAndResets) {
  window.session().set(*find_setting("travel-speed"), "7");
  choose("&All settings…");
  auto& dialog = find<SettingsDialog>();
  const auto shows = [&](const char* name) {
    const auto* widget = dialog.findChild<QWidget*>(name);
    return widget != nullptr && widget->isVisible();
  };
  find<QLineEdit>("settings-search").setText("INTERPASS greatest");
  EXPECT_TRUE(shows("max-interpass"));
  EXPECT_FALSE(shows("reset-max-interpass") || shows("preheat") || shows("units"));
  find<QLineEdit>("settings-search").clear();
  window.session().set(*find_setting("max-interpass"), "200");
  click("only-changed");
  EXPECT_TRUE(shows("max-interpass"));
  click("reset-max-interpass");
  click("only-changed");
  click("only-changed");
  EXPECT_TRUE(shows("travel-speed"));
  EXPECT_FALSE(shows("max-interpass"));
  click("reset-travel-speed");
  EXPECT_EQ(job(), Job{});
}

TEST_F(Window, ANewWindowStartsFromTheShopProfile) {
  for (const auto& [key, value] : {std::pair("robot", "m10ia"), {"cell-price", "60"}, {"allowance", "2"}})
    window.session().set(*find_setting(key), value);
  choose("Keep this cell, wire, procedure and prices");
  const Job next = MainWindow().session().job();
  EXPECT_EQ(next.cell.robot, "m10ia");
  EXPECT_EQ(next.costs.cell_price_per_hour, 60);
  EXPECT_EQ(next.plan.allowance, 1);
  choose("Forget it");
  EXPECT_EQ(MainWindow().session().job(), Job{});
}

TEST_F(Window, F1OpensTheManualAtTheStepAndAProblemLinksToItsRemedy) {
  open(recipe_for(Sample::NarrowCrack));
  go_to(Step::Robot);
  press(Qt::Key_F1);
  EXPECT_EQ(find<QTextBrowser>("manual-page").textCursor().block().text(), "6. Robot");
  EXPECT_THAT(text_of("problems"), HasSubstr("0/settings"));
  Q_EMIT find<ProblemList>("problems").linkActivated("0/manual");
  EXPECT_THAT(find<QTextBrowser>("manual-page").toPlainText().toStdString(), HasSubstr("too-narrow"));
  Q_EMIT find<ProblemList>("problems").linkActivated("0/settings");
  EXPECT_TRUE(find<SettingsDialog>().findChild<QWidget*>("prepare")->isVisible());
}

TEST(Manual, EveryLinkLeadsToAPageAndAHeadingThatAreBuiltIn) {
  const auto exists = [](const QUrl& place) {
    const auto page =
        std::ranges::find(manual_pages(), place.adjusted(QUrl::RemoveFragment), &ManualPage::address);
    return page != manual_pages().end() &&
           (!place.hasFragment() || std::ranges::any_of(page->markdown.split('\n'), [&](const QString& line) {
             return line.startsWith('#') && anchor_of(line.section(' ', 1)) == place.fragment();
           }));
  };
  for (const Step step : all_steps_in_order) EXPECT_TRUE(exists(manual_place_of(step)));
  const QRegularExpression link(R"(\]\(((?:docs/)?[\w-]+\.md(?:#[\w-]+)?|#[\w-]+)\))");
  for (const ManualPage& page : manual_pages()) {
    for (const QRegularExpressionMatch& match : link.globalMatch(page.markdown))
      EXPECT_TRUE(exists(page.address.resolved(QUrl(match.captured(1)))))
          << page.title.toStdString() << ": " << match.captured(1).toStdString();
  }
}

TEST_F(Window, FieldsStayStillAndKeepAnEntryWhileItPlans) {
  open(dished_plate());
  go_to(Step::Robot);
  find<QAbstractButton>("more-6").click();
  QWidget& first = find("neck");
  QWidget& second = find("holder");
  first.setFocus();
  QTest::qWait(100);
  const QPoint place = second.mapTo(&window, QPoint());
  type(first, "24");
  second.setFocus();
  QTest::keyClick(&second, Qt::Key_A, Qt::ControlModifier);
  QTest::keyClicks(&second, "5");
  QTest::qWait(100);
  EXPECT_EQ(second.mapTo(&window, QPoint()), place);
  window.session().set(*find_setting("gas-price"), "3");
  settle();
  QTest::qWait(100);
  EXPECT_EQ(second.mapTo(&window, QPoint()), place);
  QTest::keyClicks(&second, "8\r");
  EXPECT_EQ(job().cell.holder_diameter, 58);
}

TEST_F(Window, ARowOfAnotherWireDoesNotBendTheFitInUse) {
  open(dished_plate());
  const auto width = [&] { return window.session().bead().value().model.shape({200, 0.5}).width; };
  const double before = width();
  auto& sheet = find<QTableWidget>("sheet");
  const auto add_row = [&](const QStringList& cells) {
    find<QAbstractButton>("table-add").click();
    for (int k = 0; k < cells.size(); ++k) {
      sheet.setCurrentCell(sheet.rowCount() - 1, k);
      sheet.currentItem()->setText(cells[k]);
    }
  };
  add_row({"200", "24", "0.5", "8", "2.5", "", "ER316L"});
  EXPECT_NEAR(width(), before, 1e-6);
  add_row({"160", "22", "0.5", "7", "2.1", "", "ER316L"});
  add_row({"180", "23", "0.5", "7.5", "2.3", "", "ER316L"});
  EXPECT_NEAR(width(), before, 1e-6);
  auto& wires = find<QComboBox>("table-wire");
  ASSERT_EQ(wires.count(), 2);
  Q_EMIT wires.textActivated(wires.itemText(1));
  EXPECT_NEAR(width(), 8, 0.01);
}

TEST_F(Window, ASliderJumpsToAClickAndATouchpadZoomsSmoothly) {
  open(dished_plate());
  auto& view = find<PartView>();
  const double before = view.pixels_per_mm();
  QWheelEvent touch({200, 200}, {}, {}, {0, 12}, Qt::NoButton, {}, Qt::NoScrollPhase, false);
  QApplication::sendEvent(&view, &touch);
  EXPECT_NEAR(view.pixels_per_mm() / before, 1.019, 0.002);
  go_to(Step::Robot);
  auto& slider = find<QSlider>("time");
  QTest::mouseClick(&slider, Qt::LeftButton, {}, {slider.width() * 6 / 10, slider.height() / 2});
  EXPECT_NEAR(1.0 * slider.value() / slider.maximum(), 0.6, 0.02);
}

TEST_F(Window, ErasedWearIsHatchedAndATaughtBeadShowsUnderEveryLayer) {
  const PlateRecipe plate = dished_plate();
  open(plate);
  draw("tool-erase", plate, {{-20, -2, 0}, {26, -2, 0}});
  auto& view = find<PartView>();
  const QImage picture = view.grabFramebuffer();
  Range lightness{255, 0};
  for (int k = -20; k <= 20; ++k)
    lightness = lightness.with(
        picture.pixelColor(view.position_of(plate.pose.to_parent({3 + 0.2 * k, -2, -5})).toPoint())
            .lightness());
  EXPECT_GT(lightness.high - lightness.low, 40);

  go_to(Step::Plan);
  const int before = pixels_of_hue(174, 178);
  window.session().edit([&](Job& job) {
    job.plan.taught.push_back(
        {TaughtShape::Line, {plate.pose.to_parent({-20, 26, 0}), plate.pose.to_parent({20, 26, 0})}});
  });
  settle();
  find<QSlider>("layer").setValue(plan().beads.front().damage == DamageId::None ? plan().layer_count() : 1);
  EXPECT_GT(pixels_of_hue(174, 178), before + 200);
}

TEST_F(Window, SkinAndCoreShowTheSettingInForce) {
  open(dished_plate());
  window.session().set(*find_setting("skin-core"), "true");
  window.session().set(*find_setting("skin-current"), "150");
  EXPECT_EQ(find("current").property("text").toString(), "150");
  EXPECT_FALSE(find("current-slider").isEnabled());
}

TEST_F(Window, ARecoveredJobKeepsItsName) {
  const std::filesystem::path file = scratch / "roller.arcmend";
  save_job({.scan = scratch.write("part.stl", dished_plate())}, file);
  const std::filesystem::path copy = scratch / "copy.arcmend";
  save_job({.scan = scratch / "part.stl", .plan = {.allowance = 2}}, copy);
  QSettings().setValue("recovery/copy", qt_text_of(file));
  find<JobStore>().recover(copy);
  settle();
  EXPECT_EQ(window.session().file(), file);
  EXPECT_TRUE(window.session().is_modified());
  EXPECT_EQ(job().plan.allowance, 2);
}

}  // namespace
}  // namespace arcmend
