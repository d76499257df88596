#pragma once

#include "ui/common/widgets.h"
#include "ui/model/session.h"

namespace arcmend {

class DamageCutForm;

/// The Prepare step: what is cut before the weld, and what that removes and leaves.
class PreparePanel : public QWidget {
  Q_OBJECT

 public:
  explicit PreparePanel(Session& session, QWidget* parent = nullptr);

 private:
  void list_cuts();
  void show_figures();

  Session& session_;
  QTreeWidget* list_;
  DamageCutForm* own_;
  QLabel* figures_;
};

}  // namespace arcmend
