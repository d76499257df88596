#pragma once

#include <QFrame>

#include "ui/part_view.h"

class QPushButton;

namespace arcmend {

enum class PointUse { Measure, Orient };

/// A strip over the 3D view. While it shows, clicks on the part measure it, or say which way it lies.
class PointBar : public QFrame {
  Q_OBJECT

 public:
  PointBar(Session& session, PartView& view, QWidget* parent = nullptr);

  void start(PointUse use);
  void finish();

 private:
  void on_pick(Vec3 point);
  void refresh();
  void orient(const std::vector<Vec3>& points);

  Session& session_;
  PartView& view_;
  PointUse use_ = PointUse::Measure;
  std::vector<Vec3> points_;
  QLabel* text_;
  QPushButton* reset_;
  QPushButton* apply_;
};

}  // namespace arcmend
