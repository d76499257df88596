#include <QTreeWidget>

#include "io/file.h"
#include "io/scan_file.h"
#include "prepare/preparation.h"
#include "support/blocks.h"
#include "support/window.h"

namespace arcmend {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

TEST_F(Window, OneButtonPreparesAnUndercutAndUndoTakesItBack) {
  write_mesh(scratch / "dovetail.stl", block_with({{20, 15, 0}, {25, 20, -8}}, 40));
  window.open(scratch / "dovetail.stl");
  settle();
  EXPECT_THAT(status_of(Step::Damage), HasSubstr("overhangs"));
  click("prepare-it-2");
  settle();
  EXPECT_FALSE(find("prepare-it-2").isVisible());
  EXPECT_THAT(text_of("verdict"), StartsWith("Passes"));
  EXPECT_THAT(status_of(Step::Prepare), HasSubstr("is cut away"));
  const int uncut = blue_pixels();
  go_to(Step::Prepare);
  find<QComboBox>("prepare-showing").setCurrentIndex(2);
  QTest::keyClick(&find("prepare-showing"), Qt::Key_Down);
  EXPECT_GT(pixels_of_hue(290, 330), 500) << "the path";
  EXPECT_GT(uncut, 500);
  export_to(scratch / "out");
  EXPECT_THAT(files_in(scratch / "out"),
              testing::IsSupersetOf({"prepare.ngc", "prepare.html", "prepared.stl"}));
  press(Qt::Key_Z, Qt::ControlModifier);
  EXPECT_FALSE(survey().preparation);
}

TEST_F(Window, ADrawnCrackGetsAGrooveWithItsOwnFigures) {
  const PlateRecipe plate{.size = {110, 80}, .thickness = 30, .spacing = 1.5, .noise = 0.02};
  open(plate);
  go_to(Step::Prepare);
  EXPECT_EQ(status_of(Step::Prepare), "Welded as it is");
  click("start-crack");
  for (const Vec3 point : {Vec3{-20, -5, 0}, Vec3{0, 0, 0}, Vec3{20, -3, 0}}) click_on(point);
  EXPECT_FALSE(find("crack-apply").isEnabled()) << "no depth is guessed";
  QTest::keyClicks(&find("crack-depth"), "5,5");
  click("crack-apply");
  settle();
  ASSERT_TRUE(survey().preparation);
  EXPECT_NEAR(survey().damages[0].max_depth, 6.5, 0.2);
  EXPECT_THAT(text_of("verdict"), StartsWith("Passes"));
  auto& cuts = find<QTreeWidget>("cuts");
  cuts.setCurrentItem(cuts.topLevelItem(0));
  type(find("own-wall"), "72");
  settle();
  EXPECT_EQ(survey().preparation->cuts[0].wall_deg, 72);
  EXPECT_EQ(cuts.topLevelItem(0)->text(1), "72°");
  click("start-zero");
  click_on({40, 30, 0});
  click("orient-apply");
  settle();
  EXPECT_THAT(text_of("prepare-figures"), HasSubstr("points"));
}

TEST_F(Window, TurnsAShaft) {
  open(recipe_for(Sample::Shaft));
  go_to(Step::Finish);
  QTest::keyClick(&find("process"), Qt::Key_Down);
  settle();
  EXPECT_FALSE(find("tool-diameter").isVisible());
  EXPECT_THAT(text_of("finish-figures"), HasSubstr("Feed in a turn"));
  answering(scratch / "out", [&] { click("finish-export"); });
  EXPECT_THAT(read_file(scratch / "out/finish.ngc"), HasSubstr("G18 G7"));
}

}  // namespace
}  // namespace arcmend
