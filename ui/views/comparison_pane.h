#pragma once

#include <QWidget>

#include "ui/model/session.h"

class QLabel;
class QPushButton;
class QTreeWidget;

namespace arcmend {

/// Shows the figures of the session's benchmark beside those of the present plan, and the settings that
/// differ.
class ComparisonPane : public QWidget {
  Q_OBJECT

 public:
  explicit ComparisonPane(Session& session, QWidget* parent = nullptr);

 private:
  void refresh();

  Session& session_;
  QTreeWidget* table_;
  QLabel* changes_;
  QPushButton* back_;
};

}  // namespace arcmend
