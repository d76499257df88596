#pragma once

#include <QFrame>

#include "ui/views/part_view.h"

namespace arcmend {

/// The base of the tool bars above the 3D view. It starts hidden; while visible, it receives the clicks on
/// the part.
class PickingBar : public QFrame {
  Q_OBJECT

 public:
  /// Hides the bar and its marks, and stops receiving clicks.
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
