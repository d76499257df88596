#pragma once

#include <QColor>

namespace arcmend {

enum class Theme { Light, Dark };

/// The colours of text and panels. The 3D views look the same in both themes.
struct ThemeColours {
  QColor window;
  QColor paper;
  QColor line;
  QColor text;
  QColor hint;
  QColor accent;
  QColor pass;
  QColor warning;
  QColor fail;
  QColor pass_ground;
  QColor fail_ground;
  QColor wait_ground;
};

const ThemeColours& theme_colours();

/// Sets the palette and the style sheet. Each @name in resources/style.qss is replaced by that theme colour.
void apply_theme(Theme theme);

}  // namespace arcmend
