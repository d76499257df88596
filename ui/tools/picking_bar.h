#pragma once

#include <QFrame>

#include "ui/views/part_view.h"

namespace arcmend {

/// A strip over the 3D view, hidden at first. While it shows, it takes the clicks on the part.
class PickingBar : public QFrame {
  Q_OBJECT

 public:
  /// Hides the strip and its marks, and gives the clicks back.
  void finish();

 Q_SIGNALS:
  void finished();

 protected:
  PickingBar(Session& session, PartView& view, QWidget* parent);

  void begin();

  Session& session_;
  PartView& view_;

 private:
  virtual void on_pick(Vec3 point) = 0;
};

}  // namespace arcmend
