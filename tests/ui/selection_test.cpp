#include "geometry/mesh/surfels.h"
#include "io/readers/stl.h"
#include "job/settings/job_file.h"
#include "scan/selection/divided_scan.h"
#include "support/window.h"

namespace arcmend {
namespace {

using testing::HasSubstr;
using testing::Not;

class Picking : public Window {
 protected:
  void open_mesh(const Mesh& mesh) {
    window.open(scratch.write("scan.stl", binary_stl(mesh)));
    settle();
  }
  void start() {
    go_to(Step::Part);
    click("start-selection");
    click("look-1");
  }
  void draw_on_plate(const char* tool, const std::vector<Vec3>& points) {
    draw(tool, plate, points, "selection-glass");
  }
  double set_aside_mm2() { return area_of(window.session().part()->set_aside); }

  PlateRecipe plate{.size = {140, 70},
                    .loss = [](Vec2 p) { return dish({std::abs(p.x), p.y}, {35, 0}, 12, 3); },
                    .spacing = 1,
                    .noise = 0.02};
};

TEST_F(Picking, CropsByBoxAndLassoUndoesAndSaves) {
  open(plate);
  start();
  draw_on_plate("select-box", {{0, -38, 0}, {73, 38, 0}});
  EXPECT_EQ(survey().damages.size(), 1);
  EXPECT_NEAR(set_aside_mm2(), 70 * 70, 100);
  EXPECT_THAT(text_of("problems-1"), HasSubstr("not examined"));
  EXPECT_THAT(text_of("checklist"), HasSubstr("Only the picked part"));
  find<QComboBox>("crop-action").setCurrentIndex(1);
  draw_on_plate("select-lasso", {{35, -20, 0}, {55, -20, 0}, {55, 20, 0}, {35, 20, 0}});
  EXPECT_NEAR(set_aside_mm2(), 70 * 70 + 20 * 40, 150);
  EXPECT_THAT(status_of(Step::Part), HasSubstr("cuts through damage 1"));
  press(Qt::Key_Z, Qt::ControlModifier);
  EXPECT_EQ(status_of(Step::Export), "Ready to export");
  EXPECT_TRUE(parse_job(job_text(job(), scratch / ""), scratch / "a.arcmend").selection == job().selection);
  click("selection-clear");
  settle();
  EXPECT_EQ(survey().damages.size(), 2);
  press(Qt::Key_Z, Qt::ControlModifier);
  open(dished_plate(), "other.stl");
  EXPECT_TRUE(job().selection == Selection{});
}

TEST_F(Picking, PicksABodyAddsAnotherAndMarksSoundMetal) {
  open_mesh(joined(scan_of(plate), placed(scan_of(PlateRecipe{.size = {60, 40}}), {{0, 70, 0}})));
  start();
  click("select-body");
  click_on({0, 0, 0});
  settle();
  EXPECT_NEAR(set_aside_mm2(), 60 * 40, 100);
  click_on({0, 70, 0});
  settle();
  EXPECT_EQ(set_aside_mm2(), 0);
  EXPECT_THAT(text_of("selection-hint"), HasSubstr("no other body"));
  press(Qt::Key_Z, Qt::ControlModifier);
  EXPECT_EQ(pixels_of_hue(120, 160), 0);
  draw_on_plate("select-sound", {{0, -20, 0}, {0, 20, 0}});
  EXPECT_EQ(job().survey.sound.size(), 1);
  EXPECT_GT(pixels_of_hue(120, 160), 500);
  EXPECT_EQ(survey().damages.size(), 2);
}

TEST_F(Picking, ShowsAScanThatFitsNoShapeSoThatItCanBeCropped) {
  const PlateRecipe rubble{
      .size = {300, 200},
      .loss = [](Vec2 p) { return 9 * std::sin(p.x / 5) * std::sin(p.y / 4 + p.x / 23); },
      .spacing = 2,
      .pose = {{0, 150, 0}}};
  open_mesh(joined(scan_of(plate), scan_of(rubble)));
  ASSERT_THAT(text_of("message"), HasSubstr("was not opened"));
  const int width = window.width();
  click(*window.findChildren<QPushButton*>("remedy").back());
  settle();
  EXPECT_EQ(window.width(), width);
  EXPECT_THAT(status_of(Step::Damage), HasSubstr("Not examined"));
  EXPECT_FALSE(find("export").isEnabled());
  click("look-1");
  click("select-body");
  click_on({0, 0, 0});
  settle();
  EXPECT_EQ(status_of(Step::Export), "Ready to export");
  press(Qt::Key_Z, Qt::ControlModifier);
  EXPECT_FALSE(window.session().part()->is_surveyed);
  EXPECT_FALSE(find("export").isEnabled());
}

TEST_F(Picking, WeldsAHollowThatWasTakenAsNotWearInOneClick) {
  plate.loss = [](Vec2 p) { return dish(p, {}, 8, 1.1); };
  open(plate);
  EXPECT_THAT(text_of("hollow-A"), HasSubstr("marker sticker"));
  EXPECT_GT(pixels_of_hue(42, 56), 100);
  click("weld-hollow-A");
  settle();
  EXPECT_EQ(survey().damages.size(), 1);
  EXPECT_FALSE(find("not-wear").isVisible());
  EXPECT_THAT(text_of("checklist"), Not(HasSubstr("not wear")));
  press(Qt::Key_Z, Qt::ControlModifier);
  EXPECT_TRUE(survey().damages.empty());
  EXPECT_TRUE(find("not-wear").isVisible());
}

TEST_F(Picking, CutsATableOffFromTheSide) {
  plate.size = {200, 130};
  plate.camber = [](Vec2 p) { return std::abs(p.x) < 70 && std::abs(p.y) < 35 ? 0 : -20.0; };
  open(plate);
  start();
  click("look-2");
  find<QComboBox>("crop-action").setCurrentIndex(1);
  draw_on_plate("select-box", {{-104, 0, -16}, {104, 0, -30}});
  EXPECT_GT(set_aside_mm2(), 200 * 130 - 140 * 70);
  EXPECT_EQ(survey().damages.size(), 2);
  EXPECT_TRUE(survey().rejected.empty());
  EXPECT_EQ(status_of(Step::Export), "Ready to export");
}

TEST_F(Picking, ScrollingOverTheDepthSliderLeavesItAlone) {
  open(plate);
  QWheelEvent turn({5, 5}, {5, 5}, {}, {0, -120}, Qt::NoButton, {}, Qt::NoScrollPhase, false);
  QApplication::sendEvent(&find("threshold-slider"), &turn);
  settle();
  EXPECT_FALSE(job().survey.threshold);
}

}  // namespace
}  // namespace arcmend
