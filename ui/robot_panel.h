#pragma once

#include "ui/session.h"
#include "ui/widgets.h"

namespace arcmend {

/// Which robot, and where the part lies before it.
class RobotPanel : public QWidget {
  Q_OBJECT

 public:
  explicit RobotPanel(Session& session, QWidget* parent = nullptr);

 Q_SIGNALS:
  void locating_wanted();
};

}  // namespace arcmend
