#pragma once

#include "ui/common/widgets.h"
#include "ui/model/session.h"

class QComboBox;
class QLineEdit;

namespace arcmend {

/// Edits the figures of one damage's cut. An empty field takes the job's figure.
class DamageCutForm : public QWidget {
  Q_OBJECT

 public:
  explicit DamageCutForm(Session& session, QWidget* parent = nullptr);

  /// `None` hides the form.
  void show_damage(DamageId damage);

 private:
  void refresh();
  void commit();

  Session& session_;
  DamageId damage_ = DamageId::None;
  QLabel* title_;
  QComboBox* mode_;
  std::array<QLineEdit*, 3> fields_{};  // The clean-up, the wall angle and the root radius.
};

}  // namespace arcmend
