#include "ui/tools/stroke_glass.h"

#include <QHBoxLayout>
#include <QMouseEvent>
#include <QPainter>

#include "ui/common/wording.h"

namespace arcmend {
namespace {

/// Resamples a stroke at even steps of a few pixels, however fast it was drawn.
QPolygonF evened(const QPolygonF& stroke) {
  constexpr double most_points = 150;
  double length = 0;
  for (qsizetype k = 1; k < stroke.size(); ++k) length += QLineF(stroke[k - 1], stroke[k]).length();
  const double step = std::max(6.0, length / most_points);
  QPolygonF points{stroke.front()};
  for (const QPointF next : stroke) {
    for (QLineF way(points.back(), next); way.length() >= step; way.setP1(points.back()))
      points << way.pointAt(step / way.length());
  }
  return points.back() == stroke.back() ? points : points << stroke.back();
}

QPolygonF box_of(const QPolygonF& stroke) {
  const QRectF box(stroke.front(), stroke.back());
  return {box.topLeft(), box.topRight(), box.bottomRight(), box.bottomLeft()};
}

}  // namespace

StrokeGlass::StrokeGlass(PartView& view, const QSpinBox& width, const char* object_name)
    : QWidget(&view), view_(view), width_(width) {
  setObjectName(object_name);
  setMouseTracking(true);
  setCursor(Qt::CrossCursor);
  if (view.layout() == nullptr) (new QHBoxLayout(&view))->setContentsMargins({});
  view.layout()->addWidget(this);
  hide();
}

void StrokeGlass::take(StrokeShape shape, QColor colour) {
  shape_ = shape;
  colour_ = colour;
  show();
  view_.set_drawing(true);
}

void StrokeGlass::put_down() {
  if (isHidden()) return;
  stroke_.clear();
  hide();
  view_.set_drawing(false);
}

std::vector<Vec3> StrokeGlass::on_part(const QPolygonF& stroke) const {
  std::vector<Vec3> points;
  for (const QPointF position : stroke) {
    if (const std::optional<Vec3> point = view_.point_at(position)) points.push_back(as_saved(*point));
  }
  return points;
}

void StrokeGlass::mousePressEvent(QMouseEvent* event) {
  event->setAccepted(event->button() == Qt::LeftButton && event->modifiers() == Qt::NoModifier);
  if (event->isAccepted()) stroke_ = {event->position()};
}

void StrokeGlass::mouseMoveEvent(QMouseEvent* event) {
  event->setAccepted(!stroke_.empty());
  if (event->isAccepted()) stroke_ << event->position();
  pointer_ = event->position();
  update();
}

void StrokeGlass::mouseReleaseEvent(QMouseEvent* event) {
  event->setAccepted(!stroke_.empty());
  update();
  if (!event->isAccepted()) return;
  const QPolygonF stroke = std::exchange(stroke_, {}) << event->position();
  Q_EMIT drawn(shape_ == StrokeShape::Box ? box_of(stroke) : evened(stroke));
}

void StrokeGlass::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(this);
  painter.setRenderHint(QPainter::Antialiasing);
  const bool is_brush = shape_ == StrokeShape::Brush;
  const double across = is_brush ? width_.value() * view_.pixels_per_mm() : 3;
  QColor colour = colour_;
  painter.setPen(QPen(colour, 1.5));
  if (is_brush && underMouse()) painter.drawEllipse(pointer_, across / 2, across / 2);
  if (stroke_.empty()) return;
  colour.setAlpha(150);
  painter.setPen(QPen(colour, across, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
  if (is_brush || shape_ == StrokeShape::Line) {
    painter.drawPolyline(stroke_);
  } else {
    painter.drawPolygon(shape_ == StrokeShape::Box ? box_of(stroke_) : stroke_);
  }
}

namespace {

/// Whole millimetres, shown in the window's unit.
class WidthBox : public QSpinBox {
 protected:
  QString textFromValue(int value) const override { return field_text(QString::number(value), "mm", 0); }
  int valueFromText(const QString& text) const override {
    return round_to_int(typed_width(text).value_or(value()));
  }
  QValidator::State validate(QString& text, int& /*position*/) const override {
    const double width = std::round(typed_width(text).value_or(0));
    return width >= minimum() && width <= maximum() ? QValidator::Acceptable : QValidator::Intermediate;
  }

 private:
  std::optional<double> typed_width(QString text) const {
    text.remove(prefix());
    if (text.endsWith(suffix())) text.chop(suffix().size());
    return typed_amount(text.toStdString(), ui_unit("mm"));
  }
};

}  // namespace

QSpinBox* make_width_box(const char* object_name, const QString& tip) {
  auto* box = new WidthBox;
  box->setObjectName(object_name);
  box->setRange(2, 100);
  box->setValue(12);
  box->setPrefix("⌀ ");
  box->setSuffix(" " + unit_text("mm"));
  box->setToolTip(unit_label(tip));
  return box;
}

}  // namespace arcmend
