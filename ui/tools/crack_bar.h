#pragma once

#include "ui/tools/picking_bar.h"

class QLineEdit;

namespace arcmend {

/// Lets the user click points along a crack that the scan does not show, and give its depth.
class CrackBar : public PickingBar {
  Q_OBJECT

 public:
  CrackBar(Session& session, PartView& view, QWidget* parent = nullptr);

  void start();

 private:
  void mark(std::vector<Vec3> points);
  void on_pick(Vec3 point) override;
  void apply();

  QLineEdit* depth_;
  QPushButton* undo_;
  QPushButton* remove_;
  QPushButton* apply_;
  std::vector<Vec3> points_;
};

}  // namespace arcmend
