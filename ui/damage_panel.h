#pragma once

#include "ui/session.h"
#include "ui/widgets.h"

namespace arcmend {

/// The scan's name and its damages, each with a box that includes it.
class DamagePanel : public QWidget {
  Q_OBJECT

 public:
  explicit DamagePanel(Session& session, QWidget* parent = nullptr);

 private:
  void list_damages();
  void tick_included();

  Session& session_;
  QLabel* summary_;
  QTreeWidget* list_;
};

}  // namespace arcmend
