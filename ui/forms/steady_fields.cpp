#include "ui/forms/steady_fields.h"

#include <QApplication>
#include <QMoveEvent>
#include <QScrollArea>
#include <QScrollBar>
#include <QTimer>

namespace arcmend {
namespace {

class FieldSteadier : public QObject {
 public:
  FieldSteadier(Session& session, QScrollArea& scroll, const QList<QWidget*>& held, QWidget& fold)
      : QObject(&scroll), scroll_(scroll) {
    fold.installEventFilter(this);
    connect(&session, &Session::attempt_started, this, [held] {
      for (QWidget* widget : held) {
        if (widget->isVisible()) widget->setMinimumHeight(widget->height());
      }
    });
    const auto release = [held, &session, this] {
      // What lies above the field in use may grow, but does not shrink.
      if (session.busy() || is_in_use()) return;
      for (QWidget* widget : held) widget->setMinimumHeight(0);
    };
    connect(&session, &Session::busy_changed, this, release);
    connect(qApp, &QApplication::focusChanged, this, release, Qt::QueuedConnection);
  }

 protected:
  bool eventFilter(QObject* watched, QEvent* event) override {
    const auto* widget = qobject_cast<QWidget*>(watched);
    if (event->type() != QEvent::Move || !widget->isAncestorOf(QApplication::focusWidget())) return false;
    const auto& move = static_cast<QMoveEvent&>(*event);
    QTimer::singleShot(0, this, [this, shift = move.pos().y() - move.oldPos().y()] {
      scroll_.verticalScrollBar()->setValue(scroll_.verticalScrollBar()->value() + shift);
    });
    return false;
  }

 private:
  bool is_in_use() const {
    const QWidget* focus = QApplication::focusWidget();
    return focus != nullptr && focus != &scroll_ && scroll_.isAncestorOf(focus) &&
           (focus->inherits("QLineEdit") || focus->inherits("QAbstractSpinBox"));
  }

  QScrollArea& scroll_;
};

}  // namespace

void keep_fields_still(Session& session, QScrollArea& scroll, const QList<QWidget*>& held, QWidget& fold) {
  new FieldSteadier(session, scroll, held, fold);
}

}  // namespace arcmend
