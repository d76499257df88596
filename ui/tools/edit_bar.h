#pragma once

#include "ui/forms/option_grid.h"
#include "ui/tools/picking_bar.h"

namespace arcmend {

/// Lets the user click a bead of the current layer, to delete it, reverse it, or correct it from that point
/// on.
class EditBar : public PickingBar {
  Q_OBJECT

 public:
  EditBar(Session& session, PartView& view, QWidget* parent = nullptr);

  void start();

 private:
  void deselect();
  void on_pick(Vec3 point) override;
  void select(const Bead& bead, double station);
  void make(EditKind kind);

  OptionGrid<Correction>* options_;
  QLabel* hint_;
  QPushButton* clear_;
  QList<QWidget*> controls_;
  BeadName selected_;
};

}  // namespace arcmend
