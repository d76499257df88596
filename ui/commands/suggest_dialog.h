#pragma once

#include <QDialog>

#include "job/bead/suggest.h"
#include "ui/common/widgets.h"
#include "ui/model/session.h"

namespace arcmend {

/// Plans the open part at settings across the bead table, and shows the trade-off between stock and arc time.
class SuggestDialog : public QDialog {
  Q_OBJECT

 public:
  explicit SuggestDialog(Session& session, QWidget* parent = nullptr);

 private:
  void list(std::vector<Suggestion> suggestions);
  void use_selected();

  Session& session_;
  std::vector<Suggestion> suggestions_;
  QTreeWidget* table_;
  QLabel* caption_;
  QPushButton* use_;
  Worker worker_;
};

}  // namespace arcmend
