#pragma once

#include <QWidget>

#include "ui/model/session.h"

class QLabel;
class QTreeWidget;

namespace arcmend {

/// The skin and core settings, and a comparison of their plan with one that uses only the skin's setting.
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
