#pragma once

#include <QWidget>

#include "ui/model/session.h"

class QLabel;

namespace arcmend {

/// The steel and the wires, with what is estimated from them: preheat, hardness, dilution and structure.
class ProcedurePage : public QWidget {
  Q_OBJECT

 public:
  explicit ProcedurePage(Session& session, QWidget* parent = nullptr);

 private:
  void refresh();

  Session& session_;
  QLabel* estimates_;
  QLabel* diagram_;
};

}  // namespace arcmend
