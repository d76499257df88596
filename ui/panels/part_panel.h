#pragma once

#include "ui/common/widgets.h"
#include "ui/model/session.h"

namespace arcmend {

/// What the scan is, and the sound shape that it is held against.
class PartPanel : public QWidget {
  Q_OBJECT

 public:
  explicit PartPanel(Session& session, QWidget* parent = nullptr);
};

}  // namespace arcmend
