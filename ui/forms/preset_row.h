#pragma once

#include "ui/common/widgets.h"
#include "ui/model/session.h"

class QComboBox;

namespace arcmend {

/// Saves, applies and deletes presets: named weld settings with their bead table, shared between jobs.
class PresetRow : public QWidget {
  Q_OBJECT

 public:
  explicit PresetRow(Session& session, QWidget* parent = nullptr);

 private:
  void refresh();
  void apply(const QString& name);
  void ask_for_name();

  Session& session_;
  QComboBox* names_;
  QPushButton* delete_;
};

}  // namespace arcmend
