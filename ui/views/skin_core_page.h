#pragma once

#include <QWidget>

#include "ui/model/session.h"

class QLabel;
class QTreeWidget;

namespace arcmend {

/// The two settings, and the plan that they give beside one of skin alone.
class SkinCorePage : public QWidget {
  Q_OBJECT

 public:
  explicit SkinCorePage(Session& session, QWidget* parent = nullptr);

 private:
  void refresh();

  Session& session_;
  QLabel* pair_;
  QTreeWidget* comparison_;
};

}  // namespace arcmend
