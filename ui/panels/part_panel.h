#pragma once

#include "ui/common/widgets.h"
#include "ui/model/session.h"

namespace arcmend {

/// The Part step: a summary of the scan, and the reference shape that it is compared with.
class PartPanel : public QWidget {
  Q_OBJECT

 public:
  explicit PartPanel(Session& session, QWidget* parent = nullptr);
};

}  // namespace arcmend
