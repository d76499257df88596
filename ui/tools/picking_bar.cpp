#include "ui/tools/picking_bar.h"

namespace arcmend {

PickingBar::PickingBar(Session& session, PartView& view, QWidget* parent)
    : QFrame(parent), session_(session), view_(view) {
  hide();
  connect(&view, &PartView::picked, this, [this](Vec3 point) {
    if (!isHidden()) on_pick(point);
  });
}

void PickingBar::begin() {
  view_.set_picking(true);
  show();
}

void PickingBar::finish() {
  if (isHidden()) return;
  hide();
  view_.set_picking(false);
  view_.show_marks({});
  Q_EMIT finished();
}

}  // namespace arcmend
