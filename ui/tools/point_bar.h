#pragma once

#include "ui/tools/picking_bar.h"

namespace arcmend {

enum class PointUse { Measure, Orient, WorkZero };

/// Lets the user click points on the part to measure a distance, or to set the part's orientation or a work
/// zero.
class PointBar : public PickingBar {
  Q_OBJECT

 public:
  PointBar(Session& session, PartView& view, QWidget* parent = nullptr);

  void start(PointUse use);

 private:
  void on_pick(Vec3 point) override;
  void refresh();
  void apply(const std::vector<Vec3>& points);

  PointUse use_ = PointUse::Measure;
  std::vector<Vec3> points_;
  QLabel* text_;
  QPushButton* reset_;
  QPushButton* apply_;
};

}  // namespace arcmend
