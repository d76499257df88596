#include <QComboBox>
#include <QSlider>
#include <QTabWidget>

#include "io/file.h"
#include "support/window.h"

namespace arcmend {
namespace {

using testing::AllOf;
using testing::HasSubstr;

TEST_F(Window, MapsTheWorstCaseAndTheTemperatureAndSavesTheSheetAsPdf) {
  open(dished_plate());
  go_to(Step::Plan);
  auto& showing = find<QComboBox>("showing");
  showing.setCurrentIndex(static_cast<int>(Showing::WorstCase));
  EXPECT_THAT(text_of("layer-caption"), HasSubstr("10% less metal"));
  EXPECT_GT(orange_pixels(), 1000);
  showing.setCurrentIndex(static_cast<int>(Showing::Temperature));
  const QImage last = find<RenderWidget>("view").grabFramebuffer();
  find<QSlider>("layer").setValue(1);
  EXPECT_THAT(text_of("layer-caption"), HasSubstr("after layer 1"));
  EXPECT_NE(find<RenderWidget>("view").grabFramebuffer(), last);
  go_to(Step::Export);
  EXPECT_THAT(text_of("checklist"),
              AllOf(HasSubstr("It cleans up with 10% less metal"), HasSubstr("assumed to be mild")));
  answering(scratch / "sheet.pdf", [&] { click("save-pdf"); });
  EXPECT_THAT(read_file(scratch / "sheet.pdf"),
              AllOf(testing::StartsWith("%PDF"), HasSubstr("/Image"), testing::EndsWith("%%EOF\n")));
}

TEST_F(Window, FailsAWireThatDoesNotSuitAndTakesAnOwnSetting) {
  open(dished_plate());
  go_to(Step::Bead);
  window.session().set(*find_setting("base-steel"), "316l");
  settle();
  EXPECT_THAT(status_of(Step::Bead), HasSubstr("does not suit"));
  auto& tabs = find<QTabWidget>("bead-tabs");
  tabs.setCurrentIndex(2);
  for (const auto& [key, text] : {std::pair("wire-diameter", "1,2"),
                                  {"wire-feed", "7"},
                                  {"bead-width", "9"},
                                  {"bead-height", "2,5"},
                                  {"wire", "ER316L"}})
    type(*tabs.findChild<QWidget*>(key), text);
  QTest::qWait(50);
  settle();
  ASSERT_NE(window.session().repair(), nullptr);
  EXPECT_TRUE(window.session().repair()->passes());
  EXPECT_THAT(text_of("bead-size"), HasSubstr("from the wire feed"));
  EXPECT_FALSE(find<QLabel>("schaeffler").pixmap().isNull());
}

}  // namespace
}  // namespace arcmend
