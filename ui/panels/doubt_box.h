#pragma once

#include "ui/common/widgets.h"
#include "ui/model/session.h"

namespace arcmend {

/// Asks about the first hollow that is in doubt: it gives the reason, and one click decides. Hidden if there
/// is none.
class DoubtBox : public QWidget {
  Q_OBJECT

 public:
  explicit DoubtBox(Session& session, QWidget* parent = nullptr);

 Q_SIGNALS:
  /// The engineer wants to see that hollow.
  void wanted(arcmend::DamageId damage);

 private:
  void refresh();

  Session& session_;
  QLabel* question_;
  DamageId asked_ = DamageId::None;
};

}  // namespace arcmend
