#include <QTreeWidget>

#include "io/file.h"
#include "support/parts.h"
#include "support/window.h"

namespace arcmend {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

TEST_F(Window, PlansAndExportsTheFinishingCut) {
  open(dished_plate());
  go_to(Step::Finish);
  settle();
  EXPECT_THAT(status_of(Step::Finish), StartsWith("Scallop 0.01"));
  EXPECT_LT(blue_pixels(), 50) << "the damage is gone";
  QTest::keyClick(&find("aftercare-showing"), Qt::Key_Down);
  EXPECT_GT(pixels_of_hue(290, 330), 2000) << "the spiral";
  type(find("tool-diameter"), "6");
  EXPECT_FALSE(find("finish-export").isEnabled());
  settle();
  answering(scratch / "out", [&] { click("finish-export"); });
  EXPECT_THAT(read_file(scratch / "out/finish.ngc"),
              testing::AllOf(HasSubstr("Tool 1: 6 mm ball"), HasSubstr("Work zero")));
}

TEST_F(Window, InspectsALaterScanAndPlansWhatIsMissing) {
  const PlateRecipe plate = plate_for(Sample::Plate);
  open(plate);
  go_to(Step::Inspect);
  const auto later =
      scratch.write("welded.stl", as_welded(plate, survey(), *window.session().repair(), 0.85));
  answering(later, [&] { click(*find("rescan").findChild<QPushButton*>()); });
  settle();
  EXPECT_THAT(text_of("inspect-figures"), HasSubstr("85% of the prediction"));
  EXPECT_THAT(status_of(Step::Inspect), HasSubstr("is missing"));
  QTest::keyClick(&find("aftercare-showing"), Qt::Key_Down);
  EXPECT_GT(blue_pixels(), 2000) << "lower than predicted";
  const double whole = window.session().repair()->estimate.arc_s;
  click("inspect-correct");
  settle();
  EXPECT_NEAR(job().bead.metal_ratio, 0.85, 0.01);
  EXPECT_THAT(status_of(Step::Bead), HasSubstr("×0.8"));
  EXPECT_THAT(text_of("verdict"), StartsWith("Passes"));
  EXPECT_LT(window.session().repair()->estimate.arc_s, 0.7 * whole);
  press(Qt::Key_Z, Qt::ControlModifier);
  EXPECT_EQ(window.session().repair()->estimate.arc_s, whole);
}

TEST_F(Window, OffersNoCorrectionFromAWrongScanAndRemembersTheExport) {
  open(plate_for(Sample::Plate));
  EXPECT_THAT(text_of("part-summary"), HasSubstr("160 × 130 × 25 mm"));
  export_to(scratch / "out");
  go_to(Step::Inspect);
  answering(job().scan, [&] { click(*find("rescan").findChild<QPushButton*>()); });
  settle();
  EXPECT_THAT(text_of("inspect-figures"), HasSubstr("0% of the prediction"));
  EXPECT_TRUE(find("inspect-top-up").isVisible());
  EXPECT_FALSE(find("inspect-correct").isVisible());
  EXPECT_EQ(status_of(Step::Export), "Exported to out");
}

TEST_F(Window, TakesAWornGearFromItsScanToAProgram) {
  click("open-gear");
  auto& dialog = find<QDialog>();
  for (const auto& [key, value] : {std::pair("module", "20"), {"face-width", "70"}, {"bore", "120"}})
    type(*dialog.findChild<QWidget*>(key), value);
  EXPECT_THAT(text_of("gear-sizes"), HasSubstr("tip 400.000"));
  answering(scratch.write("gear.stl", recipe_for(Sample::Gear)), [&] { click("gear-scan"); });
  settle();
  EXPECT_EQ(find<QTreeWidget>("tooth-figures").topLevelItemCount(), 18);
  EXPECT_NEAR(std::ranges::max(survey().teeth, {}, &ToothMetrics::greatest_wear).greatest_wear(), 2.5, 0.1);
  click("close");
  EXPECT_THAT(text_of("verdict"), StartsWith("Passes"));
  export_to(scratch / "out");
  EXPECT_THAT(read_file(scratch / "out/Repair.csr"),
              testing::AllOf(HasSubstr("damage 1"), HasSubstr("damage 2")));
}

}  // namespace
}  // namespace arcmend
