#pragma once

#include <QWidget>

#include "ui/model/session.h"

class QFormLayout;
class QLabel;
class QTableWidget;

namespace arcmend {

class WeavePlot;

/// The weave's settings beside a drawing of its cycle, and the edges of a custom one.
class WeavePage : public QWidget {
  Q_OBJECT

 public:
  explicit WeavePage(Session& session, QWidget* parent = nullptr);

 private:
  QWidget* make_editor();
  void refresh();
  void show_edges();
  void take_edges();

  Session& session_;
  QFormLayout* form_;
  WeavePlot* plot_;
  QLabel* figures_;
  QTableWidget* edges_;
  QWidget* editor_;
};

}  // namespace arcmend
