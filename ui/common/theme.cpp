#include "ui/common/theme.h"

#include <QApplication>
#include <QFile>
#include <QPalette>

namespace arcmend {
namespace {

ThemeColours colours_of(Theme theme) {
  if (theme == Theme::Light) {
    return {0xf0f2f5, 0xffffff, 0xcdd3da, 0x1b2128, 0x59626d, 0x16569f,
            0x17663a, 0x8a5200, 0xa3231a, 0xdcf2e1, 0xfde2e0, 0xe0e6ed};
  }
  return {0x2a3039, 0x1d2229, 0x47505c, 0xe8ecf1, 0xa8b2be, 0x7db6f7,
          0x7fd99c, 0xf2bd62, 0xff9f96, 0x1c3f2b, 0x502522, 0x39424e};
}

ThemeColours& present_colours() {
  static ThemeColours present = colours_of(Theme::Light);
  return present;
}

QPalette palette_of(const ThemeColours& shades) {
  QPalette palette(shades.window);
  for (const auto role :
       {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
    palette.setColor(role, shades.text);
    palette.setColor(QPalette::Disabled, role, QColor(0x858e99));
  }
  palette.setColor(QPalette::Base, shades.paper);
  palette.setColor(QPalette::AlternateBase, shades.window);
  palette.setColor(QPalette::ToolTipBase, shades.paper);
  palette.setColor(QPalette::PlaceholderText, QColor(0x858e99));
  palette.setColor(QPalette::Link, shades.accent);
  palette.setColor(QPalette::Highlight, QColor(0x1a66b8));
  palette.setColor(QPalette::HighlightedText, Qt::white);
  return palette;
}

}  // namespace

const ThemeColours& theme_colours() { return present_colours(); }

void apply_theme(Theme theme) {
  const ThemeColours& shades = present_colours() = colours_of(theme);
  QFile file(":/style.qss");
  QString style = file.open(QFile::ReadOnly) ? QString::fromUtf8(file.readAll()) : QString();
  for (const auto& [name, colour] : {std::pair("@pass_ground", shades.pass_ground),
                                     {"@fail_ground", shades.fail_ground},
                                     {"@wait_ground", shades.wait_ground},
                                     {"@paper", shades.paper},
                                     {"@line", shades.line},
                                     {"@text", shades.text},
                                     {"@hint", shades.hint},
                                     {"@accent", shades.accent},
                                     {"@pass", shades.pass},
                                     {"@fail", shades.fail}})
    style.replace(name, colour.name());
  qApp->setStyleSheet({});  // Cleared first, because a style sheet keeps the palette it was set with.
  QApplication::setPalette(palette_of(shades));
  qApp->setStyleSheet(style);
}

}  // namespace arcmend
