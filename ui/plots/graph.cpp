#include "ui/plots/graph.h"

#include <QWidget>

#include "base/numbers.h"
#include "ui/common/theme.h"
#include "ui/common/wording.h"

namespace arcmend {
namespace {

/// The smallest step of 1, 2 or 5 times a power of ten that is at least `least`.
double round_step(double least) {
  const double power = std::pow(10.0, std::floor(std::log10(least)));
  for (const double factor : {1.0, 2.0, 5.0}) {
    if (factor * power >= least) return factor * power;
  }
  return 10 * power;
}

}  // namespace

Graph::Graph(QWidget& widget, const Box& data, const QString& title, const QString& x_title,
             std::string_view unit, std::string_view x_unit)
    : QPainter(&widget) {
  const Vec2 margin{0.05 * data.size().x + 0.01, 0.08 * data.size().y + 0.01};
  shown_ = {data.low - margin, data.high + margin};
  const double line = fontMetrics().height();
  frame_ = QRectF(widget.rect()).adjusted(2.6 * line, line + 6, -10, -line - 4);
  setRenderHint(Antialiasing);
  fillRect(frame_, theme_colours().paper);
  draw_ticks({ui_unit(x_unit).scale, ui_unit(unit).scale});
  const QRectF head(frame_.left(), 2, frame_.width(), line);
  drawText(head, Qt::AlignRight, x_title + " →");
  setPen(theme_colours().text);
  drawText(head.adjusted(-2.4 * line, 0, 0, 0), Qt::AlignLeft, title);
  setClipRect(frame_);
}

QPointF Graph::at(Vec2 point) const {
  return {frame_.left() + frame_.width() * (point.x - shown_.low.x) / shown_.size().x,
          frame_.bottom() - frame_.height() * (point.y - shown_.low.y) / shown_.size().y};
}

void Graph::draw_ticks(Vec2 scale) {
  const double line = fontMetrics().height();
  const auto tick = [&](const QLineF& rule, const QRectF& place, int alignment, double value) {
    setPen(QPen(theme_colours().line, 0.6));
    drawLine(rule);
    setPen(theme_colours().hint);
    drawText(place, alignment, qt_text(brief(value, 3)));
  };
  const Vec2 step{
      round_step(scale.x * shown_.size().x * 3 * line / std::max(1.0, frame_.width())) / scale.x,
      round_step(scale.y * shown_.size().y * 1.5 * line / std::max(1.0, frame_.height())) / scale.y};
  for (int k = ceil_to_int(shown_.low.x / step.x); k * step.x <= shown_.high.x; ++k) {
    const double x = at({k * step.x, 0}).x();
    tick({x, frame_.top(), x, frame_.bottom()}, {x - 40, frame_.bottom() + 2, 80, line}, Qt::AlignCenter,
         k * step.x * scale.x);
  }
  for (int k = ceil_to_int(shown_.low.y / step.y); k * step.y <= shown_.high.y; ++k) {
    const double y = at({0, k * step.y}).y();
    tick({frame_.left(), y, frame_.right(), y}, {0, y - line / 2, frame_.left() - 4, line}, Qt::AlignRight,
         k * step.y * scale.y);
  }
}

}  // namespace arcmend
