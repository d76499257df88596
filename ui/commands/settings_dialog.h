#pragma once

#include <QDialog>
#include <map>

#include "ui/model/session.h"

class QAbstractButton;
class QCheckBox;
class QLabel;
class QLineEdit;
class QListWidget;
class QVBoxLayout;

namespace arcmend {

/// Edits every setting of the job: those of one group, or those that a search finds. It marks what differs
/// from the default, and resets it. Changes take effect at once.
class SettingsDialog : public QDialog {
  Q_OBJECT

 public:
  explicit SettingsDialog(Session& session, QWidget* parent = nullptr, const QString& search = {});

 private:
  struct Row {
    const Setting* setting = nullptr;
    QLabel* label = nullptr;
    QAbstractButton* reset = nullptr;
  };
  struct Page {
    QWidget* widget = nullptr;
    QVBoxLayout* form = nullptr;
    QWidget* note = nullptr;
    std::vector<Row> rows;
  };

  Page& page_of(SettingGroup group);
  void add_setting(const Setting& setting, Page& page);
  bool is_changed(const Setting& setting) const;
  void filter();
  void mark_changes();
  static QWidget* make_heat_note(Session& session);
  static QWidget* make_fits(Session& session);

  Session& session_;
  Job defaults_;
  QLineEdit* search_;
  QCheckBox* only_changed_;
  QListWidget* groups_;
  QLabel* nothing_;
  QVBoxLayout* pages_ = nullptr;
  std::map<SettingGroup, Page> made_;
};

}  // namespace arcmend
