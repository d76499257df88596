#pragma once

#include <QObject>

namespace arcmend {

/// Lets Undo, Redo and Export through a text field to the window's commands, unless there is typing to undo.
class FieldKeys : public QObject {
 public:
  explicit FieldKeys(QObject* parent);

 protected:
  bool eventFilter(QObject* watched, QEvent* event) override;
};

}  // namespace arcmend
