#pragma once

#include "ui/session.h"
#include "ui/widgets.h"

namespace arcmend {

/// The part's sound shape, and its damages, each with a box that includes it.
class DamagePanel : public QWidget {
  Q_OBJECT

 public:
  explicit DamagePanel(Session& session, QWidget* parent = nullptr);

 Q_SIGNALS:
  void chosen(arcmend::DamageId damage);

 private:
  static QString shape_text(const Survey& survey);
  void list_damages();
  void tick_included();

  Session& session_;
  QLabel* summary_;
  QTreeWidget* list_;
  QWidget* fields_;
};

}  // namespace arcmend
