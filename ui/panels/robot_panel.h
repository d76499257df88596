#pragma once

#include "ui/common/widgets.h"
#include "ui/model/session.h"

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
