#include "ui/scene/legend.h"

#include <QPainter>

#include "base/numbers.h"
#include "ui/common/wording.h"

namespace arcmend {
namespace {

constexpr int margin = 10;
constexpr int bar_width = 14;
constexpr int bar_height = 140;
constexpr int text_left = margin + bar_width + 8;

QString title_of(ColourMap map) {
  return QStringList{unit_label(Legend::tr("Depth (mm)")),
                     unit_label(Legend::tr("Stock (mm)")),
                     {},
                     Legend::tr("Layer"),
                     unit_label(Legend::tr("Speed (m/min)")),
                     unit_label(Legend::tr("Heat input (kJ/mm)")),
                     unit_label(Legend::tr("Deviation (mm)")),
                     unit_label(Legend::tr("Temperature (°C)"))}
      .at(static_cast<int>(map));
}

QString tick_text(double value, ColourMap map) {
  constexpr std::array<std::string_view, 8> units{"mm", "mm", "", "", "m/min", "kJ/mm", "mm", "°C"};
  const ShownUnit unit = ui_unit(units[static_cast<std::size_t>(map)]);
  return qt_text(brief(unit.shown(value), unit.converts() ? unit.decimals : 2));
}

}  // namespace

Legend::Legend(QWidget* view) : QWidget(view) {
  setAttribute(Qt::WA_TransparentForMouseEvents);
  move(12, 12);
}

void Legend::show_key(std::optional<ColourScale> scale, std::vector<Mark> marks) {
  scale_ = scale;
  marks_ = std::move(marks);
  int widest =
      scale ? std::max(36, fontMetrics().horizontalAdvance(title_of(scale->map)) - bar_width - 8) : 0;
  for (const Mark& mark : marks_) widest = std::max(widest, fontMetrics().horizontalAdvance(mark.meaning));
  const int line = fontMetrics().height() + 2;
  setFixedSize(text_left + widest + margin, marks_top() + line * static_cast<int>(marks_.size()) + margin);
  update();
}

int Legend::marks_top() const {
  return scale_ ? 2 * margin + bar_height + (fontMetrics().height() + 2) * 7 / 4 : margin;
}

void Legend::paint_scale(QPainter& painter, ColourScale scale) const {
  const int line = fontMetrics().height() + 2;
  painter.drawText(QRect(margin, margin, width(), line), title_of(scale.map));
  // Depth grows downward and stock upward, as they do on the part.
  const int top = 2 * margin + line;
  const auto value_at = [&](double share) {
    return std::lerp(scale.bottom, scale.top, scale.map == ColourMap::Depth ? share : 1 - share);
  };
  for (int y = 0; y < bar_height; ++y)
    painter.fillRect(margin, top + y, bar_width, 1, scale.at(value_at(1.0 * y / bar_height)));
  for (int tick = 0; tick <= 4; ++tick) {
    const QRect place(text_left, top + tick * bar_height / 4 - line / 2, width(), line);
    painter.drawText(place, Qt::AlignVCenter, tick_text(value_at(tick / 4.0), scale.map));
  }
}

void Legend::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(this);
  painter.setRenderHint(QPainter::Antialiasing);
  painter.setPen(Qt::NoPen);
  painter.setBrush(QColor(20, 25, 31, 215));
  painter.drawRoundedRect(rect(), 6, 6);
  painter.setPen(Qt::white);
  const int line = fontMetrics().height() + 2;
  if (scale_) paint_scale(painter, *scale_);
  int y = marks_top();
  for (const Mark& mark : marks_) {
    painter.fillRect(margin, y + line / 2 - 4, bar_width, 8, mark.colour);
    painter.drawText(QRect(text_left, y, width(), line), Qt::AlignVCenter, mark.meaning);
    y += line;
  }
}

}  // namespace arcmend
