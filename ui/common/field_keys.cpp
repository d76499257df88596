#include "ui/common/field_keys.h"

#include <QAbstractSpinBox>
#include <QApplication>
#include <QKeyEvent>
#include <QLineEdit>

namespace arcmend {

FieldKeys::FieldKeys(QObject* parent) : QObject(parent) {
  connect(qApp, &QApplication::focusChanged, this, [this](QWidget* /*old*/, QWidget* now) {
    if (now != nullptr) now->installEventFilter(this);
  });
}

bool FieldKeys::eventFilter(QObject* watched, QEvent* event) {
  if (event->type() != QEvent::ShortcutOverride) return false;
  const auto* edit = watched->inherits("QAbstractSpinBox") ? watched->findChild<QLineEdit*>()
                                                           : qobject_cast<QLineEdit*>(watched);
  const auto* key = static_cast<QKeyEvent*>(event);
  if (edit == nullptr || !key->modifiers().testFlag(Qt::ControlModifier)) return false;
  return key->key() == Qt::Key_E ||
         (!edit->isModified() && (key->key() == Qt::Key_Z || key->key() == Qt::Key_Y));
}

}  // namespace arcmend
