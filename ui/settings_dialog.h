#pragma once

#include <QDialog>

#include "ui/session.h"

namespace arcmend {

/// Every setting of the job, a tab to a group. Changes take effect at once.
class SettingsDialog : public QDialog {
  Q_OBJECT

 public:
  SettingsDialog(Session& session, SettingGroup first, QWidget* parent = nullptr);

 private:
  static QWidget* make_page(SettingGroup group, Session& session);
  static QWidget* make_fits(Session& session);
};

}  // namespace arcmend
