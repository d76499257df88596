#pragma once

#include <QWidget>

#include "report/repair.h"

namespace arcmend {

/// Plots each joint's angle over the whole job, with its limits. A click goes to that time.
class JointPlot : public QWidget {
  Q_OBJECT

 public:
  explicit JointPlot(QWidget* parent = nullptr);

  void set_repair(const Repair& repair);
  void show_sample(const TrajectorySample& sample);

 Q_SIGNALS:
  void time_chosen(double seconds);

 protected:
  void paintEvent(QPaintEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;

 private:
  /// Angles are in degrees.
  struct Lane {
    QString name;
    std::optional<Range> limits;
    Range shown;
    QPolygonF curve;        // Share of the time, and angle.
    std::size_t joint = 0;  // The positioner's axes follow the robot's.
  };

  void add_lane(Lane lane, const Motion& motion);
  void paint_lane(QPainter& painter, const Lane& lane, const QRectF& place) const;

  std::vector<Lane> lanes_;
  double seconds_ = 0;
  TrajectorySample now_;
};

}  // namespace arcmend
