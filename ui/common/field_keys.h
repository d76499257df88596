#pragma once

#include <QObject>

namespace arcmend {

/// Passes the Undo, Redo and Export shortcuts from a text field to the window, unless there is typing to
/// undo.
class FieldKeys : public QObject {
 public:
  explicit FieldKeys(QObject* parent);

 protected:
  bool eventFilter(QObject* watched, QEvent* event) override;
};

}  // namespace arcmend
