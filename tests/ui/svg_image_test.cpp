#include "ui/common/svg_image.h"

#include <gmock/gmock.h>

#include <QDir>
#include <QRegularExpression>

#include "ui/common/svg_path.h"

namespace arcmend {
namespace {

TEST(SvgImage, PathsAreReadInTheirShortestSpelling) {
  EXPECT_THAT(svg_numbers("2-6.5.5 1,3"), testing::ElementsAre(2, -6.5, 0.5, 1, 3));
  EXPECT_EQ(svg_path("M1 2 5 2v4h-4zm1 1l1 1"), svg_path("M1 2L5 2V6H1ZM2 3L3 4"));
  EXPECT_EQ(svg_path("M1 1c1 0 2 1 2 2 0 1 1 2 2 2q1 0 1 1"),
            svg_path("M1 1C2 1 3 2 3 3C3 4 4 5 5 5Q6 5 6 6"));
}

TEST(SvgImage, GroupsHandOnTheirColoursAndHolesStayOpen) {
  const QImage image = svg_image(
      R"(<svg viewBox="0 0 30 10"><g fill="#f00"><path d="M0 0h10v10H0zM3 3h4v4H3z" fill-rule="evenodd"/></g>)"
      R"(<circle cx="15" cy="5" r="4"/><text x="30" y="9" text-anchor="end" font-size="6" fill="#00f">&lt;H</text></svg>)",
      300);
  ASSERT_EQ(image.size(), QSize(300, 100));
  EXPECT_EQ(image.pixelColor(10, 10), Qt::red);
  EXPECT_EQ(image.pixelColor(50, 50), Qt::white);
  EXPECT_EQ(image.pixelColor(150, 50), Qt::black);
  int blue = 0;
  for (int x = 0; x < 300; ++x) blue += image.pixelColor(x, 70) == Qt::blue ? 1 : 0;
  EXPECT_GT(blue, 10);
}

TEST(SvgImage, TheIconsUseOnlyCommandsThatAreDrawn) {
  const QFileInfoList icons = QDir(":/").entryInfoList({"*.svg"});
  EXPECT_FALSE(icons.empty());
  for (const QFileInfo& icon : icons) {
    QFile file(icon.filePath());
    ASSERT_TRUE(file.open(QFile::ReadOnly));
    EXPECT_FALSE(QString(file.readAll()).contains(QRegularExpression(R"( d="[^"]*[AaSsTt])")))
        << icon.fileName().toStdString();
    EXPECT_FALSE(svg_icon(icon.baseName(), 32).isNull());
  }
}

}  // namespace
}  // namespace arcmend
