#pragma once

#include <QPainter>

#include "geometry/box.h"

namespace arcmend {

/// A painter that has drawn a grid, ticks and titles over a widget, for data in a box.
class Graph : public QPainter {
 public:
  Graph(QWidget& widget, const Box& data, const QString& title, const QString& x_title);

  QPointF at(Vec2 point) const;
  const Box& shown() const { return shown_; }

 private:
  void draw_ticks();

  Box shown_;
  QRectF frame_;
};

}  // namespace arcmend
