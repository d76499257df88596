#pragma once

#include "ui/common/widgets.h"
#include "ui/model/session.h"

namespace arcmend {

/// The Robot step: the choice of robot, and the placement of the part.
class RobotPanel : public QWidget {
  Q_OBJECT

 public:
  explicit RobotPanel(Session& session, QWidget* parent = nullptr);

 Q_SIGNALS:
  void locating_wanted();
};

}  // namespace arcmend
