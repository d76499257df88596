#pragma once

#include <QWidget>

#include "ui/model/steps.h"
#include "ui/views/part_view.h"

class QComboBox;

namespace arcmend {

/// Chooses what the view shows of the cut before the weld, and draws that.
class PrepareBar : public QWidget {
  Q_OBJECT

 public:
  PrepareBar(Session& session, PartView& view, QWidget* parent = nullptr);

  void show_step(Step step);
  /// Points are picked on the part as it was found.
  void set_picking(bool picking);

 private:
  void refresh();

  Session& session_;
  PartView& view_;
  QComboBox* showing_;
  Step step_ = Step::Part;
  bool picking_ = false;
};

}  // namespace arcmend
