#include "ui/scene/axes_marker.h"

#include <QPainter>

namespace arcmend {

AxesMarker::AxesMarker(QWidget* view) : QWidget(view) {
  setAttribute(Qt::WA_TransparentForMouseEvents);
  setFixedSize(92, 92);
}

void AxesMarker::show_axes(const std::array<Vec3, 3>& axes) {
  if (std::exchange(axes_, axes) != axes) update();
}

void AxesMarker::paintEvent(QPaintEvent* /*event*/) {
  const std::array colours{QColor(255, 120, 100), QColor(110, 220, 140), QColor(120, 180, 255)};
  QPainter painter(this);
  painter.setRenderHint(QPainter::Antialiasing);
  painter.translate(width() / 2.0, height() / 2.0);
  painter.setPen(Qt::NoPen);
  painter.setBrush(QColor(20, 25, 31, 170));
  painter.drawEllipse(QPointF(), 45, 45);
  for (int k = 0; k < 3; ++k) {
    const QPointF way(axes_[k].x, -axes_[k].y);
    painter.setPen(QPen(colours[k], 2, Qt::SolidLine, Qt::RoundCap));
    painter.drawLine({}, 26 * way);
    painter.drawText(QRectF(-10, -10, 20, 20).translated(35 * way), Qt::AlignCenter, QChar('X' + k));
  }
}

}  // namespace arcmend
