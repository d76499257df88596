#pragma once

#include <QDialog>

#include "ui/model/session.h"

namespace arcmend {

/// Edits every setting of the job, with one page for each group. Changes take effect at once.
class SettingsDialog : public QDialog {
  Q_OBJECT

 public:
  explicit SettingsDialog(Session& session, QWidget* parent = nullptr);

 private:
  static QWidget* make_page(SettingGroup group, Session& session);
  static QWidget* make_heat_note(Session& session);
  static QWidget* make_fits(Session& session);
};

}  // namespace arcmend
