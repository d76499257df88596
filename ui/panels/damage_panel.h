#pragma once

#include "ui/common/widgets.h"
#include "ui/model/session.h"

class QSlider;

namespace arcmend {

/// The damages, each with a box that includes it, and how deep a hollow must be to count.
class DamagePanel : public QWidget {
  Q_OBJECT

 public:
  explicit DamagePanel(Session& session, QWidget* parent = nullptr);

  void select(DamageId damage);

 Q_SIGNALS:
  void chosen(arcmend::DamageId damage);
  void selected(arcmend::DamageId damage);

 private:
  void follow_list();
  void list_damages();
  void tick_included();

  Session& session_;
  QTreeWidget* list_;
  QSlider* threshold_;
};

}  // namespace arcmend
