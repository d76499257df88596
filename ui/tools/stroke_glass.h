#pragma once

#include <QSpinBox>

#include "ui/views/part_view.h"

namespace arcmend {

enum class StrokeShape { Line, Brush, Loop, Box };

/// A transparent overlay on the view that captures left-button strokes. Other mouse events pass through. It
/// is hidden until a pen is taken.
class StrokeGlass : public QWidget {
  Q_OBJECT

 public:
  /// `width` holds the brush's width in millimetres.
  StrokeGlass(PartView& view, const QSpinBox& width, const char* object_name);

  void take(StrokeShape shape, QColor colour);
  void put_down();

  /// The points of a stroke that are on the part, in the scan's frame.
  std::vector<Vec3> on_part(const QPolygonF& stroke) const;

 Q_SIGNALS:
  /// A box has its four corners. Any other stroke has even steps, however fast it was drawn.
  void drawn(const QPolygonF& stroke);

 protected:
  void mousePressEvent(QMouseEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;
  void mouseReleaseEvent(QMouseEvent* event) override;
  void paintEvent(QPaintEvent* event) override;

 private:
  PartView& view_;
  const QSpinBox& width_;
  StrokeShape shape_{};
  QColor colour_;
  QPolygonF stroke_;
  QPointF pointer_;
};

/// A field for a brush's width in millimetres.
QSpinBox* make_width_box(const char* object_name, const QString& tip);

}  // namespace arcmend
