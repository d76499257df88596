#pragma once

#include "ui/common/widgets.h"
#include "ui/model/session.h"

namespace arcmend {

/// The Export step: what has and has not been checked, and what to do with the files.
class ExportPanel : public QWidget {
  Q_OBJECT

 public:
  explicit ExportPanel(Session& session, QWidget* parent = nullptr);

 private:
  void refresh();

  Session& session_;
  QLabel* checklist_;
  QLabel* next_;
  QWidget* files_;
  QPushButton* pdf_;
};

}  // namespace arcmend
