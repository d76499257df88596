#pragma once

#include <QWidget>

#include "plan/fill/comparison.h"

namespace arcmend {

/// Plots the patterns' metrics on five spokes, each from the worst near the centre to the best at the rim.
class RadarChart : public QWidget {
  Q_OBJECT

 public:
  explicit RadarChart(QWidget* parent = nullptr);
  void show_candidates(std::vector<Candidate> candidates, Pattern planned, Pattern selected);

 protected:
  void paintEvent(QPaintEvent* event) override;

 private:
  QPointF point_at(std::size_t spoke, double share) const;
  QPolygonF outline_of(const Candidate& candidate) const;
  void paint_web(QPainter& painter) const;

  std::vector<Candidate> candidates_;
  Pattern planned_{};
  Pattern selected_{};
};

}  // namespace arcmend
