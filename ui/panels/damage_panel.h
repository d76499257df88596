#pragma once

#include "ui/common/widgets.h"
#include "ui/model/session.h"

class QSlider;

namespace arcmend {

/// The Damage step: the list of damages with a check box for each, and the depth threshold.
class DamagePanel : public QWidget {
  Q_OBJECT

 public:
  explicit DamagePanel(Session& session, QWidget* parent = nullptr);

  void select(DamageId damage);

 Q_SIGNALS:
  void chosen(arcmend::DamageId damage);
  void selected(arcmend::DamageId damage);
  void place_wanted(arcmend::Vec3 place);

 private:
  void follow_list();
  void list_damages();
  void tick_included();

  Session& session_;
  QTreeWidget* list_;
  QSlider* threshold_;
};

}  // namespace arcmend
