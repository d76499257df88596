#pragma once

#include <QFrame>

#include "ui/option_grid.h"
#include "ui/part_view.h"

namespace arcmend {

/// A strip over the 3D view. While it shows, a click selects a bead of the layer on show, to delete, reverse
/// or correct from there on.
class EditBar : public QFrame {
  Q_OBJECT

 public:
  EditBar(Session& session, PartView& view, QWidget* parent = nullptr);

  void start();
  void finish();

 private:
  void deselect();
  void on_pick(Vec3 point);
  void select(const Bead& bead, double station);
  void make(EditKind kind);

  Session& session_;
  PartView& view_;
  OptionGrid<Correction>* options_;
  QLabel* hint_;
  QPushButton* clear_;
  QList<QWidget*> controls_;
  BeadName selected_;
};

}  // namespace arcmend
