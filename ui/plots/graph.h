#pragma once

#include <QPainter>

#include "geometry/box.h"

namespace arcmend {

/// A painter for plots. Its constructor draws the grid, ticks and titles for the data range. The data is
/// metric, and the ticks are in the window's units.
class Graph : public QPainter {
 public:
  Graph(QWidget& widget, const Box& data, const QString& title, const QString& x_title,
        std::string_view unit = "", std::string_view x_unit = "");

  /// Converts a data point to widget coordinates.
  QPointF at(Vec2 point) const;

  const Box& shown() const { return shown_; }

 private:
  void draw_ticks(Vec2 scale);

  Box shown_;
  QRectF frame_;
};

}  // namespace arcmend
