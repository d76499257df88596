#pragma once

#include <QWidget>

#include "bead/weave.h"
#include "geometry/box.h"

namespace arcmend {

/// Three cycles of a weave to scale, with the speeds of the middle one. The points of a custom cycle can be
/// dragged, and a double click adds one.
class WeavePlot : public QWidget {
  Q_OBJECT

 public:
  explicit WeavePlot(QWidget* parent = nullptr);

  /// Shows a weave.
  /// \pre `cycle_of(weave)` does not throw.
  void show_weave(const WeaveSettings& weave, double seam_speed_m_min);

  /// The widget position of a point of the middle cycle.
  QPointF position_of(Vec2 place) const;

 Q_SIGNALS:
  void drawn(const std::vector<arcmend::WeaveEdge>& edges);

 protected:
  void paintEvent(QPaintEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;
  void mouseReleaseEvent(QMouseEvent* event) override;
  void mouseDoubleClickEvent(QMouseEvent* event) override;

 private:
  Box box_for(const WeaveCycle& cycle) const;
  Vec2 place_at(QPointF position) const;
  void draw_cycle(QPainter& painter, const WeaveCycle& cycle, int number) const;
  void draw_speeds(QPainter& painter, const WeaveCycle& cycle) const;

  WeaveSettings weave_;
  double seam_speed_m_min_ = 0;
  Box box_;
  QPointF origin_;
  QPointF scale_;  // Pixels for an advance, and for half an amplitude.
  std::optional<std::size_t> dragged_;
};

}  // namespace arcmend
