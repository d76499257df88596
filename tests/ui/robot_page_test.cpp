#include <QTableWidget>

#include "io/file.h"
#include "job/settings/job_file.h"
#include "support/window.h"
#include "ui/views/player_bar.h"

namespace arcmend {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

class RobotWindow : public Window {
 protected:
  void show_robot() {
    QTest::keyClick(&window, Qt::Key_F7);
    ASSERT_TRUE(QTest::qWaitFor([&] { return find<RenderWidget>("cell-view").isValid(); }));
  }
  int metal_pixels() { return pixels_of_hue(28, 36, "cell-view"); }
};

TEST_F(RobotWindow, PlaysPausesAndScrubsAsTheMetalAppears) {
  open(plate_for(Sample::Plate));
  show_robot();
  click("close-up");
  EXPECT_EQ(text_of("moment"), "Layer 1, bead 1, point 1: travelling");
  EXPECT_THAT(text_of("placement"), StartsWith("Only proposed"));
  EXPECT_GT(pixels_of_hue(205, 220, "cell-view"), 1000) << "paths with a wide margin";
  const int bare = metal_pixels();
  click("play");
  ASSERT_TRUE(QTest::qWaitFor([&] { return find<QSlider>("time").value() > 30; }));
  click("play");
  const int paused = find<QSlider>("time").value();
  QTest::qWait(200);
  EXPECT_EQ(find<QSlider>("time").value(), paused);
  QTest::keyClick(&find("time"), Qt::Key_End);
  EXPECT_GT(metal_pixels(), bare + 5000);
  QTest::mouseClick(&find("joint-plot"), Qt::LeftButton, {}, {2, 50});
  EXPECT_EQ(metal_pixels(), bare);
}

TEST_F(RobotWindow, ShowsTheReachAndLetsThePartBeDragged) {
  open(dished_plate());
  window.session().set(*find_setting("place"), "800,400,300");
  settle();
  show_robot();
  const int before = pixels_of_hue(205, 220, "cell-view");
  click("arrange");
  EXPECT_TRUE(QTest::qWaitFor([&] { return pixels_of_hue(205, 220, "cell-view") > before + 5000; }, 20'000));
  auto& view = find<RenderWidget>("cell-view");
  QPoint grip;
  const auto miss = [&](QPoint pixel) { return view.ray_at(pixel).meridian_of({800, 400, 300}).x; };
  for (int y = 0; y < view.height(); y += 2) {
    for (int x = 0; x < view.width(); x += 2) grip = miss({x, y}) < miss(grip) ? QPoint(x, y) : grip;
  }
  QTest::mousePress(&view, Qt::LeftButton, {}, grip);
  QTest::mouseMove(&view, grip + QPoint(300, 0));
  EXPECT_THAT(text_of("moment"), HasSubstr("out of reach"));
  QTest::mouseMove(&view, grip - QPoint(20, 0));
  EXPECT_THAT(text_of("moment"), HasSubstr(": in reach"));
  QTest::mouseRelease(&view, Qt::LeftButton, {}, grip - QPoint(20, 0));
  settle();
  const Vec3 place = job().placement.place.value_or(Vec3{});
  EXPECT_NEAR(place.z, 300, 1e-6);
  EXPECT_THAT(distance(place, {800, 400, 300}), testing::AllOf(testing::Gt(20), testing::Lt(200)));
  EXPECT_TRUE(window.session().repair()->passes());
}

TEST_F(RobotWindow, GoesToAClickedProblem) {
  open(plate_with_slot());
  Q_EMIT find<QLabel>("problems").linkActivated("0");
  EXPECT_TRUE(find("cell-view").isVisible());
  const Repair& repair = *window.session().repair();
  EXPECT_LT(distance(repair.motion.at(find<PlayerBar>().seconds()).tool.origin,
                     repair.problems[0].place.value_or(Vec3{})),
            5);
  EXPECT_GT(find<PlayerBar>().seconds(), 0);
}

TEST_F(RobotWindow, ResumesFromTheBeadOnShow) {
  open(dished_plate());
  show_robot();
  QTest::keyClick(&find("time"), Qt::Key_End);
  click("resume");
  settle();
  EXPECT_EQ(window.session().repair()->toolpath.operations.size(), 1);
  EXPECT_EQ(status_of(Step::Export), "Only the rest of the job is exported");
  type(find("current"), "150");
  EXPECT_THAT(text_of("message"), HasSubstr("already welded"));
  EXPECT_THAT(text_of("message"), HasSubstr("Current"));
  EXPECT_EQ(job().plan.weld.current_a, 200);
  window.session().set(*find_setting("max-commands"), "100");
  EXPECT_THAT(text_of("message"), HasSubstr("Commands a program"));
  EXPECT_EQ(job().csr.max_commands, CsrSettings{}.max_commands);
  click("resume");
  settle();
  EXPECT_EQ(window.session().repair()->toolpath.operations.size(), plan().beads.size());
}

TEST_F(RobotWindow, LocatesThePartFromClickedPoints) {
  const PlateRecipe plate = plate_for(Sample::Plate);
  open(plate);
  show_robot();
  click("locate");
  QTest::qWait(100);
  auto& table = find<QTableWidget>("touches");
  for (const Vec3 point : {Vec3{-70, -55, 0}, Vec3{70, -55, 0}, Vec3{70, 55, 0}}) {
    click_on(plate.pose.to_parent(point));
    ASSERT_GT(table.rowCount(), 0);
    const Vec3 picked = plate.pose.to_local({table.item(table.rowCount() - 1, 0)->text().toDouble(),
                                             table.item(table.rowCount() - 1, 1)->text().toDouble(),
                                             table.item(table.rowCount() - 1, 2)->text().toDouble()});
    int column = 3;
    for (const double reading : {800 + picked.x, 400 + picked.y, 200 + picked.z})
      table.item(table.rowCount() - 1, column++)->setText(figure(reading, 3).replace('.', ','));
  }

  settle();
  const QString first_reading = table.item(0, 3)->text();
  table.item(0, 3)->setText("");
  EXPECT_FALSE(find("export").isEnabled()) << "what is typed is not what was planned";
  table.item(0, 3)->setText(first_reading);
  settle();
  EXPECT_TRUE(find("export").isEnabled());
  EXPECT_EQ(text_of("locate-result"), "The part is located by 3 touches, with a residual of 0 mm.");
  EXPECT_LT(distance(window.session().repair()->toolpath.setup.part_to_robot.to_parent(plate.pose.origin),
                     Vec3{800, 400, 200}),
            0.01);
}

TEST_F(RobotWindow, ChecksAProgramWithAndWithoutItsScan) {
  open(dished_plate());
  export_to(scratch / "out");
  MainWindow other;
  other.open(scratch / "out/Repair.csr");
  ASSERT_TRUE(QTest::qWaitFor([&] { return other.session().repair() != nullptr; }, 60'000));
  EXPECT_THAT(other.findChild<QLabel*>("figures")->text().toStdString(),
              testing::AllOf(HasSubstr("poses"), testing::Not(HasSubstr("Stock"))));

  window.open(scratch / "out/Repair.csr");
  settle();
  EXPECT_TRUE(find("cell-view").isVisible());
  EXPECT_THAT(text_of("figures"), testing::AllOf(HasSubstr("poses"), HasSubstr("Stock")));
  EXPECT_FALSE(find("export").isEnabled());
  window.open(scratch.write("bad.csr", "nothing"));
  settle();
  EXPECT_THAT(text_of("message"), HasSubstr("not a usable CSR"));
  EXPECT_THAT(text_of("program"), HasSubstr("Repair.csr"));
  click("close-program");
  settle();
  EXPECT_TRUE(find("export").isEnabled());
}

TEST_F(RobotWindow, TakesAnotherRobotAndASavedCell) {
  open(dished_plate());
  show_robot();
  const int yellow = pixels_of_hue(42, 60, "cell-view");
  QTest::keyClick(&find("robot"), Qt::Key_Down);
  settle();
  EXPECT_GT(pixels_of_hue(42, 60, "cell-view"), yellow + 5000);
  save_cell({.cell = {.robot = "none"}}, scratch / "shop.arccell");
  window.open(scratch / "shop.arccell");
  settle();
  EXPECT_EQ(find<QComboBox>("robot").currentText(), "None");
  EXPECT_FALSE(find("joint-plot").isVisible());
}

TEST_F(RobotWindow, ResumesFromTheExportedPlan) {
  const auto resume_codes = [&] {
    window.session().set(*find_setting("from-layer"), "2");
    settle();
    return window.session().repair() ? codes_of(window.session().repair()->problems)
                                     : std::vector<std::string>{};
  };
  open(dished_plate());
  EXPECT_THAT(resume_codes(), testing::Contains("plan-unconfirmed"));
  press(Qt::Key_Z, Qt::ControlModifier);
  export_to(scratch / "out");
  EXPECT_FALSE(window.session().is_modified());
  EXPECT_THAT(resume_codes(), testing::Contains("plan-kept"));
  press(Qt::Key_Z, Qt::ControlModifier);

  window.session().set(*find_setting("current"), "180");
  EXPECT_THAT(resume_codes(), testing::IsEmpty());
  EXPECT_THAT(text_of("message"), HasSubstr("Current was \"200\""));
  window.session().set(*find_setting("current"), "200");
  EXPECT_THAT(resume_codes(), testing::Contains("plan-kept"));
}

}  // namespace
}  // namespace arcmend
