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
  return QStringList{
      Legend::tr("Depth (mm)"),     Legend::tr("Stock (mm)"),      {},
      Legend::tr("Layer"),          Legend::tr("Speed (m/min)"),   Legend::tr("Heat input (kJ/mm)"),
      Legend::tr("Deviation (mm)"), Legend::tr("Temperature (°C)")}
      .at(static_cast<int>(map));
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
    painter.drawText(place, Qt::AlignVCenter, qt_text(brief(value_at(tick / 4.0), 2)));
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
