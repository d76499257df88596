#include <QTableWidget>
#include <QTreeWidget>

#include "io/file.h"
#include "job/settings/job_file.h"
#include "support/window.h"
#include "ui/plots/weave_plot.h"

namespace arcmend {
namespace {

using testing::HasSubstr;

TEST_F(Window, WeavesACycleThatTheEngineerDraws) {
  open(dished_plate());
  go_to(Step::Bead);
  QTest::keyClick(find("steps").findChild<QWidget*>("weave"), Qt::Key_End);
  QTest::qWait(100);
  auto& plot = find<WeavePlot>();
  ASSERT_TRUE(plot.isVisible());
  EXPECT_THAT(text_of("weave-figures"), HasSubstr("2.08 Hz"));
  QTest::mousePress(&plot, Qt::LeftButton, {}, plot.position_of({0.75, -1}).toPoint());
  QTest::mouseMove(&plot, plot.position_of({0.6, -0.5}).toPoint());
  QTest::mouseRelease(&plot, Qt::LeftButton);
  EXPECT_LT(distance(job().plan.weave.custom[2].to, Vec2{0.6, -0.5}), 0.02);
  find<QTableWidget>("weave-edges").item(1, 3)->setText("on5@0 off5@1");
  QTest::qWait(50);
  settle();
  export_to(scratch / "out");
  EXPECT_THAT(read_file(scratch / "out/Repair.csr"),
              testing::AllOf(HasSubstr("OUT, o1#(5:), ON"), HasSubstr("REM, Seam speed")));
}

TEST_F(Window, TeachesAPadThenCorrectsAndDeletesItsBeads) {
  const PlateRecipe plate = plate_for(Sample::Sound);
  open(plate);
  go_to(Step::Plan);
  click("start-teach");
  QTest::qWait(100);
  for (const Vec3 point : {Vec3{-30, 0, 0}, Vec3{30, 0, 0}}) click_on(plate.pose.to_parent(point));
  type(find("teach-passes"), "3");
  type(find("teach-pitch"), "10,5");
  click("teach-apply");
  settle();
  EXPECT_EQ(status_of(Step::Plan), "Taught beads only, 0.4 min of arc");
  EXPECT_GT(orange_pixels(), 300);

  click("start-edit");
  QTest::qWait(100);
  click_on(plate.pose.to_parent({0, 10.5, 0}));
  EXPECT_THAT(text_of("edit-hint"), HasSubstr("bead 2"));
  type(find("correct-left"), "2");
  click("edit-correct");
  settle();
  EXPECT_NEAR(plate.pose.to_local(window.session().repair()->toolpath.operations[1].moves.back().to).y, 12.5,
              0.6);
  click_on(plate.pose.to_parent({0, 0, 0}));
  click("edit-delete");
  settle();
  EXPECT_EQ(plan().beads.size(), 2);
  export_to(scratch / "out");
  const Job saved = job_for(scratch / "out/job.arcmend");
  EXPECT_EQ(plan_job(saved, open_part(saved).survey).plan.beads, plan().beads);
  press(Qt::Key_Z, Qt::ControlModifier);
  EXPECT_EQ(plan().beads.size(), 3);
}

TEST_F(Window, BuildsASolidWithSkinAndCoreAndComparesThem) {
  answering(scratch.write("boss.stl", TurnedRecipe{.profile = {{0, 0}, {22, 0}, {22, 14}, {0, 14}}}),
            [&] { choose("Build a solid on a plate…"); });
  settle();
  EXPECT_EQ(status_of(Step::Part), "A solid to build on a plate");
  go_to(Step::Bead);
  click(*find("steps").findChild<QWidget*>("skin-core"));
  settle();
  EXPECT_EQ(text_of("verdict"), "Passes in simulation, with 1 warning") << "beads climb the boss's shoulder";
  const QTreeWidgetItem* time = find<QTreeWidget>("skin-comparison").topLevelItem(0);
  ASSERT_NE(time, nullptr);
  EXPECT_LT(time->text(1).toDouble(), 0.9 * time->text(2).toDouble());
}

}  // namespace
}  // namespace arcmend
