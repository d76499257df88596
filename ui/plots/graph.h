#pragma once

#include <QPainter>

#include "geometry/box.h"

namespace arcmend {

/// A painter for plots. Its constructor draws the grid, ticks and titles for the data range.
class Graph : public QPainter {
 public:
  Graph(QWidget& widget, const Box& data, const QString& title, const QString& x_title);

  /// Converts a data point to widget coordinates.
  QPointF at(Vec2 point) const;

  const Box& shown() const { return shown_; }

 private:
  void draw_ticks();

  Box shown_;
  QRectF frame_;
};

}  // namespace arcmend
