#pragma once

#include "ui/common/widgets.h"
#include "ui/model/session.h"

class QComboBox;

namespace arcmend {

/// Named sets of weld settings, with their table, kept for other jobs.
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
