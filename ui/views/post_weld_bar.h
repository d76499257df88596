#pragma once

#include <QWidget>

#include "ui/model/steps.h"
#include "ui/views/part_view.h"

class QComboBox;

namespace arcmend {

/// Chooses what the view shows of the finishing cut or the inspection, and draws that.
class PostWeldBar : public QWidget {
  Q_OBJECT

 public:
  PostWeldBar(Session& session, PartView& view, QWidget* parent = nullptr);

  void show_step(Step step);

 private:
  void refresh();

  Session& session_;
  PartView& view_;
  QComboBox* showing_;
  Step step_ = Step::Part;
};

}  // namespace arcmend
